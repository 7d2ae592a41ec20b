#pragma once

#include "figure/figure.h"

#include <QFont>
#include <QRectF>

class QPainter;

namespace clusterflip {

/// Where drawLegend puts the labels for this corner.
QRectF legendBox(const Figure& figure, Corner corner, const QRectF& area, const QFont& font);

/// Lists the series that have a label, in a corner of the area.
void drawLegend(QPainter& painter, const Figure& figure, const QRectF& area, const QFont& font);

} // namespace clusterflip
