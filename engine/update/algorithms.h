#pragma once

#include "update/update.h"

#include <memory>
#include <optional>
#include <span>
#include <string>
#include <string_view>

namespace clusterflip {

struct Algorithm {
    std::string_view name; ///< As on the command line.
    std::string_view title;
    /// Why it cannot simulate this model, if it cannot.
    std::optional<std::string> (*objection)(const Model& model);
    std::unique_ptr<Update> (*make)(const Model& model, const Torus& torus);
    /// Whether a sweep draws all its bonds from one configuration, as the Li–Sokal bound needs.
    bool hasBondNumber = false;
    /// Whether its Update has occupiedBonds().
    bool buildsAllClusters = false;
};

std::span<const Algorithm> algorithms();

/// Throws InputError for an unknown name.
const Algorithm& algorithmNamed(std::string_view name);

/// The first of algorithms() that fits the model.
const Algorithm& defaultAlgorithm(const Model& model);

/// Throws an InputError that names the algorithms that do fit.
void requireFit(const Algorithm& algorithm, const Model& model,
                const std::string& setting = "algorithm");

/// The objection of an algorithm that can simulate every model.
inline std::optional<std::string> noObjection(const Model& /*model*/) {
    return std::nullopt;
}

// Each is defined in a file of its own and listed in algorithms().
Algorithm swendsenWang();
Algorithm embedding();
Algorithm direct();
Algorithm wolff();
Algorithm metropolis();
Algorithm heatBath();

} // namespace clusterflip
