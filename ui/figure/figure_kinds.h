#pragma once

#include "figure/collapse_figure.h"
#include "figure/comparison_figure.h"
#include "figure/line_figures.h"
#include "figure/phase_figure.h"
#include "figure/scaling_figures.h"
#include "picture/lattice_picture.h"

#include <span>
#include <string_view>

namespace clusterflip {

/// What the user has chosen for each figure.
struct FigureOptions {
    CollapseOptions collapse;
    PhaseOptions phase;
    ScalingOptions scaling;
    int traceL = 0;
    Cost cost;
    LineOptions lines;
    Units units = Units::Paper;
    View edits; ///< Of all figures.
};

/// What has to run for a figure.
enum class Needs { Nothing, Study, SecondAlgorithm, Lattice, Line };

/// All that any figure is made from.
struct FigureInputs {
    Overlay shown;
    PicturePtr lattice;
    FigureOptions options;

    [[nodiscard]] bool has(Needs needs) const {
        return (needs != Needs::SecondAlgorithm || shown.second) &&
               (needs != Needs::Lattice || lattice) &&
               (needs != Needs::Line || !shown.lines.empty());
    }
};

/// A figure that the window shows, and that can be exported from the menu and with --figure.
struct FigureKind {
    std::string_view name;
    std::string_view title;
    Needs needs;
    /// May fit, so it is not for the UI thread.
    Figure (*make)(const FigureInputs& inputs);
    /// For one that no panel with controls shows: its tab's label, if not the title, and its tip.
    std::string_view tab = {};
    std::string_view tip = {};
};

/// The first is the default.
std::span<const FigureKind> figureKinds();

} // namespace clusterflip
