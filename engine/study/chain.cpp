#include "study/chain.h"

#include "update/cluster_budget.h"

namespace clusterflip {

Chain::Chain(const Recipe& recipe, int L, int replica)
    : sampler_(recipe, L, replica, StreamUse::Measuring),
      observer_(makeObserver(recipe.model, sampler_.spins.torus)),
      burnIn_(recipe.burnIn), measurements_{Histogram(observer_->energyStep())} {
    if (needsWitness(recipe, L)) {
        witness_.emplace(recipe, L, replica);
    }
}

void Chain::step() {
    if (ClusterBudget* clusters = sampler_.update->budget();
        clusters != nullptr && burnIn_.over()) {
        clusters->fix();
    }
    sampler_.sweep();
    const Observation observation = observer_->observe(sampler_.spins);
    trace_.add(observation.energy);
    burnIn_.over() ? record(observation) : burnIn_.add(observation.energy);
    if (witness_) {
        witness_->follow(observation.energy, *observer_);
    }
}

void Chain::record(const Observation& observation) {
    measurements_.energy.add(observation.energy);
    measurements_.energyCounts.add(observation.energy);
    measurements_.mSquared.add(observation.moments[moment::MSquared]);
    measurements_.moments.add(observation.moments);
    if (const ClusterBudget* clusters = budget()) {
        measurements_.flipped.add(std::array{clusters->flippedShare()});
    }
}

} // namespace clusterflip
