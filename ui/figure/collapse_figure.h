#pragma once

#include "figure/figure.h"
#include "notebook/overlay.h"

namespace clusterflip {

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
Figure collapseFigure(const Overlay& shown, const CollapseOptions& options);

} // namespace clusterflip
