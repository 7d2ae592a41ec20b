#pragma once

#include "figure/figure.h"
#include "measure/units.h"
#include "notebook/overlay.h"

namespace clusterflip {

// Both are of the current run alone.

/// The latest energies of the first chain of size L, or of the smallest size if there is no such.
Figure traceFigure(const Overlay& shown, int L, Units units);

/// The distribution of the energy at each size.
Figure histogramFigure(const Overlay& shown, Units units);

} // namespace clusterflip
