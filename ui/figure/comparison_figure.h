#pragma once

#include "figure/figure.h"
#include "notebook/overlay.h"
#include "survey/comparison.h"

namespace clusterflip {

/// What an independent sample costs two algorithms, against L, with the slope of each.
Figure comparisonFigure(const Overlay& shown, Cost cost);

} // namespace clusterflip
