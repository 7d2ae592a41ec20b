#pragma once

#include "measure/sampler.h"

namespace clusterflip {

/// The z and w of the plane on show. They count round the torus.
using Slice = std::array<int, kMaxDimension - 2>;

/// What changed the spins last: an algorithm, so much at a time, or the user.
enum class Moves { AllClusters, OneCluster, Sites, ByHand };

/// A disc of one state, in a plane. Its centre is in sites, and counts round the torus.
struct Dab {
    Slice slice{};
    double x = 0;
    double y = 0;
    double radius = 0;
    std::uint8_t state = 0;
};

struct PointedCluster {
    std::uint32_t label = 0;
    /// As from windingOf. Empty for a single cluster, whose bonds are not kept.
    std::optional<std::array<bool, kMaxDimension>> winds;
};

/// One plane of the spins after a sweep, and the bonds that this sweep occupied in it.
struct LatticeSnapshot {
    Model model;
    int L = 0;
    std::int64_t sweep = 0;
    Slice slice{};
    Moves moves = Moves::Sites;
    /// A byte a site. For Ashkin–Teller, bit 0 is set where σ = −1 and bit 1 where τ = −1.
    std::vector<std::uint8_t> states;
    /// The layers in which the algorithm builds all clusters, and the one whose bonds these are.
    std::vector<Layer> layers;
    Layer layer = Layer::Potts;
    Bonds bonds;
    /// Each site's cluster, numbered from 0. With Moves::OneCluster, 1 in the one flipped last and
    /// 0 elsewhere; without clusters, all 0.
    std::vector<std::uint32_t> labels;
    /// How many sites of the whole lattice have each label.
    std::vector<std::uint32_t> clusterSizes;
    std::optional<PointedCluster> pointed;
    /// Whether so many sweeps from the recipe's start give it again.
    bool repeatable = true;
};

/// The chain on show. It runs the same update as a measuring chain, on a stream of its own, and
/// adds nothing to the statistics.
class DisplayChain {
public:
    DisplayChain(const Recipe& recipe, int L);

    /// Goes on from the present spins under a new recipe. False, with no change, if the new model
    /// has other states or sites, or the seed or the start differs.
    bool carryOn(const Recipe& recipe);
    void sweep();
    void paint(const Dab& dab);
    /// Random spins, as at infinite temperature.
    void quench();

    [[nodiscard]] std::int64_t sweeps() const { return sweeps_; }
    /// `clusterLayer` is an index into LatticeSnapshot::layers, and `pointedSite` one into its
    /// states.
    [[nodiscard]] LatticeSnapshot
    snapshot(std::size_t clusterLayer, Slice slice = {},
             std::optional<std::size_t> pointedSite = std::nullopt) const;

private:
    [[nodiscard]] std::size_t firstSiteOf(Slice& slice) const;
    void noteChangeByHand();

    Sampler sampler_;
    std::int64_t sweeps_ = 0;
    bool swept_ = false; ///< Since the last change by hand.
    bool repeatable_ = true;
};

} // namespace clusterflip
