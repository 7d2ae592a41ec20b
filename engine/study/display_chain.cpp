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
    const std::span<const LayerBonds> occupied = update_->occupiedBonds();
    std::vector<Layer> layers;
    for (const LayerBonds& each : occupied) {
        // Where στ has clusters, they are the ones that order first.
        layers.insert(each.layer == Layer::SigmaTau ? layers.begin() : layers.end(), each.layer);
    }
    const Layer wanted = layers[std::min(clusterLayer, layers.size() - 1)];
    const LayerBonds& chosen =
        *std::find_if(occupied.begin(), occupied.end(),
                      [wanted](const LayerBonds& each) { return each.layer == wanted; });
    std::vector<std::uint8_t> states(spins_.torus.volume());
    spins_.unpack(0, states);
    RunForest clusters(spins_.torus);
    clusters.build(spins_.torus, chosen.bonds);
    return {.model = recipe_.model,
            .L = static_cast<int>(spins_.torus.side()),
            .sweep = sweeps_,
            .states = std::move(states),
            .layers = std::move(layers),
            .layer = chosen.layer,
            .bonds = chosen.bonds,
            .labels = clusters.siteLabels()};
}

} // namespace clusterflip
