#pragma once

#include "figure/figure.h"
#include "measure/observables.h"
#include "survey/survey.h"

namespace clusterflip {

/// Gives the figure a heat map of a scan's grid, at its first size, and the rows of data for it.
/// Until a point is measured it shows the nearest point of a coarser grid. A line only has its
/// points marked.
void addScan(const SurveySnapshot& scan, const Observable& quantity, Figure& figure);

} // namespace clusterflip
