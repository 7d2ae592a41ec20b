#include "io/describe.h"

#include "io/estimate_text.h"
#include "model/presets.h"

#include <fmt/format.h>

#include <cmath>

namespace clusterflip {

std::string_view programVersion() {
    return CLUSTERFLIP_VERSION;
}

std::string describeModel(const Model& model) {
    const Preset* preset = presetFor(model);
    if (const auto* potts = std::get_if<Potts>(&model)) {
        const std::string_view family = potts->q == 2 ? "Ising" : "Potts";
        return fmt::format("{} (q = {}, J = {:.6g})", preset != nullptr ? preset->title : family,
                           potts->q, potts->J);
    }
    const auto& at = std::get<AshkinTeller>(model);
    const std::string separateJ = at.J == at.Jp ? "" : fmt::format("{:.6g}, ", at.J);
    return fmt::format("{} (J = {}J′ = {:.6g}, K = {:.6g})",
                       preset != nullptr ? preset->title : "Ashkin–Teller", separateJ, at.Jp, at.K);
}

std::string commandFlags(const Parameters& parameters) {
    const Recipe& recipe = parameters.recipe;
    std::string flags;
    if (const Preset* preset = presetFor(recipe.model)) {
        flags = fmt::format("--preset {}", preset->name);
    } else if (const auto* potts = std::get_if<Potts>(&recipe.model)) {
        flags = fmt::format("--model potts --q {} --J {}", potts->q, potts->J);
    } else {
        const auto& at = std::get<AshkinTeller>(recipe.model);
        flags = fmt::format("--model at --J={} --Jp={} --K={}", at.J, at.Jp, at.K);
    }
    flags += fmt::format(" --algorithm {} --L {} --seed {} --replicas {}", recipe.algorithm->name,
                         fmt::join(parameters.sizes, ","), recipe.seed, recipe.replicas);
    const auto addIfSet = [&](std::string_view flag, const auto& value) {
        if (value) {
            flags += fmt::format(" --{} {}", flag, *value);
        }
    };
    addIfSet("burn-in", recipe.burnIn);
    addIfSet("sweeps", parameters.stop.sweeps);
    addIfSet("taus", parameters.stop.taus);
    addIfSet("time", parameters.stop.seconds);
    return flags;
}

std::string describeStatus(const SizeSnapshot& size) {
    const SeriesAnalysis& series = size.result->energySeries;
    if (series.status != Status::Short) {
        return std::string(statusName(series.status));
    }
    if (size.burningIn) {
        return "short: burning in";
    }
    const auto missing = static_cast<double>(series.samplesMissing(kReliableTaus));
    if (missing == 0) {
        return "short: chains need more sweeps";
    }
    return fmt::format("short: {}{} more sweeps", series.tauInt ? "" : "≥ ",
                       formatRoughly(missing));
}

std::optional<std::string> caveat(const Model& model) {
    const auto* potts = std::get_if<Potts>(&model);
    constexpr double kNearTransition = 0.05;
    if (potts != nullptr && potts->q > 4 &&
        std::abs(potts->J / criticalPottsCoupling(potts->q) - 1) < kNearTransition) {
        return "For q > 4 the transition is first order: a chain may stay in one phase, and its "
               "results then describe that phase alone.";
    }
    return std::nullopt;
}

} // namespace clusterflip
