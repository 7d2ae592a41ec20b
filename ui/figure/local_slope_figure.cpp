#include "figure/scaling_page.h"
#include "style/rich_text.h"

#include <fmt/format.h>

namespace clusterflip {
namespace {

void addLevel(SizePlot& plot, const std::string& item, const QString& label,
              const SeriesStyle& style, Span sizes, double level) {
    plot.addCurve(item, label, style, sizes.first, sizes.last,
                  [level](double /*L*/) { return level; });
    plot.include(level);
}

/// The least slope that theory allows, over all sizes.
void addLeastSlope(SizePlot& plot, const Run& run, const Scaling& scaling, RhoOf series) {
    const Span sizes{1.0 * run.parameters.sizes.front(), 1.0 * run.parameters.sizes.back()};
    if (const std::optional<LeastSlope> least = leastSlopeOf(run, scaling, series)) {
        addLevel(plot, least->item, toQt(least->label),
                 {.colour = colour::kFaintInk, .line = Line::DashDot}, sizes, least->slope);
    }
}

FigurePage localSlopePage(const FigureInputs& in) {
    const Overlay& shown = in.shown;
    const RhoOf series = in[setting::kObservable];
    const std::vector<Scaling> scalings = scalingsOf(in, series);
    const bool several = shown.runs.size() > 1;
    SizePlot plot = scalingPlot(in, scalings);
    for (std::size_t index = 0; const Run& run : shown.runs) {
        const Scaling& scaling = scalings[index++];
        const SizeFit& fit = scaling.tau.power();
        const std::string symbol = symbolIn(scaling.z.regime, "z");
        const SeriesStyle key = plot.turnTo(run);
        if (fit.exponent()) {
            addLevel(plot, "fit_power",
                     several ? QString() : "fitted " + exponentLabel(symbol, fit), key,
                     {fit.Lmin, fit.Lmax}, fit.exponent()->value);
        }
        if (several) {
            plot.addKey(nameOf(run),
                        labelOf(run) +
                            (fit.exponent() ? ": " + exponentLabel(symbol, fit) : QString()),
                        key);
        } else {
            addLeastSlope(plot, run, scaling, series);
        }
        plot.addPoints("local_slope", {}, {.colour = key.colour, .marker = 0},
                       {localSlopes(scaling.tau.points.usable)});
    }
    plot.addNote("Each point is the slope between two neighbouring sizes, at their geometric mean. "
                 "Neighbouring points share a size, so their errors are anticorrelated.");
    return scalingPage(
        std::move(plot).finish(
            "local slope of τ_int" + ofSeries(series), false,
            toQt(fmt::format("A slope needs 2 sizes run for {} τ_int.", kTausForFits))),
        shown, scalings, &Scaling::tau, "z");
}

} // namespace

FigureKind localSlopeKind() {
    return {.name = "local-slope",
            .title = "Local slope against L",
            .topic = "Local slope",
            .tip = "The slope of τ_int on a log–log plot, between each two neighbouring sizes. A "
                   "pure power gives a level row of points. If they drift, the fitted z describes "
                   "only these sizes, and not the limit of large L.",
            .settings = {&setting::kObservable, &setting::kLmin, &setting::kLmax},
            .make = localSlopePage};
}

} // namespace clusterflip
