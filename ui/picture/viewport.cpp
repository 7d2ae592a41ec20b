#include "picture/viewport.h"

#include <algorithm>
#include <cmath>

namespace clusterflip {
namespace {

/// 0 up to `from`, 1 from `to` on, and a straight line between.
double ramp(double value, double from, double to) {
    return std::clamp((value - from) / (to - from), 0.0, 1.0);
}

} // namespace

void Viewport::zoomAt(QPointF point, double factor, int L) {
    drag(-point);
    zoom_ = std::clamp(zoom_ * factor, 0.5, std::max(1.0, L / 4.0));
    drag(point);
}

void Viewport::drag(QPointF shift) {
    corner_ -= shift / zoom_;
    corner_ -= QPointF(std::floor(corner_.x()), std::floor(corner_.y()));
}

Projection::Projection(const LatticePicture& picture, const Viewport& viewport, int viewPixels,
                       double pixelRatio, double lineWeight)
    : corner(viewport.corner() * picture.lattice->L),
      pixelsPerSite(viewport.zoom() * viewPixels / picture.lattice->L),
      outlineOpacity(picture.style.colouring == Colouring::Spins ? 0
                                                                 : 0.8 * ramp(pixelsPerSite, 2, 7)),
      outlineHalfWidth(lineWeight * std::clamp(pixelsPerSite / 28, 0.5, 1.5 * pixelRatio)),
      bondOpacity(picture.style.bonds ? 0.9 * ramp(pixelsPerSite, 3, 6) : 0),
      bondHalfWidth(std::max(0.5, 0.055 * pixelsPerSite)), dotRadius(0.13 * pixelsPerSite) {
    // Bonds say the same, and would be hard to tell from outlines of equal weight.
    outlineOpacity *= 1 - 0.6 * bondOpacity;
}

} // namespace clusterflip
