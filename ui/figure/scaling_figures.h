#pragma once

#include "analysis/scaling.h"
#include "figure/figure.h"

#include <set>

namespace clusterflip {

using AnsatzNames = std::set<std::string, std::less<>>;

struct ScalingOptions {
    /// Overrides the choice of the preferred fits.
    std::optional<double> Lmin;
    // Which fits are drawn.
    AnsatzNames tauFits{"power"};
    AnsatzNames ratioFits{"power", "log"};

    /// With a space after it, or empty.
    [[nodiscard]] std::string LminFlag() const;
};

// `scaling` is that of the study, with the options' L_min.

/// τ_int against L, with its fits, the Li–Sokal bound, and the slopes of α/ν and of the paper.
Figure tauFigure(const StudySnapshot& study, const Scaling& scaling, const ScalingOptions& options);
/// τ_int/C_H against L.
Figure liSokalFigure(const StudySnapshot& study, const Scaling& scaling,
                     const ScalingOptions& options);
/// τ_int/τ_exp against L.
Figure tauExpFigure(const StudySnapshot& study, const Scaling& scaling,
                    const ScalingOptions& options);

} // namespace clusterflip
