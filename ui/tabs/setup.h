#pragma once

#include "figure/figure_kinds.h"
#include "state/lattice_feed.h"

namespace clusterflip {

/// The parts of the window that are in sight.
struct Panels {
    bool lattice = true;
    bool figure = true;
    bool results = true;
    bool model = true;    ///< The top row.
    bool controls = true; ///< The tabs, and the rows of settings of the lattice and the results.
};

/// What the window shows beside a study, as flags or a lesson ask for it.
struct Setup {
    std::string figure{figureKinds().front().name}; ///< Its name on the command line.
    FigureOptions figures;
    const Algorithm* against = nullptr;
    std::optional<ScanPlan> scan;
    DisplaySettings display;
    bool quench = false;
    bool stepping = false;
    bool tables = false; ///< In place of a plot against L.
    /// If they are chosen. The window otherwise goes by its tab.
    std::optional<Units> units;
    Panels panels;
};

/// Throws InputError. With `hasScan`, "scan" alone only says what its map shows.
Setup setupOf(const View& view, const Parameters& parameters, bool hasScan = false);
/// Of a view from a file, the flags that this version and this machine can follow.
View fitting(const View& view, const Parameters& parameters, bool hasScan);
/// All that stays on show, and so not what only happens at the start.
View viewOf(const Setup& setup, bool hasScan);

/// All that the flags of `clusterflip` choose.
struct Scenario {
    Parameters parameters;
    Setup setup;
};

/// Throws InputError.
using FlagReader = std::function<Scenario(const std::string& flags)>;

} // namespace clusterflip
