#pragma once

#include "measure/chain.h"
#include "stats/series_analysis.h"

#include <span>

namespace clusterflip {

/// Of one order parameter m = M/V.
struct OrderResult {
    MaybeEstimate magnetisation; ///< ⟨|m|⟩
    MaybeEstimate susceptibility;
    MaybeEstimate binder;

    bool operator==(const OrderResult&) const = default;
};

/// What only the Ashkin–Teller model has.
struct LayerResults {
    MaybeEstimate energySigma;
    MaybeEstimate energyTau;
    MaybeEstimate energySigmaTau;
    std::array<OrderResult, order::kCount> order;

    bool operator==(const LayerResults&) const = default;
};

/// What only a single-cluster algorithm has.
struct SingleClusterResults {
    double clustersPerSweep = 0; ///< The mean over replicas, each of which fixes its own.
    MaybeEstimate flipped;       ///< Sites a sweep, over V.

    bool operator==(const SingleClusterResults&) const = default;
};

/// Of the number 𝓝 of occupied bonds, which only `sw` and `direct` have.
struct BondResults {
    MaybeEstimate density; ///< ⟨𝓝⟩/V
    MaybeEstimate tauInt;
    MaybeEstimate rho1;

    bool operator==(const BondResults&) const = default;
};

/// All replicas of one size, pooled. Sweeps are counted over all of them.
struct SizeResult {
    int L = 0;
    std::int64_t discarded = 0;
    SeriesAnalysis energySeries;         ///< Of 𝓔 for the whole lattice.
    SeriesAnalysis mSquaredSeries;       ///< Of M²/V².
    std::vector<HistogramBin> histogram; ///< Of 𝓔/V.
    MaybeEstimate energy;
    MaybeEstimate specificHeat;
    MaybeEstimate susceptibility;
    MaybeEstimate xi;
    MaybeEstimate binder;
    MaybeEstimate tauOverHeat; ///< τ_int/C_H
    BondResults bonds;
    std::optional<LayerResults> layers;
    std::optional<SingleClusterResults> singleCluster;
    /// Whether every chain has met its OppositeStart, if they have one.
    std::optional<bool> startsMet;

    /// Drops what takes most of the memory: each ρ, and the histogram.
    void keepOnlyEstimates();

    bool operator==(const SizeResult&) const = default;
};

/// With no chains, the result of a size that has not begun.
SizeResult analyseSize(const Model& model, int L, std::span<const Chain* const> chains);

} // namespace clusterflip
