#include "figure/figure_kinds.h"

#include "figure/cluster_figure.h"
#include "figure/energy_figures.h"
#include "figure/field_figures.h"

#include <vector>

namespace clusterflip {
namespace {

template <auto kMake>
Figure ofScaling(const FigureInputs& in) {
    return kMake(in.shown, analyseScalings(in.shown, in.options.scaling.Lmin), in.options.scaling);
}

} // namespace

std::span<const FigureKind> figureKinds() {
    using In = const FigureInputs&;
    static const std::vector<FigureKind> kinds{
        {"collapse", "Collapse", Needs::Study,
         [](In in) { return collapseFigure(in.shown, in.options.collapse); }},
        {"tau", "τ against L", Needs::Study, ofScaling<tauFigure>},
        {"li-sokal", "Li–Sokal ratio", Needs::Study, ofScaling<liSokalFigure>},
        {"tau-exp", "Exponential time", Needs::Study, ofScaling<tauExpFigure>},
        {"specific-heat", "Specific heat against L", Needs::Study, ofScaling<heatFigure>},
        {"p-trend", "p across models", Needs::Study, ofScaling<trendFigure>},
        {"phase-diagram", "Phase diagram", Needs::Nothing,
         [](In in) { return phaseFigure(in.shown, in.options.phase); }},
        {"trace", "Energy trace", Needs::Study,
         [](In in) { return traceFigure(in.shown, in.options.traceL, in.options.units); }},
        {"histogram", "Energy histogram", Needs::Study,
         [](In in) { return histogramFigure(in.shown, in.options.units); }},
        {"relaxation", "Relaxation from both starts", Needs::Study,
         [](In in) {
             return relaxationFigure(in.shown,
                                     relax(relaxationOf(in.shown.study(), in.options.traceL)),
                                     in.options.units);
         }},
        {"clusters", "Cluster sizes", Needs::Lattice,
         [](In in) { return clusterFigure(in.shown.study().parameters.recipe, *in.lattice); },
         "Clus&ters",
         "n(s) is the number of Fortuin–Kasteleyn clusters of s sites, for each site of the "
         "lattice. At a critical point it is a power law."},
        {"magnetisation", "Magnetisation trace", Needs::Lattice,
         [](In in) {
             return magnetisationFigure(in.shown.study().parameters.recipe, *in.lattice);
         }},
        {"hysteresis", "Hysteresis loop", Needs::Lattice,
         [](In in) { return hysteresisFigure(in.shown.study().parameters.recipe, *in.lattice); }},
        {"comparison", "Comparison", Needs::SecondAlgorithm,
         [](In in) { return comparisonFigure(in.shown, in.options.cost); }},
        {"curve", "Curve", Needs::Line,
         [](In in) { return curveFigure(Lines(in.shown), in.options.lines, in.options.units); }},
        {"static-collapse", "Static collapse", Needs::Line,
         [](In in) { return staticCollapseFigure(Lines(in.shown), in.options.lines); }},
        {"tau-xi", "τ against ξ", Needs::Line, [](In in) { return tauXiFigure(Lines(in.shown)); }},
        {"exponents", "Exponents against K", Needs::Line,
         [](In in) { return exponentsFigure(Lines(in.shown), in.options.lines); }},
    };
    return kinds;
}

} // namespace clusterflip
