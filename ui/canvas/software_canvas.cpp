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
        scene_ = scene;
        update();
    }

    QImage pixels() override { return grab().toImage(); }

protected:
    void paintEvent(QPaintEvent* /*event*/) override {
        QPainter painter(this);
        painter.fillRect(rect(), colour::kPaper);
        if (scene_.current) {
            const double ratio = devicePixelRatioF();
            const int side = qRound(width() * ratio);
            QImage image =
                rasterise(*scene_.current,
                          {*scene_.current, scene_.viewport, side, ratio, scene_.lineWeight}, side);
            image.setDevicePixelRatio(ratio);
            painter.drawImage(QPoint(), image);
        }
    }

private:
    Scene scene_;
};

} // namespace

Canvas* makeSoftwareCanvas(QWidget* parent) {
    return new SoftwareCanvas(parent);
}

} // namespace clusterflip
