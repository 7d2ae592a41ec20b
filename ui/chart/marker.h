#pragma once

#include "figure/figure.h"

#include <QPen>

class QPainter;

// How a series looks, in the plot, the legend and the table alike. `unit` is the width of a thin
// line: everything grows with the type size.
namespace clusterflip {

QPen linePen(const SeriesStyle& style, double unit);

/// How far a marker reaches from its centre, at most.
inline double markerRadius(const SeriesStyle& style, double unit) {
    return 6.4 * style.markerScale * unit;
}

/// Does nothing if the style has no marker.
void drawMarkers(QPainter& painter, const SeriesStyle& style, const std::vector<QPointF>& centres,
                 double unit);

} // namespace clusterflip
