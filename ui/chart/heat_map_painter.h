#pragma once

#include "chart/plot_frame.h"

class QFont;
class QPainter;

namespace clusterflip {

/// The room that the colour bar takes to the right of the frame, in units of the type size.
inline constexpr int kColourBarEms = 5;

/// The cells inside the frame, and the colour bar beside it.
void paintHeatMap(QPainter& painter, const HeatMap& map, const PlotFrame& frame, const QFont& font);

} // namespace clusterflip
