#include "report/results_text.h"

#include "measure/observables.h"
#include "report/describe.h"
#include "report/describe_place.h"
#include "report/dynamics_output.h"
#include "report/estimate_text.h"
#include "report/fit_output.h"
#include "report/result_columns.h"
#include "report/scaling_output.h"
#include "report/table.h"

#include <fmt/format.h>

#include <algorithm>

namespace clusterflip {
namespace {

Table tableOf(const StudySnapshot& study, const std::vector<std::string>& names) {
    Table table{.columns = {"L"}};
    for (const SizeSnapshot& size : study.sizes) {
        table.rows.push_back({size.result->L});
    }
    for (const std::string& name : names) {
        table.columns.emplace_back(observableNamed(name).symbol);
        for (std::size_t i = 0; i < study.sizes.size(); ++i) {
            table.rows[i].emplace_back((*study.sizes[i].result)[name]);
        }
    }
    return table;
}

std::string notes(const StudySnapshot& study, bool details) {
    std::string text = fmt::format("{}\n", kTauConvention);
    const auto noteIfAny = [&](auto applies, const char* note) {
        if (std::any_of(study.sizes.begin(), study.sizes.end(),
                        [&](const SizeSnapshot& size) { return applies(*size.result); })) {
            text.append(note).append("\n");
        }
    };
    const auto has = [](Status status) {
        return [status](const SizeResult& size) { return size.energySeries.status == status; };
    };
    noteIfAny(has(Status::Short), "short: the run is under 10⁴ τ_int long, so errors are rough. A "
                                  "dash marks a value that needs a longer run.");
    noteIfAny(has(Status::Constant), "constant: the energy never changed, so it has no τ_int.");
    noteIfAny([&](const SizeResult& size) { return has(Status::Drifting)(size) && !size.stuck; },
              "drifting: the energy is not in equilibrium; set a longer --burn-in.");
    for (const SizeSnapshot& size : study.sizes) {
        const SizeResult& result = *size.result;
        if (const bool isRescaled = sweepLength(result) != 1;
            result.clustersPerSweep && (details || isRescaled)) {
            text += fmt::format(
                "L = {}: a sweep is {:.4g} clusters, which together flip {} times the number of "
                "sites.{}\n",
                result.L, *result.clustersPerSweep, formatEstimate(result.flippedPerSweep),
                isRescaled ? " The fits multiply the autocorrelation times by that factor." : "");
        }
    }
    noteIfAny([](const SizeResult& size) { return size["susceptibility"] && !size["xi"]; },
              factsOf(study.parameters.recipe.model)->fieldBreaksSymmetry()
                  ? "ξ has no value in a field."
                  : "ξ has no value in the ordered phase, nor where it is too short to be seen.");
    if (!study.finished() || study.failure) {
        text += "The run has not yet reached its planned length.\n";
    }
    for (const std::string& warning : warningsOn(study)) {
        text += warning + '\n';
    }
    return text;
}

/// What the study has found, a sentence to a line.
std::string conclusionOf(const StudySnapshot& study, const Scaling& scaling) {
    const Recipe& recipe = study.parameters.recipe;
    std::vector<std::string> lines;
    if (!layerOrdersOf(recipe.model).empty()) {
        lines.push_back(fmt::format("Phase: {}.", describePlace(study)));
    }
    if (scaling.z.longestTime) {
        lines.push_back(describeForgetting(scaling.z));
    }
    // One size is no attempt at an exponent, so it needs no word on why there is none.
    if (study.sizes.size() > 1) {
        lines.push_back(describeGrowthOfTime(scaling.z));
    }
    if (const PublishedModel* paper = publishedFor(recipe); paper != nullptr && scaling.z.fit) {
        lines.push_back(fmt::format("For comparison, {}.", describePublished(paper->z)));
    }
    if (scaling.collapse.departure) {
        lines.push_back("Against t/τ_int, the autocorrelations of " +
                        describeCollapse(scaling.collapse));
    }
    if (recipe.geometry) {
        lines.push_back(recipe.algorithm->buildsAllClusters
                            ? describeDimension(scaling, dimension(recipe.model))
                            : "The geometry of the clusters needs an algorithm that builds all "
                              "clusters, such as Swendsen–Wang.");
    }
    return lines.empty() ? "" : asLines(lines) + '\n';
}

/// The tables that follow the main one. A field and --geometry each ask for theirs.
std::string furtherTables(const StudySnapshot& study, const Scaling& scaling, bool details) {
    const Recipe& recipe = study.parameters.recipe;
    std::string text;
    if (const OrderParameters orders = layerOrdersOf(recipe.model); !orders.empty() && details) {
        std::vector<std::string> names;
        for (const OrderParameter& order : orders) {
            names.push_back(order.nameOf("magnetisation"));
        }
        names.insert(names.end(), {"energy_sigma", "energy_tau", "energy_sigmatau"});
        text += toAlignedText(tableOf(study, names)) + '\n';
    }
    if (fieldOf(recipe.model) != 0) {
        text +=
            toAlignedText(tableOf(study, {"magnetisation_signed", "susceptibility_signed"})) + '\n';
    }
    if (recipe.geometry) {
        text += toAlignedText(geometryTable(study)) + '\n';
    }
    return details ? text + scalingText(study, scaling) : text;
}

} // namespace

std::string resultsText(const StudySnapshot& study, const FitRule& rule, Printing printing) {
    const Units units = printing.units;
    const Recipe& recipe = study.parameters.recipe;
    const auto facts = factsOf(recipe.model);
    const std::string replicas = !recipe.replicas ? ", automatic replicas"
                                 : *recipe.replicas > 1
                                     ? fmt::format(", {} replicas", *recipe.replicas)
                                     : "";
    const Scaling scaling = analyseScaling(study, rule);
    const std::string heading =
        fmt::format("{}, {} algorithm, {}\n{}{}\n\n", facts->title(units), recipe.algorithm->title,
                    study.isMerged() ? describeMerging(study.seeds())
                                     : fmt::format("seed {}{}", recipe.seed, replicas),
                    facts->hamiltonian(units),
                    unitsFor(recipe.model, units) == Units::Textbook && printing.details
                        ? ". The later tables have the units of the paper, Salas (2000)."
                        : "");
    return heading + conclusionOf(study, scaling) + toAlignedText(tabulate(study, units)) + '\n' +
           furtherTables(study, scaling, printing.details) +
           (scaling.z.fit ? fmt::format("{}\n", kSystematicMeaning) : "") +
           notes(study, printing.details) +
           (printing.details ? "" : "--details prints every table and fit.\n");
}

} // namespace clusterflip
