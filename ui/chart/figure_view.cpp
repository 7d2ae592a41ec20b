#include "chart/figure_view.h"

#include "style/rich_text.h"
#include "style/theme.h"

#include <QEvent>
#include <QPainter>

#include <algorithm>

namespace clusterflip {

FigureView::FigureView(const QString& name, const QString& tip) : chart_(new FigureChart(this)) {
    setObjectName(name);
    setAccessibleName(name);
    setToolTip(tip.isEmpty() ? tip : richText(tip));
    setScene(chart_);
    setFrameShape(NoFrame);
    setAlignment(Qt::AlignLeft | Qt::AlignTop);
    setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
    setVerticalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
    setViewportUpdateMode(FullViewportUpdate);
    setInteractive(false);
    setAcceptDrops(false); // They are for the window.
    setFocusPolicy(Qt::NoFocus);
    setMinimumSize(260, 180);
    setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Ignored);
}

void FigureView::setFigure(Figure figure) {
    chart_->setFigure(std::move(figure));
    // The dark theme paints past the scene, which then takes its last update to be still pending.
    viewport()->update();
}

void FigureView::fitPage() {
    const QSize page = viewport()->size();
    // A tall one is one of a pair, and has no title to make room for.
    const int emsAcross = page.height() > 1.3 * page.width() ? 28 : 39;
    const double fitting =
        std::clamp(std::min(page.width() / emsAcross, page.height() / 29), 12, 28);
    chart_->setPage(page, qRound(fitting * std::min(magnificationOf(*this), 1.25)));
}

void FigureView::resizeEvent(QResizeEvent* event) {
    fitPage();
    QGraphicsView::resizeEvent(event);
}

void FigureView::changeEvent(QEvent* event) {
    QGraphicsView::changeEvent(event);
    if (event->type() == QEvent::FontChange) {
        fitPage();
    }
}

void FigureView::paintEvent(QPaintEvent* event) {
    if (currentTheme() == Theme::Light) {
        return QGraphicsView::paintEvent(event);
    }
    // The figure itself stays as it is exported, on white.
    QImage image(viewport()->size() * devicePixelRatioF(), QImage::Format_ARGB32_Premultiplied);
    {
        image.fill(colour::kPaper);
        QPainter painter(&image);
        chart_->render(&painter);
    }
    auto* pixels = reinterpret_cast<QRgb*>(image.bits());
    std::transform(pixels, pixels + image.sizeInBytes() / sizeof(QRgb), pixels, forDarkScreen);
    image.setDevicePixelRatio(devicePixelRatioF());
    QPainter(viewport()).drawImage(QPoint(), image);
}

} // namespace clusterflip
