#pragma once

#include "study/parameters.h"

namespace clusterflip {

/// A Markov chain with nothing measured.
struct Sampler {
    Sampler(const Recipe& recipe, int L, int replica, StreamUse use)
        : random({recipe.seed, L, replica, use}),
          spins(startingSpins(recipe.model, L, random, recipe.start)),
          update(recipe.algorithm->make(recipe.model, spins.torus)) {}

    void sweep() { update->sweep(spins, random); }

    RandomStream random;
    Spins spins;
    std::unique_ptr<Update> update;
};

} // namespace clusterflip
