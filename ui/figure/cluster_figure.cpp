#include "figure/cluster_figure.h"

#include "analysis/critical.h"
#include "figure/study_figure.h"
#include "report/describe.h"
#include "style/rich_text.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <cmath>

namespace clusterflip {
namespace {

/// n(s) falls as s^−(1 + d/D) at a critical point, D being the clusters' fractal dimension.
std::optional<double> fisherExponent(const Model& model) {
    const auto* potts = std::get_if<Potts>(&model);
    if (potts == nullptr || potts->dim != 2 || !criticalPointOf(model)) {
        return std::nullopt;
    }
    return 1 + 2 / (potts->q == 3 ? 28.0 / 15 : 15.0 / 8);
}

} // namespace

std::vector<std::string> provenanceOf(const Recipe& recipe, const LatticePicture& picture,
                                      const std::string& flags) {
    const LatticeSnapshot& lattice = *picture.lattice;
    std::vector notes{fmt::format("Made by: clusterflip {} --algorithm {} --seed {} --start {} "
                                  "--show-L {} --show-sweeps {}{}{} {} --slice {} {} --export FILE",
                                  modelFlags(lattice.model), recipe.algorithm->name, recipe.seed,
                                  nameIn(kStarts, recipe.start), lattice.L, lattice.sweep,
                                  lattice.moves == Moves::ByHand ? " --quench" : "",
                                  lattice.drive == Drive::Steady
                                      ? ""
                                      : fmt::format(" --drive {}", nameIn(kDrives, lattice.drive)),
                                  picture.style.flags(), fmt::join(lattice.slice, ","), flags)};
    if (!lattice.repeatable) {
        notes.emplace_back(
            "This chain was changed on its way, so the command gives another of its kind.");
    }
    return notes;
}

Figure clusterFigure(const Recipe& recipe, const LatticePicture& picture) {
    const LatticeSnapshot& lattice = *picture.lattice;
    const double volume = volumeOf(lattice.model, lattice.L);
    Figure figure{
        .name = "clusters",
        .title = toQt(fmt::format("{}, {}", describeModel(lattice.model), recipe.algorithm->title)),
        .x = {"cluster size s", 0.7, 1.5 * volume, true},
        .y = {"clusters per site, n(s)", 0.02 / volume / volume, 2, true},
        .data = {.columns = {"s", "n", "n_error"}},
        .notes = provenanceOf(recipe, picture, "--figure clusters")};
    figure.notes.emplace_back("Bins double in width. Errors are rough below a few hundred sweeps.");
    if (picture.clusterDistribution.empty()) {
        figure.placeholder = recipe.algorithm->buildsAllClusters
                                 ? "It appears after about 20 sweeps of the lattice on show."
                                 : "This algorithm does not build all clusters.";
        return figure;
    }
    Series measured{QString("L = %1, %2 sweeps").arg(lattice.L).arg(picture.sweepsCounted),
                    {.colour = colour::kInk, .marker = 0, .fill = Fill::Solid},
                    {},
                    {nameOfSize(lattice.L)}};
    for (const HistogramBin& bin : picture.clusterDistribution) {
        measured.points.push_back({bin.centre, bin.density.value, bin.density.error});
        figure.data.rows.push_back({fmt::to_string(bin.centre), fmt::to_string(bin.density.value),
                                    fmt::to_string(bin.density.error)});
    }
    if (const std::optional<double> exponent = fisherExponent(lattice.model)) {
        const DataPoint through = measured.points[measured.points.size() / 3];
        const auto at = [&](double s) {
            return DataPoint{s, through.y * std::pow(s / through.x, -*exponent)};
        };
        figure.series.push_back({QString("exact slope −%1").arg(*exponent, 0, 'f', 3),
                                 {.line = Line::Dashed},
                                 {at(1), at(volume)},
                                 {"exact_slope"}});
    }
    figure.series.push_back(measured);
    return figure;
}

} // namespace clusterflip
