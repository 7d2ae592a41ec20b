#pragma once

#include "lattice/run_forest.h"

#include <algorithm>
#include <array>
#include <span>

namespace clusterflip {

/// The clusters of a forest with their sizes. A cluster is named by its root, the lowest of its
/// runs. This object works in the forest's own memory, so the forest is of no other use until it is
/// built again, which makes this object invalid.
class Clusters {
public:
    explicit Clusters(RunForest& forest);

    [[nodiscard]] std::size_t count() const { return clustersBefore_.back(); }
    /// The root of the largest cluster, or of the first if several are as large.
    [[nodiscard]] RunIndex largest() const { return largest_; }
    [[nodiscard]] RunIndex at(std::size_t site) const { return rootOf(forest_->runAt(site)); }
    [[nodiscard]] std::uint32_t sizeOf(RunIndex root) const { return allSlots()[root] & ~kRoot; }
    /// The clusters that wrap. Empty unless the forest was told to find them.
    [[nodiscard]] const auto& wrapping() const { return forest_->wrapping_; }
    [[nodiscard]] Winding windingOf(RunIndex root) const;

    /// Calls `take(root, size)` for each cluster, in the order of their first sites.
    template <typename Take>
    void forEach(Take take) const {
        forEachIn({0, 0, forest_->runCount()}, take);
    }

    /// Gives each site the number `valueOf(place, root, size)` of its cluster, in `planes` bit
    /// planes. `place` counts the clusters in the order of forEach. Several threads may call
    /// `valueOf` at once.
    template <typename ValueOf>
    [[nodiscard]] std::vector<BitPlane> planesOf(int planes, const ValueOf& valueOf) const {
        std::vector<std::uint8_t> values(forest_->runCount() + kWordBits);
        forest_->bands().forEach([&](Band band) {
            forEachIn(forest_->runsOf(band),
                      [&, place = clustersBefore_[band.index],
                       out = values.data()](RunIndex root, std::uint32_t size) mutable {
                          out[root] = static_cast<std::uint8_t>(valueOf(place++, root, size));
                      });
        });
        return spread(values, planes);
    }

    /// Writes the cluster of each site from `first` on.
    void list(std::size_t first, std::span<RunIndex> roots) const;
    /// Returns the cluster of each of `count` sites from `first` on, with the clusters numbered
    /// from 0 in the order of their first sites.
    [[nodiscard]] std::vector<std::uint32_t> labels(std::size_t first, std::size_t count) const;

    /// A root's slot has this bit and the cluster's size. Any other run's slot has its root, or a
    /// run of its own band whose slot has that root.
    static constexpr RunIndex kRoot = RunIndex{1} << 31;

    /// A run whose parent lies in an earlier band. The band is summed as if this run were a root.
    struct Exit {
        RunIndex run = 0;
        RunIndex parent = 0;
    };

private:
    template <typename Take>
    void forEachIn(Band runs, Take take) const {
        // The roots are listed first, since a branch on whether a run is a root would be
        // unpredictable.
        constexpr std::size_t kTile = 1024;
        std::array<RunIndex, kTile> roots;
        const RunIndex* all = allSlots();
        for (std::size_t begin = runs.begin; begin < runs.end; begin += kTile) {
            std::size_t listed = 0;
            for (std::size_t run = begin, end = std::min(begin + kTile, runs.end); run < end;
                 ++run) {
                roots[listed] = static_cast<RunIndex>(run);
                listed += all[run] / kRoot;
            }
            for (const RunIndex root : std::span(roots).first(listed)) {
                take(root, all[root] & ~kRoot);
            }
        }
    }

    [[nodiscard]] const RunIndex* allSlots() const { return forest_->parents_.data(); }
    [[nodiscard]] RunIndex above(RunIndex run) const {
        const RunIndex slot = allSlots()[run];
        const RunIndex ifRoot = -(slot / kRoot);
        return (run & ifRoot) | (slot & ~ifRoot);
    }
    [[nodiscard]] RunIndex rootOf(RunIndex run) const { return above(above(run)); }
    void findLargest();
    [[nodiscard]] std::vector<BitPlane> spread(std::vector<std::uint8_t>& values, int planes) const;

    RunForest* forest_;
    std::vector<std::vector<Exit>> exits_; ///< Each band has a list.
    /// How many clusters have their roots before each band, and in all as the last element.
    std::vector<std::size_t> clustersBefore_;
    RunIndex largest_ = 0;
};

} // namespace clusterflip
