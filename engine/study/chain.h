#pragma once

#include "stats/burn_in.h"
#include "study/observer.h"
#include "study/parameters.h"

#include <memory>

namespace clusterflip {

/// One measuring Markov chain. Its numbers depend on the recipe, L and the replica alone, never on
/// how its sweeps are spread over time or threads.
class Chain {
public:
    Chain(const Recipe& recipe, int L, int replica);

    /// One sweep and its measurement, which goes to the burn-in until that is over.
    void step();

    [[nodiscard]] const BurnIn& burnIn() const { return burnIn_; }
    [[nodiscard]] std::int64_t measured() const { return energy_.samples(); }
    [[nodiscard]] const LaggedSums& energy() const { return energy_; }
    [[nodiscard]] const BlockSeries& moments() const { return moments_; }

private:
    RandomStream random_;
    Spins spins_;
    std::unique_ptr<Update> update_;
    std::unique_ptr<Observer> observer_;
    BurnIn burnIn_;
    LaggedSums energy_;
    BlockSeries moments_;
};

} // namespace clusterflip
