#pragma once

#include "measure/observer.h"
#include "stats/series_analysis.h"

#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace clusterflip {

/// A number that each sweep gives, and that a chain sums by block. Files keep the sums by name.
struct Moment {
    std::string name;
    double (*of)(const Reading& reading);
};

/// All replicas of one size, pooled.
struct Pooled {
    int L = 0;
    double volume = 0;
    const SeriesAnalysis& energy;
    const SeriesAnalysis& mSquared;
    const SeriesAnalysis& bonds;
};

/// All that is known of one estimate. Chains, files, JSON, CSV, tables and menus go by the list of
/// these.
struct Observable {
    std::string name;   ///< Its JSON key, CSV column and dataset.
    std::string symbol; ///< An underscore begins a subscript.
    std::string title;  ///< In words, for a menu.
    std::string meaning;
    std::string unit; ///< Empty for a pure number.
    bool onlyAshkinTeller = false;
    /// The values that it usually lies between, if any.
    std::optional<std::pair<double, double>> bounds;

    /// It is either this function of the means of some moments, with a jackknife error,
    std::vector<Moment> moments;
    double (*ofMeans)(std::span<const double> means, const Pooled& size) = nullptr;
    /// or comes from the analysis of a time series.
    MaybeEstimate (*ofSeries)(const Pooled& size) = nullptr;
};

/// In the order of CSV columns, so a new one goes last.
std::span<const Observable> observables();
/// Those that this kind of model has.
std::span<const Observable* const> observablesOf(const Model& model);
/// Throws InputError for an unknown name.
const Observable& observableNamed(std::string_view name);

/// ⟨|σ|⟩, ⟨|τ|⟩, ⟨|στ|⟩ and staggered στ.
inline constexpr std::array<std::string_view, 4> kOrderParameters{
    "magnetisation_sigma", "magnetisation_tau", "magnetisation_sigmatau",
    "magnetisation_staggered"};

/// All that the model's observables need, each once.
std::span<const Moment> momentsOf(const Model& model);

} // namespace clusterflip
