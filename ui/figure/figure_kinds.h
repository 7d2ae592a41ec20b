#pragma once

#include "figure/collapse_figure.h"
#include "figure/phase_figure.h"

#include <span>
#include <string_view>

namespace clusterflip {

/// All that any figure is made from.
struct FigureInputs {
    StudySnapshot study;
    CollapseOptions collapse;
    PhaseOptions phase;
    std::optional<ScanSnapshot> scan;
};

/// A figure that can be exported, from the menu and with --figure.
struct FigureKind {
    std::string_view name;
    std::string_view title;
    bool showsResults; ///< If not, --export need not run the study.
    Figure (*make)(const FigureInputs& inputs);
};

/// The first is the default.
std::span<const FigureKind> figureKinds();

} // namespace clusterflip
