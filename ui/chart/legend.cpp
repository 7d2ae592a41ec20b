#include "chart/legend.h"

#include "chart/lettering.h"
#include "chart/marker.h"

#include <QPainter>

#include <algorithm>
#include <cmath>
#include <deque>

namespace clusterflip {

void drawLegend(QPainter& painter, const Figure& figure, const QRectF& area, const QFont& font) {
    const double unit = lineUnit(font);
    const double margin = 8 * unit;
    const double sampleWidth = 28 * unit;
    std::vector<SeriesStyle> styles;
    std::deque<Lettering> labels;
    QSizeF cell(0, 20 * unit);
    for (const Series& series : figure.series) {
        if (!series.label.isEmpty()) {
            styles.push_back(series.style);
            const double width = labels.emplace_back(series.label, font).size().width();
            cell.setWidth(std::max(cell.width(), sampleWidth + width + 2 * margin));
        }
    }
    if (styles.empty()) {
        return;
    }
    const auto count = static_cast<double>(styles.size());
    const double columns =
        std::ceil(count / std::max(1.0, std::floor(0.7 * area.height() / cell.height())));
    const double rows = std::ceil(count / columns);
    QRectF box(0, 0, columns * cell.width() + margin, rows * cell.height() + margin);
    // A very long list shrinks until it covers no more than a corner.
    const double shrink =
        std::min(figure.smallLegend ? 0.85 : 1.0, 0.62 * area.width() / box.width());

    painter.save();
    painter.translate(
        figure.legendCorner == Corner::TopLeft ? area.left() + margin
                                               : area.right() - margin - shrink * box.width(),
        figure.legendCorner == Corner::BottomRight ? area.bottom() - margin - shrink * box.height()
                                                   : area.top() + margin);
    painter.scale(shrink, shrink);
    painter.setPen(QPen(QColor(colour::kRule), unit));
    painter.setBrush(QColor(colour::kPaper));
    painter.drawRoundedRect(box, 3 * unit, 3 * unit);
    for (std::size_t i = 0; i < styles.size(); ++i) {
        const auto place = static_cast<double>(i);
        const QPointF left(margin + std::floor(place / rows) * cell.width(),
                           margin / 2 + (std::fmod(place, rows) + 0.5) * cell.height());
        painter.setPen(linePen(styles[i], unit));
        painter.drawLine(left, left + QPointF(sampleWidth, 0));
        drawMarkers(painter, styles[i], {left + QPointF(sampleWidth / 2, 0)}, unit);
        labels[i].draw(painter,
                       left + QPointF(sampleWidth + margin, -labels[i].size().height() / 2),
                       colour::kInk);
    }
    painter.restore();
}

} // namespace clusterflip
