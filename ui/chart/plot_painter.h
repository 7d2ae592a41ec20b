#pragma once

#include "chart/figure_layout.h"

namespace clusterflip {

/// Draws all of a figure but its paper.
void paintFigure(QPainter& painter, const FigureLayout& layout);

/// Those in the frame, but for any that would lie on the one before.
std::vector<DataPoint> pointsDrawn(const Series& series, const PlotFrame& frame, double unit);

} // namespace clusterflip
