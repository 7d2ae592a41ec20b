#pragma once

#include "picture/colour_key.h"

#include <QRectF>

class QPainter;

namespace clusterflip {

/// Centred in `box`, on two lines if that has room for them, and in smaller type if need be.
void paintKey(QPainter& painter, const ColourKey& key, const QRectF& box, int fontPixels, QRgb ink);

} // namespace clusterflip
