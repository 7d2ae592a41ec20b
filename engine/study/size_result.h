#pragma once

#include "stats/series_analysis.h"
#include "study/chain.h"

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

/// All replicas of one size, pooled. Sweeps are counted over all of them.
struct SizeResult {
    int L = 0;
    std::int64_t discarded = 0;
    SeriesAnalysis energySeries; ///< Of 𝓔 for the whole lattice.
    MaybeEstimate energy;
    MaybeEstimate specificHeat;
    MaybeEstimate susceptibility;
    MaybeEstimate xi;
    MaybeEstimate binder;
    std::optional<LayerResults> layers;

    bool operator==(const SizeResult&) const = default;
};

/// With no chains, the result of a size that has not begun.
SizeResult analyseSize(const Model& model, int L, std::span<const Chain* const> chains);

} // namespace clusterflip
