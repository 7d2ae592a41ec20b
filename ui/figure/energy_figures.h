#pragma once

#include "analysis/relaxation.h"
#include "figure/figure.h"
#include "measure/units.h"
#include "notebook/overlay.h"

namespace clusterflip {

// All are of the current run alone.

/// The latest energies of the first chain of size L, or of the smallest size if there is no such.
Figure traceFigure(const Overlay& shown, int L, Units units);

/// The distribution of the energy at each size.
Figure histogramFigure(const Overlay& shown, Units units);

/// The mean energy against time from both starts, and the run's own in equilibrium.
Figure relaxationFigure(const Overlay& shown, const Relaxation& relaxation, Units units);

} // namespace clusterflip
