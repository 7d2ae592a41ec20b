#include "study/display_chain.h"

#include "lattice/run_forest.h"

#include <algorithm>

namespace clusterflip {

DisplayChain::DisplayChain(const Recipe& recipe, int L)
    : recipe_(recipe), random_({recipe.seed, L, 0, StreamUse::Display}),
      spins_(startingSpins(recipe.model, L, random_)),
      update_(recipe.algorithm->make(recipe.model, spins_.torus)) {}

bool DisplayChain::carryOn(const Recipe& recipe) {
    if (recipe.model.index() != recipe_.model.index() ||
        stateCount(recipe.model) != stateCount(recipe_.model) || recipe.seed != recipe_.seed) {
        return false;
    }
    recipe_ = recipe;
    update_ = recipe.algorithm->make(recipe.model, spins_.torus);
    sweeps_ = 0;
    return true;
}

void DisplayChain::sweep() {
    update_->sweep(spins_, random_);
    ++sweeps_;
}

LatticeSnapshot DisplayChain::snapshot(std::size_t clusterLayer) const {
    const std::span<const LayerBonds> layers = update_->occupiedBonds();
    const LayerBonds& chosen = layers[std::min(clusterLayer, layers.size() - 1)];
    std::vector<std::uint8_t> states(spins_.torus.volume());
    spins_.unpack(0, states);
    RunForest clusters(spins_.torus);
    clusters.build(spins_.torus, chosen.bonds);
    return {.model = recipe_.model,
            .L = static_cast<int>(spins_.torus.side()),
            .sweep = sweeps_,
            .states = std::move(states),
            .layer = chosen.layer,
            .bonds = chosen.bonds,
            .labels = clusters.siteLabels()};
}

} // namespace clusterflip
