#pragma once

#include "analysis/scaling.h"
#include "figure/figure.h"
#include "notebook/overlay.h"

#include <set>

namespace clusterflip {

using AnsatzNames = std::set<std::string, std::less<>>;

/// As --fits takes them.
std::string asText(const AnsatzNames& names);

struct ScalingOptions {
    /// Overrides the choice of the preferred fits.
    std::optional<double> Lmin;
    // Which fits are drawn.
    AnsatzNames tauFits{"power", "exponential"};
    AnsatzNames ratioFits{"power", "log"};

    /// With a space after it, or empty.
    [[nodiscard]] std::string LminFlag() const;
};

/// Of each run that is shown.
std::vector<Scaling> analyseScalings(const Overlay& shown, std::optional<double> Lmin);

// `scalings` are those, with the options' L_min. Several runs have only their points and fits
// drawn.

/// τ_int against L, with its fits, the Li–Sokal bound, and the slopes of α/ν and of the paper.
Figure tauFigure(const Overlay& shown, std::span<const Scaling> scalings,
                 const ScalingOptions& options);
/// τ_int/C_H against L.
Figure liSokalFigure(const Overlay& shown, std::span<const Scaling> scalings,
                     const ScalingOptions& options);
/// τ_int/τ_exp against L.
Figure tauExpFigure(const Overlay& shown, std::span<const Scaling> scalings,
                    const ScalingOptions& options);
/// C_H against L, with both its fits and the slope of α/ν.
Figure heatFigure(const Overlay& shown, std::span<const Scaling> scalings,
                  const ScalingOptions& options);
/// The p of each run against its α/ν, with the paper's.
Figure trendFigure(const Overlay& shown, std::span<const Scaling> scalings,
                   const ScalingOptions& options);

} // namespace clusterflip
