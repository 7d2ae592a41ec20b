#include "analysis/critical.h"
#include "figure/study_figure.h"
#include "settings/lattice_settings.h"

#include <cmath>

namespace clusterflip {
namespace {

FigurePage clusterPage(const FigureInputs& in) {
    const LatticePicture& picture = *in.lattice;
    const LatticeSnapshot& lattice = *picture.lattice;
    const double volume = volumeOf(lattice.recipe.model, lattice.L);
    Figure figure{.title =
                      titleOf(lattice.recipe.model, *lattice.recipe.algorithm, in[setting::kUnits]),
                  .x = {"cluster size s", 0.7, 1.5 * volume, true},
                  .y = {"clusters per site, n(s)", 0.02 / volume / volume, 2, true},
                  .data = {.columns = {"s", withErrors("n")}},
                  .notes = {"Bins double in width. Errors are rough below a few hundred sweeps."}};
    if (picture.clusterDistribution.empty()) {
        figure.placeholder = "It appears after about 20 sweeps of the lattice on show.";
        return {figure};
    }
    Series measured{QString("L = %1, %2 sweeps%3")
                        .arg(lattice.L)
                        .arg(picture.sweepsCounted)
                        .arg(picture.censusIsSettled ? "" : ", not yet settled"),
                    {.colour = colour::kInk, .marker = 0, .fill = Fill::Solid},
                    {},
                    {nameOfSize(lattice.L)}};
    for (const HistogramBin& bin : picture.clusterDistribution) {
        measured.points.push_back({bin.centre, bin.density.value, bin.density.error});
        figure.data.rows.push_back({bin.centre, bin.density});
    }
    if (const auto critical = criticalPointOf(lattice.recipe.model);
        critical && critical->clusterDimension) {
        // n(s) falls as s^−(1 + d/D) at a critical point, where D is the clusters' dimension.
        const double exponent = 1 + dimension(lattice.recipe.model) / *critical->clusterDimension;
        const DataPoint through = measured.points[measured.points.size() / 3];
        const auto at = [&](double s) {
            return DataPoint{s, through.y * std::pow(s / through.x, -exponent)};
        };
        figure.series.push_back({QString("exact slope −%1").arg(exponent, 0, 'f', 3),
                                 {.line = Line::Dashed},
                                 {at(1), at(volume)},
                                 {"exact_slope"}});
    }
    figure.series.push_back(measured);
    FigurePage page{.figure = figure,
                    .obstacle = picture.censusIsComplete
                                    ? ""
                                    : "the window did not count every sweep of the lattice"};
    if (!picture.censusIsSettled) {
        page.verdict = {"The lattice may not have forgotten its start yet, so n(s) may still "
                        "change by more than its errors."};
    }
    return page;
}

} // namespace

FigureKind clusterKind() {
    using namespace setting;
    return {
        .name = "clusters",
        .title = "Cluster sizes",
        .topic = "Cluster sizes",
        .tip = "n(s) is the number of Fortuin–Kasteleyn clusters that have s sites, divided by the "
               "number of sites of the lattice. At a critical point it is a power law.",
        .hint = "These are the clusters of the lattice on show: a faster pace counts more.",
        .source = censusSource(),
        .settings = {&kShowL, &kDrive, &kCycle, &kQuench, &kClusterLayer},
        .make = clusterPage,
        .objection = [](const Recipe& recipe) {
            return recipe.algorithm->buildsAllClusters
                       ? nullptr
                       : "This needs an algorithm that builds all clusters, such as Swendsen–Wang.";
        }};
}

} // namespace clusterflip
