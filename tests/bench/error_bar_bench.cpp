// Prints the table on τ_int in docs/validation.md. Each long chain is cut into stretches, whose
// estimates are compared with each other and with that of the whole.
#include "measure/chain.h"
#include "model/presets.h"
#include "stats/series_analysis.h"
#include "support/fixtures.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <cmath>

namespace clusterflip::test {
namespace {

struct Series {
    std::string name;
    Recipe recipe;
    int L = 0;
    double roughTau = 0;
    double taus = 3e6;
};

std::vector<double> nextEnergies(Chain& chain, std::size_t count) {
    std::vector<double> energies;
    energies.reserve(count);
    while (energies.size() < count) {
        chain.step();
        if (chain.measured() > 0) {
            energies.push_back(chain.lastMeasured().energy);
        }
    }
    return energies;
}

void printRow(const Series& series) {
    Chain chain(series.recipe, series.L, 0);
    const std::vector<double> energies =
        nextEnergies(chain, static_cast<std::size_t>(std::ceil(series.taus * series.roughTau)));
    const double truth = analyseSamples(energies).tauInt.value().value;
    std::vector<std::string> errors;
    std::vector<std::string> scatters;
    std::vector<std::string> biases;
    for (const double taus : {1e3, 1e4, 1e6}) {
        // The whole must be much longer than a stretch to serve as the truth.
        constexpr std::size_t kFewestInWhole = 15;
        constexpr std::size_t kFewestStretches = 100;
        constexpr std::size_t kMostStretches = 1000;
        const auto length = static_cast<std::size_t>(taus * truth);
        const std::size_t inWhole = energies.size() / length;
        if (inWhole < kFewestInWhole) {
            break;
        }
        const std::size_t count = std::clamp(inWhole, kFewestStretches, kMostStretches);
        std::vector<Estimate> runs;
        Estimate mean;
        for (std::size_t i = 0; i < count; ++i) {
            // Stretches that the whole lacks are made one by one, as all would not fit in memory.
            const SeriesAnalysis stretch =
                i < inWhole ? analyseSamples(std::span(energies).subspan(i * length, length))
                            : analyseSamples(nextEnergies(chain, length));
            runs.push_back(stretch.tauInt.value());
            mean.value += runs.back().value / static_cast<double>(count);
            mean.error += runs.back().error / static_cast<double>(count);
        }
        errors.push_back(fmt::format("{:#.2g}%", 100 * mean.error / truth));
        scatters.push_back(fmt::format("{:.2f}", scatterOverError(runs)));
        biases.push_back(fmt::format("{:.1f}", (mean.value - truth) / mean.error));
    }
    fmt::print("| {}, L = {} | {:.1f} | {} | {} | {} |\n", series.name, series.L, truth,
               fmt::join(errors, ", "), fmt::join(scatters, ", "), fmt::join(biases, ", "));
    std::fflush(stdout);
}

void printTable() {
    const auto critical = [](const char* preset, std::string_view algorithm = {}) {
        return recipeFor(presetNamed(preset).model, algorithm);
    };
    const std::vector<Series> all{
        {"Ising, checkerboard", critical("ising", "checkerboard"), 6, 6.1, 1.6e7},
        {"Ising", critical("ising"), 3, 1.8, 2e7},
        {"X2, direct", critical("x2", "direct"), 2, 2.1, 2e7},
        {"Ising, heat bath", critical("ising", "heatbath"), 4, 1.6, 2e7},
        {"Ising", critical("ising"), 16, 3.3},
        {"Ising", critical("ising"), 32, 4.1},
        {"q = 3", critical("potts3"), 16, 9},
        {"ZF", critical("zf"), 12, 7.8},
        {"q = 10", recipeFor(Potts{10, criticalPottsCoupling(10)}), 4, 29},
        {"Ising, Wolff", critical("ising", "wolff"), 16, 1.4},
        {"Ising, Metropolis", critical("ising", "metropolis"), 10, 12.5}};
    for (const Series& series : all) {
        printRow(series);
    }
}

} // namespace
} // namespace clusterflip::test

int main() try { clusterflip::test::printTable(); } catch (const std::exception& error) {
    std::fputs(error.what(), stderr);
    return 1;
}
