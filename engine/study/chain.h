#pragma once

#include "stats/burn_in.h"
#include "stats/histogram.h"
#include "study/witness.h"

namespace clusterflip {

/// What a chain has gathered since its burn-in.
struct Measurements {
    Histogram energyCounts;
    LaggedSums energy;
    LaggedSums mSquared;
    BlockSeries moments;
    /// Of a single-cluster algorithm: the sites that a sweep flipped, over V.
    BlockSeries flipped;
};

/// One measuring Markov chain. Its numbers depend on the recipe, L and the replica alone, never on
/// how its sweeps are spread over time or threads.
class Chain {
public:
    Chain(const Recipe& recipe, int L, int replica);

    /// One sweep and its measurement, which goes to the burn-in until that is over.
    void step();

    [[nodiscard]] const BurnIn& burnIn() const { return burnIn_; }
    [[nodiscard]] std::int64_t measured() const { return measurements_.energy.samples(); }
    [[nodiscard]] const Measurements& measurements() const { return measurements_; }
    /// Of 𝓔, with the burn-in.
    [[nodiscard]] const Trace& trace() const { return trace_; }
    [[nodiscard]] const std::optional<Witness>& witness() const { return witness_; }
    /// Null unless the algorithm flips single clusters.
    [[nodiscard]] const ClusterBudget* budget() const { return sampler_.update->budget(); }

private:
    void record(const Observation& observation);

    Sampler sampler_;
    std::unique_ptr<Observer> observer_;
    std::optional<Witness> witness_;
    BurnIn burnIn_;
    Trace trace_;
    Measurements measurements_;
};

} // namespace clusterflip
