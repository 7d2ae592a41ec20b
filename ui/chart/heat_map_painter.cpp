#include "chart/heat_map_painter.h"

#include <QPainter>

namespace clusterflip {
namespace {

/// Each rectangle reaches under the next, or a viewer would show hairlines between them.
constexpr QMarginsF kOverlap(0, 0.7, 0.7, 0);

void paintCells(QPainter& painter, const HeatMap& map, const PlotFrame& frame) {
    const QPointF first = frame.toPage(map.first.x, map.first.y);
    const QPointF span = frame.toPage(map.last.x, map.last.y) - first;
    const QPointF step(span.x() / (map.columns - 1), span.y() / (map.rows - 1));
    for (int row = 0; row < map.rows; ++row) {
        for (int column = 0; column < map.columns; ++column) {
            const QPointF centre = first + QPointF(column * step.x(), row * step.y());
            const QRectF cell =
                (QRectF(centre - step / 2, centre + step / 2).normalized() + kOverlap) &
                frame.area();
            const std::optional<double>& value = map.values[row * map.columns + column];
            if (!cell.isEmpty()) {
                painter.fillRect(cell, value ? colour::ofHeat(shareOf(map.scale, *value))
                                             : colour::kRule);
            }
        }
    }
}

void paintColourBar(QPainter& painter, const FigureLayout& layout) {
    constexpr int kBands = 64;
    const QRectF& bar = layout.colourBar;
    for (int band = 0; band < kBands; ++band) {
        const QRectF strip(bar.left(), bar.bottom() - (band + 1) * bar.height() / kBands,
                           bar.width(), bar.height() / kBands);
        painter.fillRect((strip + kOverlap) & bar, colour::ofHeat((band + 0.5) / kBands));
    }
    painter.setRenderHint(QPainter::Antialiasing);
    painter.setPen(QPen(QColor(colour::kInk), 0.9 * lineUnit(layout.font)));
    painter.setBrush(Qt::NoBrush);
    painter.drawRect(bar);
    for (const Tick& tick : layout.colourMarks.major) {
        const QPointF at(bar.right(),
                         bar.bottom() -
                             shareOf(layout.figure.heatMap->scale, tick.value) * bar.height());
        painter.drawLine(at, at - QPointF(bar.width() / 3, 0));
    }
}

} // namespace

void paintHeatMap(QPainter& painter, const FigureLayout& layout) {
    painter.save();
    painter.setRenderHint(QPainter::Antialiasing, false);
    paintCells(painter, *layout.figure.heatMap, layout.frame);
    paintColourBar(painter, layout);
    painter.restore();
}

} // namespace clusterflip
