#pragma once

#include "analysis/comparison.h"
#include "figure/figure.h"

namespace clusterflip {

/// What an independent sample costs two algorithms, against L, with the slope of each.
Figure comparisonFigure(const StudySnapshot& study, const StudySnapshot& rival, Cost cost);

} // namespace clusterflip
