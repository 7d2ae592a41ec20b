#pragma once

#include "analysis/imported_series.h"
#include "figure/figure.h"
#include "study/study.h"

namespace clusterflip {

enum class RhoOf { Energy, MSquared };

struct CollapseOptions {
    /// The lag axis shows t / τ_int^scaling: 0 is t, 1 is t/τ_int, and between them the curves
    /// slide together.
    double scaling = 1;
    bool logarithmic = true;
    RhoOf observable = RhoOf::Energy;

    /// Those that ask for it, each with a space after it.
    [[nodiscard]] std::string flags() const;
};

/// ρ against the lag, for each size that has a τ_int. Imported series have solid markers.
Figure collapseFigure(const StudySnapshot& study, const CollapseOptions& options,
                      const Imports& imports = {});

} // namespace clusterflip
