#include "chart/figure_view.h"

#include <algorithm>

namespace clusterflip {

FigureView::FigureView(const QString& name) : chart_(new FigureChart(this)) {
    setObjectName(name);
    setAccessibleName(name);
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

void FigureView::resizeEvent(QResizeEvent* event) {
    const QSize page = viewport()->size();
    chart_->setPage(page, std::clamp(std::min(page.width() / 39, page.height() / 29), 12, 28));
    QGraphicsView::resizeEvent(event);
}

} // namespace clusterflip
