#include "canvas/canvas.h"
#include "picture/rasterise.h"
#include "style/palette.h"

#include <QPainter>
#include <QWidget>

namespace clusterflip {
namespace {

class SoftwareCanvas final : public QWidget, public Canvas {
public:
    explicit SoftwareCanvas(QWidget* parent) : QWidget(parent) {
        setAttribute(Qt::WA_OpaquePaintEvent);
    }

    QWidget* widget() override { return this; }

    void present(const Scene& scene) override {
        if (scene.viewport != scene_.viewport) {
            current_ = previous_ = {};
        }
        if (scene.previous != scene_.previous) {
            previous_ = scene.previous == scene_.current ? current_ : QImage();
        }
        if (scene.current != scene_.current) {
            current_ = {};
        }
        scene_ = scene;
        update();
    }

    QImage pixels() override { return grab().toImage(); }

protected:
    void paintEvent(QPaintEvent* /*event*/) override {
        QPainter painter(this);
        painter.fillRect(rect(), colour::kPaper);
        if (scene_.previous) {
            draw(painter, *scene_.previous, previous_);
            painter.setOpacity(scene_.fade);
        }
        if (scene_.current) {
            draw(painter, *scene_.current, current_);
        }
    }

private:
    void draw(QPainter& painter, const LatticePicture& picture, QImage& cache) const {
        const double ratio = devicePixelRatioF();
        if (const int side = qRound(width() * ratio); cache.width() != side) {
            cache = rasterise(picture, {picture, scene_.viewport, side, ratio, scene_.lineWeight},
                              side);
            cache.setDevicePixelRatio(ratio);
        }
        painter.drawImage(QPoint(), cache);
    }

    Scene scene_;
    // The scene's pictures, kept so that a fade only blends them.
    QImage current_;
    QImage previous_;
};

} // namespace

Canvas* makeSoftwareCanvas(QWidget* parent) {
    return new SoftwareCanvas(parent);
}

} // namespace clusterflip
