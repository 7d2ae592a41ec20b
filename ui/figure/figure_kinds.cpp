#include "figure/figure_kinds.h"

#include <array>

namespace clusterflip {

std::span<const FigureKind> figureKinds() {
    static constexpr std::array<FigureKind, 1> kKinds{{
        {"collapse", "Collapse",
         [](const FigureInputs& in) { return collapseFigure(in.study, in.collapse); }},
    }};
    return kKinds;
}

} // namespace clusterflip
