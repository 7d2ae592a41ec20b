#include "report/results_json.h"

#include "analysis/li_sokal.h"
#include "lattice/instruction_set.h"
#include "measure/observables.h"
#include "report/describe.h"
#include "report/scaling_output.h"
#include "study/parameter_table.h"

#include <nlohmann/json.hpp>

namespace clusterflip {
namespace {

Json histogramJson(const std::vector<HistogramBin>& bins) {
    Json json{
        {"energy", Json::array()}, {"density", Json::array()}, {"density_error", Json::array()}};
    for (const HistogramBin& bin : bins) {
        json["energy"].push_back(bin.centre);
        json["density"].push_back(bin.density.value);
        json["density_error"].push_back(bin.density.error);
    }
    return json;
}

Json modeJson(const Model& model, const SizeResult& size) {
    Json json;
    for (std::size_t i = 0; i < size.slowestMode.size(); ++i) {
        json[std::string(modePartsOf(model)[i].name)] = size.slowestMode[i];
    }
    return json;
}

int samplesIn(const SizeResult& size) {
    return std::max(1, static_cast<int>(size.placements.size()));
}

Json sizeJson(const Recipe& recipe, const SizeSnapshot& snapshot) {
    const SizeResult& size = *snapshot.result;
    Json json = summaryJson(recipe.model, size);
    const std::optional<LiSokal> exact = liSokal(recipe, size);
    json.update(
        {{"replicas",
          snapshot.merged.empty() ? replicasOf(recipe, size.L) : snapshot.chains / samplesIn(size)},
         {"tau_exp_fit", tailJson(size.energySeries)},
         {"slowest_mode", modeJson(recipe.model, size)},
         {"bonds", toJson(scaled(size.bondSeries.mean, 1 / volumeOf(recipe.model, size.L)))},
         {"rho1_bonds_formula", exact ? toJson(exact->rho1) : Json()},
         {"li_sokal_bound", exact ? toJson(exact->leastTau) : Json()}});
    json.update(rhoJson(size.energySeries, "rho"));
    json.update(rhoJson(size.mSquaredSeries, "rho_m2"));
    if (recipe.geometry) {
        json["correlation"] = json["correlation_error"] = Json::array();
    }
    for (const Estimate& each : size.correlation) {
        json["correlation"].push_back(each.value);
        json["correlation_error"].push_back(each.error);
    }
    json["histogram"] = histogramJson(size.histogram);
    return json;
}

} // namespace

Json toJson(const MaybeEstimate& estimate) {
    return estimate ? Json{{"value", estimate->value}, {"error", estimate->error}} : Json();
}

Json rhoJson(const SeriesAnalysis& series, const std::string& key) {
    Json values = Json::array();
    Json errors = Json::array();
    for (const Estimate& rho : rhoAtEveryLag(series.rho)) {
        values.push_back(rho.value);
        errors.push_back(rho.error);
    }
    return {{key, values}, {key + "_error", errors}};
}

Json tailJson(const SeriesAnalysis& series) {
    const std::optional<TailFit>& fit = series.tail.deep;
    return fit ? Json{{"first_lag", fit->firstLag},
                      {"last_lag", fit->lastLag},
                      {"chi2", fit->chi2},
                      {"dof", fit->dof},
                      {"rough", series.tailIsRough()}}
               : Json();
}

Json toJson(const Parameters& parameters) {
    Json json;
    for (const RunParameter& row : runParameters()) {
        if (const std::optional<ParameterValue> value = row.access.get(parameters)) {
            json[row.key()] = std::visit(
                [&]<typename T>(const T& held) {
                    if constexpr (std::is_same_v<T, std::monostate>) {
                        return orNull(row.textIn(parameters));
                    } else {
                        return Json(held);
                    }
                },
                *value);
        }
    }
    // Even a model without --dim has a dimension.
    json["dim"] = dimension(parameters.recipe.model);
    if (const Share& share = parameters.share; !share.whole()) {
        json.update({{"shard_count", share.count},
                     {"shards", share.shards},
                     {"missing_shards", share.missing()}});
    }
    return json;
}

Json summaryJson(const Model& model, const SizeResult& size) {
    const SeriesAnalysis& series = size.energySeries;
    const bool isShort = series.status == Status::Short;
    Json json{{"L", size.L},
              {"sweeps", series.samples},
              {"discarded", size.discarded},
              {"status", statusName(series.status)},
              {"events", orNull(series.events)},
              {"sweeps_needed", isShort ? Json(series.samplesMissing(kReliableTaus)) : Json()}};
    for (const Observable* observable : observablesOf(model)) {
        json[observable->name] = toJson(size[*observable]);
    }
    if (const auto facts = factsOf(model); facts->temperature()) {
        // An infinite T is written as null.
        Json& textbook = json["textbook"] = {{"T", *facts->temperature()}};
        const std::optional<TextbookScale> scale = facts->textbookScale();
        for (const InUnits& each : textbookQuantitiesOf(model)) {
            textbook[each.form->name] =
                scale ? toJson(each.form->from(*scale)(size[*each.observable])) : Json();
        }
    }
    json.update({{"window", orNull(series.window)},
                 {"window_m2", orNull(size.mSquaredSeries.window)},
                 {"status_m2", statusName(size.mSquaredSeries.status)},
                 {"starts_met", orNull(size.startsMet)},
                 {"stuck", size.stuck}});
    if (disorderOf(model)) {
        json["samples"] = samplesIn(size);
    }
    if (size.clustersPerSweep) {
        json.update({{"clusters_per_sweep", *size.clustersPerSweep},
                     {"flipped_per_sweep", toJson(size.flippedPerSweep)}});
    }
    return json;
}

Json toJson(const StudySnapshot& study, const FitRule& rule) {
    Json sizes = Json::array();
    Json sizeTimes = Json::array();
    for (const SizeSnapshot& size : study.sizes) {
        if (size.chains == 0) {
            continue;
        }
        sizes.push_back(sizeJson(study.parameters.recipe, size));
        sizeTimes.push_back({{"L", size.result->L},
                             {"cpu_seconds", size.cpuSeconds},
                             {"seconds_per_sweep", size.secondsPerSweep}});
    }
    Json parameters = toJson(study.parameters);
    parameters["seeds"] = study.seeds();
    return {{"version", programVersion()},
            {"parameters", parameters},
            {"finished", study.finished() && !study.failure},
            {"sizes", sizes},
            {"scaling", toJson(analyseScaling(study, rule))},
            {"warnings", warningsOn(study)},
            {"timing",
             {{"seconds", study.seconds},
              {"sizes", sizeTimes},
              {"instruction_set", instructionSetInUse()}}}};
}

} // namespace clusterflip
