#pragma once

#include "figure/figure_kinds.h"
#include "state/lattice_feed.h"

namespace clusterflip {

/// What the window shows beside a study, as flags or a lesson ask for it.
struct Setup {
    std::string figure{figureKinds().front().name}; ///< Its name on the command line.
    FigureOptions figures;
    const Algorithm* against = nullptr;
    std::optional<ScanPlan> scan;
    DisplaySettings display;
    bool quench = false;
    bool stepping = false;
};

/// All that the flags of `clusterflip` choose.
struct Scenario {
    Parameters parameters;
    Setup setup;
};

/// Throws InputError.
using FlagReader = std::function<Scenario(const std::string& flags)>;

} // namespace clusterflip
