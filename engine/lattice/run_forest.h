#pragma once

#include "lattice/torus.h"
#include "lattice/winding.h"

#include <cstdint>
#include <vector>

namespace clusterflip {

using RunIndex = std::uint32_t;

/// A pass over the runs prefetches this many runs ahead, or a large lattice would keep it waiting
/// for memory. Arrays of runs are longer by this many elements.
inline constexpr std::size_t kLookAhead = 1024;
inline constexpr std::size_t kRunsPerCacheLine = 64 / sizeof(RunIndex);

/// Calls `visit(run, parents[run])` for each of the runs. Parents come before their children, so
/// one such pass hands anything down from the roots to their whole clusters.
template <typename Visit>
[[gnu::always_inline]] inline void forEachRunInOrder(const RunIndex* parents, Band runs,
                                                     const Visit& visit) {
    std::size_t run = runs.begin;
    for (; run + kRunsPerCacheLine <= runs.end; run += kRunsPerCacheLine) {
        __builtin_prefetch(parents + run + kLookAhead);
#pragma GCC unroll 16
        for (std::size_t each = run; each < run + kRunsPerCacheLine; ++each) {
            visit(each, parents[each]);
        }
    }
    for (; run < runs.end; ++run) {
        visit(run, parents[run]);
    }
}

/// A union–find forest of the clusters of a set of bonds, whose nodes are runs, not sites: a run is
/// a longest stretch of a row that is joined by bonds, not counting the bond round the torus. Runs
/// are numbered in the order of their sites. A run also ends where one of bands() does.
class RunForest {
public:
    explicit RunForest(const Torus& torus);

    void build(const Torus& torus, const Bonds& bonds);
    /// Whether `build` also finds the clusters that wrap, which takes a little longer.
    void setFindsWindings(bool finds) { findsWindings_ = finds; }

    /// The bands of words that are joined apart, before the links between them are made.
    [[nodiscard]] const Bands& bands() const { return bands_; }
    /// The runs of one of bands().
    [[nodiscard]] Band runsOf(Band words) const {
        return {words.index, runsBefore_[words.begin], runsBefore_[words.end]};
    }
    /// The first site of each run.
    [[nodiscard]] const BitPlane& starts() const { return starts_; }
    /// How many runs start before each word, and in all as the last element.
    [[nodiscard]] const std::vector<RunIndex>& runsBefore() const { return runsBefore_; }
    [[nodiscard]] RunIndex runCount() const { return runsBefore_.back(); }
    /// Each run's parent is a lower run of the same cluster, or the run itself if it is the
    /// cluster's lowest.
    [[nodiscard]] const RunIndex* parents() const { return parents_.data(); }

private:
    friend class Clusters;

    [[nodiscard]] RunIndex runAt(std::size_t site) const;
    void numberRuns(const Torus& torus, const BitPlane& left);
    void closeWithWindings(const Torus& torus, const Bonds& bonds);

    BitPlane starts_;
    Bands bands_;
    std::vector<RunIndex> runsBefore_;
    std::vector<RunIndex> parents_;
    bool findsWindings_ = false;
    SeamGraph seams_;
    std::vector<std::pair<RunIndex, Winding>>
        wrapping_; ///< The clusters that wrap, by their roots.
};

} // namespace clusterflip
