#pragma once

#include "figure/figure_kinds.h"

namespace clusterflip::test {

/// Short runs of q = 3, with all that any figure needs. They are measured once.
const FigureInputs& smallInputs();
/// Short runs of them all.
Overlay papersModels();
/// Each kind, with data in it.
Figure smallFigure(const FigureKind& kind);

} // namespace clusterflip::test
