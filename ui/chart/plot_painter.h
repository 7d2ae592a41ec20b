#pragma once

#include "chart/plot_frame.h"

class QFont;
class QPainter;

namespace clusterflip {

/// Draws all of a figure that lies inside its axes.
void paintPlot(QPainter& painter, const Figure& figure, const PlotFrame& frame, const QFont& font);

} // namespace clusterflip
