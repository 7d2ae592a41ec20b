#include "chart/legend.h"

#include "chart/lettering.h"
#include "chart/marker.h"

#include <QPainter>

#include <algorithm>
#include <cmath>
#include <deque>

namespace clusterflip {

namespace {

// In units of a thin line.
constexpr double kMargin = 8;
constexpr double kSampleWidth = 28;

struct Layout {
    Layout(const Figure& figure, Corner corner, const QRectF& area, const QFont& font)
        : unit(lineUnit(font)), cell(0, 20 * unit) {
        for (const Series& series : figure.series) {
            if (!series.label.isEmpty() &&
                series.legendCorner.value_or(figure.legendCorner) == corner) {
                styles.push_back(series.style);
                cell.setWidth(
                    std::max(cell.width(), labels.emplace_back(series.label, font).size().width() +
                                               (kSampleWidth + 2 * kMargin) * unit));
            }
        }
        if (styles.empty()) {
            return;
        }
        const auto count = static_cast<double>(styles.size());
        const double columns =
            std::ceil(count / std::max(1.0, std::floor(0.7 * area.height() / cell.height())));
        rows = std::ceil(count / columns);
        const double margin = kMargin * unit;
        size = {columns * cell.width() + margin, rows * cell.height() + margin};
        // A very long list shrinks until it covers no more than a corner, or on the left a band.
        const bool onLeft = corner != Corner::TopRight;
        shrink = std::min(figure.smallLegend ? 0.85 : 1.0,
                          (corner == Corner::TopLeft ? 0.92 : 0.55) * area.width() / size.width());
        onPage = {
            QPointF(onLeft ? area.left() + margin : area.right() - margin - shrink * size.width(),
                    corner == Corner::BottomLeft ? area.bottom() - margin - shrink * size.height()
                                                 : area.top() + margin),
            shrink * size};
    }

    double unit;
    QSizeF cell;
    std::vector<SeriesStyle> styles;
    std::deque<Lettering> labels;
    double rows = 0;
    QSizeF size; ///< Before shrinking.
    double shrink = 1;
    QRectF onPage;
};

void draw(QPainter& painter, const Layout& layout) {
    const auto& [unit, cell, styles, labels, rows, size, shrink, onPage] = layout;
    if (styles.empty()) {
        return;
    }
    const double margin = kMargin * unit;
    const double sampleWidth = kSampleWidth * unit;
    painter.save();
    painter.translate(onPage.topLeft());
    painter.scale(shrink, shrink);
    painter.setPen(QPen(QColor(colour::kRule), unit));
    painter.setBrush(QColor(colour::kPaper));
    painter.drawRoundedRect(QRectF(QPointF(), size), 3 * unit, 3 * unit);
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

} // namespace

QRectF legendBox(const Figure& figure, Corner corner, const QRectF& area, const QFont& font) {
    return Layout(figure, corner, area, font).onPage;
}

void drawLegend(QPainter& painter, const Figure& figure, const QRectF& area, const QFont& font) {
    for (const Corner corner : {Corner::TopRight, Corner::TopLeft, Corner::BottomLeft}) {
        draw(painter, Layout(figure, corner, area, font));
    }
}

} // namespace clusterflip
