#include "study/parameters.h"

#include "model/input_error.h"
#include "model/presets.h"
#include "platform/machine.h"
#include "stats/series_analysis.h"

#include <fmt/core.h>

namespace clusterflip {
namespace {

void validateSizes(const std::vector<int>& sizes) {
    if (sizes.empty() || sizes.size() > kMaxSizeCount) {
        throw InputError("L", fmt::format("give 1 to {} sizes, such as 16,32,64", kMaxSizeCount));
    }
    for (const int L : sizes) {
        if (L < 2 || L > kMaxSize) {
            throw InputError("L", fmt::format("L must be from 2 to {}, not {}", kMaxSize, L));
        }
    }
}

template <typename Number>
void requirePositive(const std::optional<Number>& number, const char* setting) {
    if (number && !(*number > 0)) {
        throw InputError(setting, fmt::format("{} must be more than 0, not {}", setting, *number));
    }
}

} // namespace

Parameters defaultParameters() {
    const Model& model = presets().front().model;
    return {.recipe = {.model = model, .algorithm = &defaultAlgorithm(model)},
            .sizes = {16, 32, 64, 128},
            .stop = {.taus = kReliableTaus}};
}

double bytesNeeded(const Parameters& parameters) {
    // At worst every site is a run, with a parent and a colour. The rest is bit planes.
    constexpr double kRunBytes = 5;
    constexpr int kWorkingPlanes = 19;
    const double siteBytes =
        kRunBytes + (planeCount(stateCount(parameters.recipe.model)) + kWorkingPlanes) / 8.0;
    double bytes = 0;
    for (const double L : parameters.sizes) {
        bytes += siteBytes * L * L + LaggedSums::kMaxBytes;
    }
    return bytes * parameters.recipe.replicas;
}

void requireMemory(double bytes) {
    constexpr double kGiB = 0x1p30;
    const auto available = static_cast<double>(machine::memoryLimit());
    if (bytes > available) {
        throw InputError("L", fmt::format("these lattices need up to {:.1f} GiB of memory, and "
                                          "there is {:.1f} GiB; choose smaller sizes or fewer "
                                          "replicas",
                                          bytes / kGiB, available / kGiB));
    }
}

void validate(const Parameters& parameters) {
    const Recipe& recipe = parameters.recipe;
    validate(recipe.model);
    requireFit(*recipe.algorithm, recipe.model);
    if (recipe.replicas < 1 || recipe.replicas > kMaxReplicas) {
        throw InputError("replicas", fmt::format("replicas must be from 1 to {}, not {}",
                                                 kMaxReplicas, recipe.replicas));
    }
    if (recipe.burnIn && *recipe.burnIn < 0) {
        throw InputError("burn-in",
                         fmt::format("the burn-in must be 0 or more, not {}", *recipe.burnIn));
    }
    validateSizes(parameters.sizes);
    requirePositive(parameters.stop.sweeps, "sweeps");
    requirePositive(parameters.stop.taus, "taus");
    requirePositive(parameters.stop.seconds, "time");
    requireMemory(bytesNeeded(parameters));
}

} // namespace clusterflip
