#pragma once

#include "figure/figure.h"
#include "measure/observables.h"
#include "survey/scan.h"

namespace clusterflip {

/// Gives the figure a heat map of a scan's grid, at its first size, and the rows of data for it.
/// Until a point is measured it shows the nearest point of a coarser grid.
void addScanMap(const ScanSnapshot& scan, const Observable& quantity, Figure& figure);

} // namespace clusterflip
