#pragma once

#include "control/lattice_feed.h"
#include "figure/figure_kinds.h"

namespace clusterflip {

/// What the window shows beside a study, as flags or a lesson ask for it.
struct Setup {
    std::string figure = "collapse"; ///< Its name on the command line.
    FigureOptions figures;
    const Algorithm* against = nullptr;
    std::optional<ScanPlan> scan;
    DisplaySettings display;
    bool quench = false;
    bool stepping = false;
};

} // namespace clusterflip
