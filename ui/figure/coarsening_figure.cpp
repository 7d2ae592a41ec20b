#include "figure/line_plot.h"
#include "figure/study_figure.h"
#include "settings/lattice_settings.h"

#include <fmt/format.h>

#include <cmath>

namespace clusterflip {
namespace {

std::string verdictOn(const LatticeSnapshot& lattice, std::optional<std::int64_t> end) {
    if (factsOf(lattice.recipe.model)->relativeTemperature() >= 1) {
        return "Domains only keep growing below T_c. Here the lattice just comes to equilibrium.";
    }
    return end ? fmt::format("After {} sweeps the domains are as large as the lattice.", *end)
           : lattice.recipe.algorithm->isLocal
               ? "Under a local update, domains grow as √t."
               : "Whole clusters flip at once, so this will be over in a few sweeps.";
}

FigurePage coarseningPage(const FigureInputs& in) {
    const LatticeSnapshot& lattice = *in.lattice->lattice;
    const double inEquilibrium = *in.data<double>();
    Figure figure{
        .title = titleOf(lattice),
        .x = {"sweeps after the quench, t", 0.8,
              1.25 * std::pow(10, std::ceil(std::log10(
                                      std::max(100.0, static_cast<double>(lattice.sweep))))),
              true},
        .y = {"domain size ℓ (sites)", 1, std::max(10.0, 1.5 * lattice.L), true},
        .data = {.columns = {"sweep", "length"}},
        .notes = {fmt::format("The length is 1/(u − {:.4f}), where u is the share of unsatisfied "
                              "bonds and the number subtracted is its value in equilibrium.",
                              inEquilibrium),
                  "Each value is that of one configuration, and so has no error."}};
    Series measured{
        "measured", {.colour = colour::kBlue, .marker = 0, .markerScale = 0.7}, {}, {"length"}};
    std::optional<std::int64_t> end;
    for (const auto& [sweep, unsatisfied] : in.lattice->coarsening) {
        // A length beyond L is only the noise of the equilibrium.
        if ((unsatisfied - inEquilibrium) * lattice.L < 1) {
            end = sweep;
            break;
        }
        const DataPoint point{static_cast<double>(sweep), 1 / (unsatisfied - inEquilibrium)};
        figure.data.rows.push_back({sweep, point.y});
        constexpr double kLeastGap = 1.08;
        if (measured.points.empty() || point.x > kLeastGap * measured.points.back().x) {
            measured.points.push_back(point);
        }
    }
    if (measured.points.empty()) {
        figure.placeholder = end ? "The domains stopped growing within the first sweep."
                                 : "The plot begins with the next sweep.";
        return {figure};
    }
    if (hidesExactValues(in.view)) {
        figure.series = {measured};
        return {figure};
    }
    // The guide line goes through a point after the first few sweeps, which are not yet typical.
    constexpr std::size_t kTypical = 19;
    const DataPoint through = measured.points[std::min(kTypical, measured.points.size() / 2)];
    const auto at = [&](double t) { return DataPoint{t, through.y * std::sqrt(t / through.x)}; };
    figure.series = {{"slope ½", {.line = Line::Dashed}, {at(1), at(figure.x.max)}, {"slope"}},
                     measured};
    return {.figure = figure, .verdict = {verdictOn(lattice, end)}};
}

} // namespace

FigureKind coarseningKind() {
    return {.name = "coarsening",
            .title = "Coarsening",
            .topic = "Coarsening",
            .tip = "A quench is a sudden cooling from random spins. Domains of equal spins then "
                   "grow, and their size is measured as one over the density of their walls.",
            .source = quenchSource(),
            .settings = {&setting::kShowL, &setting::kQuench, &setting::kExact},
            .make = coarseningPage,
            .objection =
                [](const Recipe& recipe) {
                    return canHaveField(recipe.model) && fieldOf(recipe.model) == 0
                               ? nullptr
                               : "This figure is only for the Potts model with no field.";
                },
            .lack =
                [](const FigureInputs& in) {
                    return in.lattice && in.lattice->lattice->quenched ? Lack::Nothing
                                                                       : Lack::Quench;
                }};
}

} // namespace clusterflip
