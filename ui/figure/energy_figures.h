#pragma once

#include "figure/figure.h"
#include "study/study.h"

namespace clusterflip {

/// The latest energies of the first chain of size L, or of the smallest size if there is no such.
Figure traceFigure(const StudySnapshot& study, int L);

/// The distribution of the energy at each size.
Figure histogramFigure(const StudySnapshot& study);

} // namespace clusterflip
