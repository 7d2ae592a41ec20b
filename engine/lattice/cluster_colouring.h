#pragma once

#include "lattice/random.h"
#include "lattice/run_forest.h"

#include <span>
#include <vector>

namespace clusterflip {

/// A cluster with any of these sites gets this colour, and not a random one.
struct PinnedSites {
    BitPlane sites;
    std::uint8_t colour = 0;
};

/// Gives every cluster a random colour.
class ClusterColouring {
public:
    explicit ClusterColouring(const Torus& torus);

    /// Draws from `colours` colours, and writes bit k of each site's colour to planes[k].
    void paint(const RunForest& clusters, int colours, RandomStream& random,
               std::span<BitPlane> planes, const PinnedSites* pinned = nullptr);

private:
    std::vector<std::uint8_t> runColours_;
    BitPlane runBits_; ///< One bit of each run's colour.
};

/// Gives each site one bit of its run's colour. `colours` must reach to the end of a word of runs,
/// and `scratch` have a bit for each run.
void spreadOverRuns(const RunForest& clusters, const std::uint8_t* colours, int bit,
                    BitPlane& scratch, BitPlane& plane);

/// Moves the low bits of `bits`, in order, to the set places of `places`: x86's PDEP in plain C++.
Word depositBitsPortably(Word bits, Word places);

} // namespace clusterflip
