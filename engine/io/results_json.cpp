#include "io/results_json.h"

#include "io/describe.h"
#include "io/quantities.h"

#include <nlohmann/json.hpp>

namespace clusterflip {
namespace {

template <typename Value>
Json orNull(const std::optional<Value>& value) {
    return value ? Json(*value) : Json();
}

Json sizeJson(const SizeResult& size) {
    Json json = summaryJson(size);
    json.update({{"rho", Json::array()}, {"rho_error", Json::array()}});
    for (const Estimate& rho : rhoAtEveryLag(size.energySeries.rho)) {
        json["rho"].push_back(rho.value);
        json["rho_error"].push_back(rho.error);
    }
    return json;
}

} // namespace

Json toJson(const MaybeEstimate& estimate) {
    return estimate ? Json{{"value", estimate->value}, {"error", estimate->error}} : Json();
}

Json toJson(const Parameters& parameters) {
    const Recipe& recipe = parameters.recipe;
    Json json{{"model", modelName(recipe.model)}, {"dim", 2}};
    if (const auto* potts = std::get_if<Potts>(&recipe.model)) {
        json.update({{"q", potts->q}, {"J", potts->J}});
    } else {
        const auto& at = std::get<AshkinTeller>(recipe.model);
        json.update({{"J", at.J}, {"Jp", at.Jp}, {"K", at.K}});
    }
    json.update({{"algorithm", recipe.algorithm->name},
                 {"L", parameters.sizes},
                 {"seed", recipe.seed},
                 {"replicas", recipe.replicas},
                 {"burn_in", orNull(recipe.burnIn)},
                 {"sweeps", orNull(parameters.stop.sweeps)},
                 {"taus", orNull(parameters.stop.taus)},
                 {"time", orNull(parameters.stop.seconds)}});
    return json;
}

Json summaryJson(const SizeResult& size) {
    const SeriesAnalysis& series = size.energySeries;
    const bool isShort = series.status == Status::Short;
    Json json{{"L", size.L},
              {"sweeps", series.samples},
              {"discarded", size.discarded},
              {"status", statusName(series.status)},
              {"sweeps_needed", isShort ? Json(series.samplesMissing(kReliableTaus)) : Json()}};
    for (const Quantity& quantity : size.layers ? ashkinTellerQuantities() : commonQuantities()) {
        json[std::string(quantity.name)] = toJson(quantity.of(size));
    }
    json["window"] = orNull(series.window);
    return json;
}

Json toJson(const StudySnapshot& study) {
    Json sizes = Json::array();
    Json sizeTimes = Json::array();
    for (const SizeSnapshot& size : study.sizes) {
        sizes.push_back(sizeJson(*size.result));
        sizeTimes.push_back({{"L", size.result->L}, {"cpu_seconds", size.cpuSeconds}});
    }
    Json warnings = Json::array();
    if (const auto warning = caveat(study.parameters)) {
        warnings.push_back(*warning);
    }
    return {{"version", programVersion()},
            {"parameters", toJson(study.parameters)},
            {"sizes", sizes},
            {"warnings", warnings},
            {"timing", {{"seconds", study.seconds}, {"sizes", sizeTimes}}}};
}

} // namespace clusterflip
