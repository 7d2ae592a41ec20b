#include "figure/figure_kinds.h"

#include <array>

namespace clusterflip {

std::span<const FigureKind> figureKinds() {
    static constexpr std::array<FigureKind, 2> kKinds{{
        {"collapse", "Collapse", true,
         [](const FigureInputs& in) { return collapseFigure(in.study, in.collapse); }},
        {"phase-diagram", "Phase diagram", false,
         [](const FigureInputs& in) {
             return phaseFigure(in.study.parameters.recipe, in.phase, in.scan);
         }},
    }};
    return kKinds;
}

} // namespace clusterflip
