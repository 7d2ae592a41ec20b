#include "canvas/lattice_view.h"

#include <QKeyEvent>
#include <QMouseEvent>

#include <algorithm>
#include <cmath>

namespace clusterflip {
namespace {

constexpr int kFrameMilliseconds = 33;
constexpr double kZoomStep = 1.25;
constexpr double kPanStep = 0.1;

} // namespace

LatticeView::LatticeView(Renderer wanted, QWidget* parent) : QWidget(parent), renderer_(wanted) {
    rendererNote_ = wanted == Renderer::OpenGl ? "OpenGL" : "Software drawing";
    if (const auto reason = wanted == Renderer::OpenGl ? whyNoOpenGl() : std::nullopt) {
        renderer_ = Renderer::Software;
        rendererNote_ = "Software drawing: " + *reason;
    }
    canvas_ = renderer_ == Renderer::OpenGl ? makeGlCanvas(this) : makeSoftwareCanvas(this);
    canvas_->widget()->setAttribute(Qt::WA_TransparentForMouseEvents);
    canvas_->widget()->setFocusPolicy(Qt::NoFocus);
    setFocusPolicy(Qt::StrongFocus);
    setCursor(Qt::OpenHandCursor);
    setMinimumSize(200, 200);
    setSizePolicy(QSizePolicy::Expanding, QSizePolicy::Expanding);
    fadeTimer_.setInterval(kFrameMilliseconds);
    connect(&fadeTimer_, &QTimer::timeout, this, &LatticeView::advanceFade);
}

void LatticeView::showPicture(PicturePtr picture, double fadeSeconds) {
    const bool sameLattice = scene_.current && scene_.current->lattice->L == picture->lattice->L;
    const bool fades = sameLattice && scene_.current->style == picture->style &&
                       fadeSeconds * 1000 > kFrameMilliseconds;
    if (!sameLattice) {
        scene_.viewport = {};
    }
    scene_.previous = fades ? scene_.current : nullptr;
    scene_.current = std::move(picture);
    fadeSeconds_ = fadeSeconds;
    fadeClock_.start();
    fadeTimer_.start();
    advanceFade();
}

void LatticeView::advanceFade() {
    // One frame ahead, so that the first frame of a fade already shows a change.
    const double seconds = static_cast<double>(fadeClock_.elapsed() + kFrameMilliseconds) / 1000;
    scene_.fade = scene_.previous ? std::min(1.0, seconds / fadeSeconds_) : 1;
    if (scene_.fade == 1) {
        scene_.previous = nullptr;
        fadeTimer_.stop();
    }
    canvas_->present(scene_);
}

void LatticeView::resetZoom() {
    scene_.viewport = {};
    canvas_->present(scene_);
}

void LatticeView::zoomAt(QPointF point, double factor) {
    if (scene_.current) {
        scene_.viewport.zoomAt(point, factor, scene_.current->lattice->L);
        canvas_->present(scene_);
    }
}

void LatticeView::drag(QPointF shift) {
    scene_.viewport.drag(shift);
    canvas_->present(scene_);
}

QRect LatticeView::square() const {
    const int side = std::min(width(), height());
    return {(width() - side) / 2, (height() - side) / 2, side, side};
}

QPointF LatticeView::inSquare(QPointF position) const {
    return (position - square().topLeft()) / square().width();
}

void LatticeView::resizeEvent(QResizeEvent* /*event*/) {
    canvas_->widget()->setGeometry(square());
}

void LatticeView::wheelEvent(QWheelEvent* event) {
    const double notches = event->angleDelta().y() / double{QWheelEvent::DefaultDeltasPerStep};
    zoomAt(inSquare(event->position()), std::pow(kZoomStep, notches));
}

void LatticeView::mousePressEvent(QMouseEvent* event) {
    held_ = inSquare(event->position());
}

void LatticeView::mouseMoveEvent(QMouseEvent* event) {
    const QPointF now = inSquare(event->position());
    drag(now - std::exchange(held_, now));
}

void LatticeView::mouseDoubleClickEvent(QMouseEvent* event) {
    held_ = inSquare(event->position());
    resetZoom();
}

void LatticeView::keyPressEvent(QKeyEvent* event) {
    constexpr QPointF kMiddle(0.5, 0.5);
    switch (event->key()) {
    case Qt::Key_Plus:
    case Qt::Key_Equal:
        return zoomAt(kMiddle, kZoomStep);
    case Qt::Key_Minus:
        return zoomAt(kMiddle, 1 / kZoomStep);
    case Qt::Key_0:
        return resetZoom();
    case Qt::Key_Left:
        return drag({kPanStep, 0});
    case Qt::Key_Right:
        return drag({-kPanStep, 0});
    case Qt::Key_Up:
        return drag({0, kPanStep});
    case Qt::Key_Down:
        return drag({0, -kPanStep});
    default:
        return QWidget::keyPressEvent(event);
    }
}

} // namespace clusterflip
