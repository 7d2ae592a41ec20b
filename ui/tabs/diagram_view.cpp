#include "tabs/diagram_view.h"

#include "model/snapping.h"

#include <QKeyEvent>
#include <QMouseEvent>

#include <algorithm>
#include <cmath>

namespace clusterflip {
namespace {

constexpr double kSnapPixels = 9;
constexpr double kZoomStep = 1.25;

} // namespace

DiagramView::DiagramView() {
    setFocusPolicy(Qt::StrongFocus);
    viewport()->setMouseTracking(true);
    viewport()->setCursor(Qt::CrossCursor);
}

void DiagramView::setRegion(const PlaneRegion& region) {
    for (const auto axis : {&PlanePoint::J, &PlanePoint::K}) {
        const double span = std::min(region.high.*axis - region.low.*axis,
                                     kWidestRegion.high.*axis - kWidestRegion.low.*axis);
        region_.low.*axis = std::max(kWidestRegion.low.*axis,
                                     std::min(region.low.*axis, kWidestRegion.high.*axis - span));
        region_.high.*axis = region_.low.*axis + span;
    }
    emit regionChanged();
}

void DiagramView::reveal(PlanePoint point) {
    if (drag_ != Drag::None || region_.contains(point) || !kWidestRegion.contains(point)) {
        return;
    }
    PlaneRegion wider = region_;
    for (const auto axis : {&PlanePoint::J, &PlanePoint::K}) {
        const double margin = 0.1 * (region_.high.*axis - region_.low.*axis);
        wider.low.*axis =
            std::max(kWidestRegion.low.*axis, std::min(wider.low.*axis, point.*axis - margin));
        wider.high.*axis = std::max(wider.high.*axis, point.*axis + margin);
    }
    setRegion(wider);
}

void DiagramView::setPoints(std::optional<PlanePoint> current, std::vector<PlanePoint> visited) {
    current_ = current;
    visited_ = std::move(visited);
    // Or a second click on the same spot could land beside it, and restart the run.
    if (current) {
        visited_.push_back(*current);
    }
}

bool DiagramView::isOverPlane(QPointF position) const {
    // With a margin, since Is and AFIs lie on the frame.
    return (frame().area() + QMarginsF(kSnapPixels, 0, 0, 0)).contains(position);
}

PlanePoint DiagramView::pointAt(QPointF position) const {
    const QPointF plane = frame().toData(position);
    return {std::clamp(plane.x(), region_.low.J, region_.high.J),
            std::clamp(plane.y(), region_.low.K, region_.high.K)};
}

PlanePoint DiagramView::perPixel() const {
    return {(region_.high.J - region_.low.J) / frame().area().width(),
            (region_.high.K - region_.low.K) / frame().area().height()};
}

PlanePoint DiagramView::choiceAt(const QSinglePointEvent& event) const {
    const PlanePoint point = pointAt(event.position());
    const PlanePoint pixel = perPixel();
    std::optional<PlanePoint> snapped;
    if (snapping_ && !event.modifiers().testFlag(Qt::ShiftModifier)) {
        // A drag would stick to the points that it has just passed.
        const auto others =
            drag_ == Drag::None ? std::span(visited_) : std::span<const PlanePoint>();
        snapped = snap(point, {kSnapPixels * pixel.J, kSnapPixels * pixel.K}, others);
    }
    return snapped.value_or(roundTo(point, pixel));
}

void DiagramView::mousePressEvent(QMouseEvent* event) {
    if (!isOverPlane(event->position())) {
        return;
    }
    held_ = event->position();
    if (event->button() != Qt::LeftButton) {
        drag_ = Drag::Plane;
        return;
    }
    if (drawsLines_ || event->modifiers().testFlag(Qt::ControlModifier)) {
        drag_ = Drag::Line;
        lineFrom_ = roundTo(pointAt(held_), perPixel());
        return;
    }
    const PlanePoint choice = choiceAt(*event);
    drag_ = Drag::Point;
    emit picked(choice);
}

void DiagramView::mouseDoubleClickEvent(QMouseEvent* event) {
    mousePressEvent(event);
}

void DiagramView::mouseMoveEvent(QMouseEvent* event) {
    if (drag_ == Drag::Plane) {
        const QPointF moved = event->position() - std::exchange(held_, event->position());
        const PlanePoint by{-moved.x() * perPixel().J, moved.y() * perPixel().K};
        setRegion({{region_.low.J + by.J, region_.low.K + by.K},
                   {region_.high.J + by.J, region_.high.K + by.K}});
    } else if (drag_ == Drag::Line) {
        emit drawing(lineFrom_, roundTo(pointAt(event->position()), perPixel()));
    } else if (drag_ == Drag::None) {
        emit pointedAt(isOverPlane(event->position()) ? std::optional(choiceAt(*event))
                                                      : std::nullopt);
    } else if (constexpr double kTremor = 3;
               (event->position() - held_).manhattanLength() > kTremor) {
        // A hand that shakes in a click must not undo its snap; a real drag follows every pixel.
        held_ = {-100, -100};
        emit pointedAt(std::nullopt);
        emit picked(choiceAt(*event));
    }
}

void DiagramView::mouseReleaseEvent(QMouseEvent* event) {
    if (std::exchange(drag_, Drag::None) == Drag::Line) {
        const bool isClick = (event->position() - held_).manhattanLength() < kSnapPixels;
        emit drawn(lineFrom_,
                   isClick ? lineFrom_ : roundTo(pointAt(event->position()), perPixel()));
    }
}

void DiagramView::leaveEvent(QEvent* /*event*/) {
    emit pointedAt(std::nullopt);
}

void DiagramView::zoomAbout(PlanePoint centre, double factor) {
    const double shrink = std::max(1 / factor, kNarrowestRegion / (region_.high.J - region_.low.J));
    const auto towardsCentre = [&](PlanePoint corner) {
        return PlanePoint{std::lerp(centre.J, corner.J, shrink),
                          std::lerp(centre.K, corner.K, shrink)};
    };
    setRegion({towardsCentre(region_.low), towardsCentre(region_.high)});
}

void DiagramView::wheelEvent(QWheelEvent* event) {
    const double notches = event->angleDelta().y() / double{QWheelEvent::DefaultDeltasPerStep};
    zoomAbout(pointAt(event->position()), std::pow(kZoomStep, notches));
}

void DiagramView::step(double right, double up, bool fine) {
    // The power of ten nearest an eightieth of the width: 0.01 unless zoomed.
    const double width = region_.high.J - region_.low.J;
    const double size = std::pow(10, std::round(std::log10(width / 80)) - (fine ? 1 : 0));
    const PlanePoint from = current_.value_or(pointAt(frame().area().center()));
    const auto moved = [size](double value, double steps) {
        return steps == 0 ? value : std::round((value + steps * size) * 1e9) / 1e9 + 0.0;
    };
    emit pointedAt(std::nullopt);
    emit picked({std::max(0.0, moved(from.J, right)), moved(from.K, up)});
}

void DiagramView::keyPressEvent(QKeyEvent* event) {
    const bool fine = event->modifiers().testFlag(Qt::ShiftModifier);
    const PlanePoint centre =
        current_ && region_.contains(*current_) ? *current_ : pointAt(frame().area().center());
    switch (event->key()) {
    case Qt::Key_Left:
        return step(-1, 0, fine);
    case Qt::Key_Right:
        return step(1, 0, fine);
    case Qt::Key_Up:
        return step(0, 1, fine);
    case Qt::Key_Down:
        return step(0, -1, fine);
    case Qt::Key_Plus:
    case Qt::Key_Equal:
        return zoomAbout(centre, kZoomStep);
    case Qt::Key_Minus:
        return zoomAbout(centre, 1 / kZoomStep);
    case Qt::Key_0:
        return setRegion(kUsualRegion);
    default:
        return event->ignore();
    }
}

} // namespace clusterflip
