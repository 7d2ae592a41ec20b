#include "chart/heat_map_painter.h"

#include "chart/lettering.h"
#include "figure/ticks.h"

#include <QPainter>

#include <cmath>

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

void paintColourBar(QPainter& painter, const FigureAxis& scale, const QRectF& area,
                    const QFont& font) {
    constexpr int kBands = 64;
    const double em = font.pixelSize();
    const QRectF bar(area.right() + 0.7 * em, area.top(), em, area.height());
    for (double band = 0; band < kBands; ++band) {
        const QRectF strip(bar.left(), bar.bottom() - (band + 1) * bar.height() / kBands, em,
                           bar.height() / kBands);
        painter.fillRect((strip + kOverlap) & bar, colour::ofHeat((band + 0.5) / kBands));
    }
    painter.setPen(QPen(QColor(colour::kFaintInk), lineUnit(font)));
    painter.drawRect(bar);
    for (const Tick& tick : ticksOf(scale, 6)) {
        const QPointF at(bar.right(), bar.bottom() - shareOf(scale, tick.value) * bar.height());
        painter.drawLine(at, at + QPointF(em / 4, 0));
        const Lettering label(tick.label, font);
        label.draw(painter, at + QPointF(em / 2, -label.size().height() / 2), colour::kInk);
    }
}

} // namespace

void paintHeatMap(QPainter& painter, const HeatMap& map, const PlotFrame& frame,
                  const QFont& font) {
    painter.save();
    painter.setRenderHint(QPainter::Antialiasing, false);
    paintCells(painter, map, frame);
    paintColourBar(painter, map.scale, frame.area(), font);
    painter.restore();
}

} // namespace clusterflip
