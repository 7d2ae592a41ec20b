#pragma once

#include "figure/figure.h"
#include "survey/comparison.h"

namespace clusterflip {

/// What an independent sample costs two algorithms, against L, with the slope of each.
Figure comparisonFigure(const StudySnapshot& study, const StudySnapshot& second, Cost cost);

} // namespace clusterflip
