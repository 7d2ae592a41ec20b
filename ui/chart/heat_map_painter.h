#pragma once

#include "chart/figure_layout.h"

namespace clusterflip {

/// The cells inside the frame, and the colour bar beside it.
void paintHeatMap(QPainter& painter, const FigureLayout& layout);

} // namespace clusterflip
