#pragma once

#include "study/parameters.h"

#include <memory>
#include <vector>

namespace clusterflip {

/// The spins after one sweep, and the bonds that this sweep occupied.
struct LatticeSnapshot {
    Model model;
    int L = 0;
    std::int64_t sweep = 0;
    /// A byte a site. For Ashkin–Teller, bit 0 is set where σ = −1 and bit 1 where τ = −1.
    std::vector<std::uint8_t> states;
    /// The layers in which the algorithm builds clusters, and the one whose bonds these are.
    std::vector<Layer> layers;
    Layer layer = Layer::Potts;
    Bonds bonds;
    /// Each site's cluster, numbered from 0.
    std::vector<std::uint32_t> labels;
};

/// The chain on show. It runs the same update as a measuring chain, on a stream of its own, and
/// adds nothing to the statistics.
class DisplayChain {
public:
    DisplayChain(const Recipe& recipe, int L);

    /// Goes on from the present spins under a new recipe. False, with no change, if the new model
    /// has other states or the seed differs.
    bool carryOn(const Recipe& recipe);

    void sweep();

    /// `clusterLayer` is an index into LatticeSnapshot::layers.
    [[nodiscard]] LatticeSnapshot snapshot(std::size_t clusterLayer) const;

private:
    Recipe recipe_;
    RandomStream random_;
    Spins spins_;
    std::unique_ptr<Update> update_;
    std::int64_t sweeps_ = 0;
};

} // namespace clusterflip
