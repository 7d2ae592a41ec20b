#include "figure/figure_kinds.h"

#include "figure/energy_figures.h"

#include <vector>

namespace clusterflip {

std::span<const FigureKind> figureKinds() {
    using In = const FigureInputs&;
    static const std::vector<FigureKind> kinds{
        {"collapse", "Collapse", Needs::Study,
         [](In in) { return collapseFigure(in.study, in.options.collapse); }},
        {"phase-diagram", "Phase diagram", Needs::Nothing,
         [](In in) { return phaseFigure(in.study.parameters.recipe, in.options.phase, in.scan); }},
        {"trace", "Energy trace", Needs::Study,
         [](In in) { return traceFigure(in.study, in.options.traceL); }},
        {"histogram", "Energy histogram", Needs::Study,
         [](In in) { return histogramFigure(in.study); }},
        {"comparison", "Comparison", Needs::Rival,
         [](In in) { return comparisonFigure(in.study, in.rival.value(), in.options.cost); }},
    };
    return kinds;
}

} // namespace clusterflip
