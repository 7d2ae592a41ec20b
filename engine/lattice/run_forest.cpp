#include "lattice/run_forest.h"

#include <algorithm>
#include <array>
#include <bit>
#include <numeric>

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "lattice/run_forest.cpp"
#include <hwy/foreach_target.h>

#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace clusterflip::HWY_NAMESPACE {
namespace {

/// Links are queued and united a tile at a time, while their runs are still in the cache.
constexpr std::size_t kTileWords = 16;

struct Link {
    RunIndex run;
    RunIndex runAbove;
};

HWY_INLINE RunIndex ones(Word word) {
    return static_cast<RunIndex>(std::popcount(word));
}

/// All bits up to and including the lowest one that is set.
HWY_INLINE Word throughLowest(Word bits) {
    return bits ^ (bits - 1);
}

/// The lowest of `bits` in each segment that begins at one of `starts`. Adding a start sends a
/// carry up its segment, which stops at the first of `bits`, or else at the segment's last place.
HWY_INLINE Word firstInSegments(Word bits, Word starts) {
    return (~(bits | (starts >> 1)) + starts) & bits;
}

HWY_INLINE RunIndex findRoot(RunIndex* parents, RunIndex run) {
    // Nearly every root is this close, and hops cost less than a mispredicted branch.
    run = parents[parents[run]];
    while (HWY_UNLIKELY(parents[run] != run)) {
        run = parents[run] = parents[parents[run]];
    }
    return run;
}

/// The lower root wins, so that no parent is ever higher than its child.
HWY_INLINE void unite(RunIndex* parents, RunIndex a, RunIndex b) {
    const RunIndex parentA = parents[a];
    const RunIndex parentB = parents[b];
    const RunIndex rootA = findRoot(parents, parentA);
    const RunIndex rootB = findRoot(parents, parentB);
    const RunIndex root = std::min(rootA, rootB);
    parents[rootA] = parents[rootB] = parents[parentA] = parents[parentB] = root;
}

} // namespace

void findRuns(const Torus& torus, const BitPlane& left, BitPlane& starts, RunIndex* runsBefore) {
    starts.assign([](Word bonds, Word wraps) { return ~bonds | wraps; }, left, torus.seam(Left));
    RunIndex runs = 0;
    for (std::size_t w = 0; w < starts.wordCount(); ++w) {
        runs += ones(starts.words()[w]);
        runsBefore[w + 1] = runs;
    }
}

/// Joins along the last axis, but not round the torus: in two dimensions, each row to the one
/// above.
void linkRows(std::size_t stride, const BitPlane& up, const BitPlane& startPlane,
              const RunIndex* runsBefore, RunIndex* parents) {
    const Word* starts = startPlane.words();
    std::array<Link, kTileWords * kWordBits> queue;
    RunIndex runsSeen = 0;
    RunIndex lastAbove = ~RunIndex{0};
    Word belowFirstRow = ~lowBits(stride % kWordBits);
    for (std::size_t w = stride / kWordBits; w < up.wordCount();) {
        const std::size_t tileEnd = std::min(w + kTileWords, up.wordCount());
        std::iota(parents + runsSeen, parents + runsBefore[tileEnd], runsSeen);
        runsSeen = runsBefore[tileEnd];

        Link* queued = queue.data();
        for (; w < tileEnd; ++w) {
            const Word here = starts[w];
            const Word above = bitsAt(starts, static_cast<std::ptrdiff_t>(w * kWordBits - stride));
            const RunIndex lastHere = runsBefore[w] - 1;
            const auto linkAtLowest = [&](Word bits) HWY_ATTR {
                const Word upTo = throughLowest(bits);
                return Link{lastHere + ones(here & upTo), lastAbove + ones(above & upTo)};
            };
            // One bond between the same two runs is enough.
            const Word links = firstInSegments(up.words()[w] & belowFirstRow, here | above | 1);
            // Until its first link a run is a cluster of its own, so that link needs no search.
            const Word firstLinks = firstInSegments(links, here);
            for (Word bits = firstLinks; bits != 0; bits &= bits - 1) {
                const Link link = linkAtLowest(bits);
                parents[link.run] = parents[link.runAbove];
            }
            for (Word bits = links ^ firstLinks; bits != 0; bits &= bits - 1) {
                *queued++ = linkAtLowest(bits);
            }
            lastAbove += ones(above);
            belowFirstRow = ~Word{0};
        }
        for (const Link* link = queue.data(); link != queued; ++link) {
            unite(parents, link->run, link->runAbove);
        }
    }
}

