#pragma once

#include "figure/figure.h"
#include "study/study.h"

namespace clusterflip {

struct CollapseOptions {
    /// The lag axis shows t / τ_int^scaling: 0 is t, 1 is t/τ_int, and between them the curves
    /// slide together.
    double scaling = 1;
    bool logarithmic = true;
};

/// ρ_EE against the lag, for each size that has a τ_int.
Figure collapseFigure(const StudySnapshot& study, const CollapseOptions& options);

/// A marker and colour for each size. The usual ones keep theirs whatever the other sizes are.
std::vector<SeriesStyle> sizeStyles(const std::vector<int>& sizes);

} // namespace clusterflip
