#include "study/chain.h"

namespace clusterflip {

Chain::Chain(const Recipe& recipe, int L, int replica)
    : random_({recipe.seed, L, replica, StreamUse::Measuring}),
      spins_(startingSpins(recipe.model, L, random_)),
      update_(recipe.algorithm->make(recipe.model, spins_.torus)),
      observer_(makeObserver(recipe.model, spins_.torus)), burnIn_(recipe.burnIn) {}

void Chain::step() {
    update_->sweep(spins_, random_);
    const Observation observation = observer_->observe(spins_);
    if (burnIn_.over()) {
        energy_.add(observation.energy);
        moments_.add(observation.moments);
    } else {
        burnIn_.add(observation.energy);
    }
}

} // namespace clusterflip