/// Joins along an axis between the first and the last, round the torus too.
void linkMiddleAxis(const Torus& torus, std::size_t axis, const BitPlane& bonds,
                    const BitPlane& startPlane, const RunIndex* runsBefore, RunIndex* parents) {
    const Word* starts = startPlane.words();
    const auto stride = static_cast<std::ptrdiff_t>(torus.stride(axis));
    const auto around = static_cast<std::ptrdiff_t>(torus.stride(axis + 1)) - stride;
    std::array<Link, kTileWords * kWordBits> queue;
    Link* queued = queue.data();

    const auto enqueue = [&](std::size_t w, Word links, std::ptrdiff_t offset) HWY_ATTR {
        if (links == 0) {
            return; // Only then may the other ends lie outside the plane.
        }
        const std::ptrdiff_t first = static_cast<std::ptrdiff_t>(w * kWordBits) + offset;
        const Word there = bitsAt(starts, first);
        const RunIndex runsBeforeThere =
            first < 0 ? 0 : runsBefore[first >> 6] + ones(starts[first >> 6] & lowBits(first & 63));
        for (Word bits = firstInSegments(links, starts[w] | there | 1); bits != 0;
             bits &= bits - 1) {
            const Word upTo = throughLowest(bits);
            *queued++ = {runsBefore[w] - 1 + ones(starts[w] & upTo),
                         runsBeforeThere - 1 + ones(there & upTo)};
        }
    };

    for (std::size_t w = 0; w < bonds.wordCount();) {
        for (const std::size_t tileEnd = std::min(w + kTileWords, bonds.wordCount()); w < tileEnd;
             ++w) {
            const Word wraps = torus.seam(axis).words()[w];
            enqueue(w, bonds.words()[w] & ~wraps, -stride);
            enqueue(w, bonds.words()[w] & wraps, around);
        }
        for (const Link* link = queue.data(); link != queued; ++link) {
            unite(parents, link->run, link->runAbove);
        }
        queued = queue.data();
    }
}

/// Joins the two ends of the first axis, and those of the last.
void linkAroundTorus(const Torus& torus, const Bonds& bonds, const BitPlane& starts,
                     const RunIndex* runsBefore, RunIndex* parents) {
    const std::size_t L = torus.side();
    const std::size_t seamSites = torus.stride(torus.lastAxis());
    const auto runAt = [&](std::size_t site) HWY_ATTR {
        const std::size_t w = site / kWordBits;
        return runsBefore[w] + ones(starts.words()[w] << (63 - site % kWordBits)) - 1;
    };
    const auto linkSeam = [&](const BitPlane& seam, std::size_t stride,
                              std::size_t across) HWY_ATTR {
        for (std::size_t begin = 0; begin < seamSites; begin += kWordBits) {
            // Gathered into a word first: a branch on each bond would be a coin toss.
            Word bits = 0;
            for (std::size_t i = 0; i < std::min(kWordBits, seamSites - begin); ++i) {
                bits |= Word{seam.test((begin + i) * stride)} << i;
            }
            for (; bits != 0; bits &= bits - 1) {
                const std::size_t site = (begin + std::countr_zero(bits)) * stride;
                unite(parents, runAt(site), runAt(site + across));
            }
        }
    };
    linkSeam(bonds[Left], L, L - 1);
    linkSeam(bonds.back(), 1, torus.volume() - seamSites);
}

} // namespace clusterflip::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace clusterflip {

HWY_EXPORT(findRuns);
HWY_EXPORT(linkRows);
HWY_EXPORT(linkMiddleAxis);
HWY_EXPORT(linkAroundTorus);

RunForest::RunForest(const Torus& torus)
    : starts_(torus.volume()), runsBefore_(starts_.wordCount() + 1) {
    // Pages that no run reaches are never touched, and so cost no memory.
    parents_.reserve(torus.volume());
}

void RunForest::build(const Torus& torus, const Bonds& bonds) {
    RunIndex* before = runsBefore_.data();
    HWY_DYNAMIC_DISPATCH(findRuns)(torus, bonds[Left], starts_, before);
    parents_.resize(std::max<std::size_t>(parents_.size(), runCount()));
    HWY_DYNAMIC_DISPATCH(linkRows)
    (torus.stride(torus.lastAxis()), bonds.back(), starts_, before, parents_.data());
    for (std::size_t axis = 1; axis < torus.lastAxis(); ++axis) {
        HWY_DYNAMIC_DISPATCH(linkMiddleAxis)
        (torus, axis, bonds[axis], starts_, before, parents_.data());
    }
    HWY_DYNAMIC_DISPATCH(linkAroundTorus)(torus, bonds, starts_, before, parents_.data());
}

std::vector<std::uint32_t> RunForest::siteLabels() const {
    std::vector<std::uint32_t> runLabels(runCount());
    std::uint32_t clusters = 0;
    for (RunIndex run = 0; run < runCount(); ++run) {
        runLabels[run] = parents_[run] == run ? clusters++ : runLabels[parents_[run]];
    }
    std::vector<std::uint32_t> labels(starts_.sites());
    RunIndex runsSeen = 0;
    for (std::size_t site = 0; site < labels.size(); ++site) {
        runsSeen += starts_.test(site) ? 1 : 0;
        labels[site] = runLabels[runsSeen - 1];
    }
    return labels;
}

} // namespace clusterflip
#endif
