#include "lattice/run_forest.h"

#include <hwy/cache_control.h>

#include <algorithm>
#include <array>
#include <bit>
#include <numeric>

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "lattice/run_forest.cpp"
#include <hwy/foreach_target.h>

#include "lattice/links-inl.h"

HWY_BEFORE_NAMESPACE();
namespace clusterflip::HWY_NAMESPACE {
namespace {

/// Links are listed and united a tile at a time, while their runs are still in the cache.
constexpr std::size_t kTileWords = 16;
using LinkList = std::array<Link, kTileWords * kWordBits>;

/// Drops the bonds that join the same two runs as the bond before, since one link between them is
/// enough.
HWY_INLINE Word withoutRepeats(Word bonds, RunsOfWord here, RunsOfWord there) {
    return firstInSegments(bonds, here.starts | there.starts | 1);
}

HWY_INLINE RunIndex runsBeforeSite(std::size_t site, const Word* starts,
                                   const RunIndex* runsBefore) {
    return runsBefore[site / kWordBits] +
           ones(starts[site / kWordBits] & lowBits(site % kWordBits));
}

/// Returns the runs of the 64 sites from `site` on, which may be as low as −64.
HWY_INLINE RunsOfWord runsFrom(std::ptrdiff_t site, const Word* starts,
                               const RunIndex* runsBefore) {
    const RunIndex before = site < 0 ? 0 : runsBeforeSite(site, starts, runsBefore);
    return {bitsAt(starts, site), before - 1};
}

/// Makes each run from `begin` to `end` its own parent. It may write up to a vector too many, where
/// later runs will go, but not at `limit` or beyond.
HWY_INLINE void makeRoots(RunIndex* parents, RunIndex begin, RunIndex end, RunIndex limit) {
    namespace hn = hwy::HWY_NAMESPACE;
    const hn::ScalableTag<RunIndex> d;
    const auto lanes = static_cast<RunIndex>(hn::Lanes(d));
    if (lanes == 1 || end + lanes > limit) {
        return std::iota(parents + begin, parents + end, begin);
    }
    for (RunIndex run = begin; run < end; run += lanes) {
        hn::StoreU(hn::Add(hn::Set(d, run), hn::Iota(d, 0)), d, parents + run);
    }
}

HWY_INLINE RunIndex findRoot(RunIndex* parents, RunIndex run) {
    // Nearly every root is one hop away, and hops cost less than a mispredicted branch.
    run = parents[run];
    while (HWY_UNLIKELY(parents[run] != run)) {
        run = parents[run] = parents[parents[run]];
    }
    return run;
}

/// Replaces each end by its grandparent, which is nearly always its root, with the higher first.
/// Drops the links within a cluster. The forest is only read, so no link waits for another.
HWY_INLINE Link* climb(const RunIndex* parents, Link* begin, const Link* end) {
    Link* kept = begin;
    for (const Link* link = begin; link != end; ++link) {
        const RunIndex a = parents[parents[link->run]];
        const RunIndex b = parents[parents[link->other]];
        // The ends are ordered by arithmetic, since the compiler would turn std::minmax into an
        // unpredictable branch.
        const RunIndex shortfall = (a - b) & -((a - b) >> 31);
        *kept = {a - shortfall, b + shortfall};
        kept += a != b ? 1 : 0;
    }
    return kept;
}

/// Hangs each link's higher end under the lower, with no branch. If that end was no root after all,
/// it keeps the lower of its two parents, and the link between those is left in the list.
HWY_INLINE Link* hang(RunIndex* parents, Link* begin, const Link* end) {
    Link* left = begin;
    for (const Link* link = begin; link != end; ++link) {
        const RunIndex high = link->run;
        const RunIndex before = parents[high];
        const RunIndex low = parents[link->other];
        parents[high] = std::min(before, low);
        *left = {before, low};
        left += static_cast<int>(before != high) & static_cast<int>(before != low);
    }
    return left;
}

/// The lower root wins, so that no parent is ever higher than its child.
HWY_INLINE void unite(RunIndex* parents, Link* begin, const Link* end) {
    // About one link in twenty is left for the search.
    end = hang(parents, begin, climb(parents, begin, end));
    for (const Link* link = begin; link != end; ++link) {
        const RunIndex a = findRoot(parents, link->run);
        const RunIndex b = findRoot(parents, link->other);
        parents[a] = parents[b] = parents[link->run] = parents[link->other] = std::min(a, b);
    }
}

/// Calls `list(index, out)` for each index below `count`, and unites the links that it writes from
/// `out` to the end that it returns: two words' worth at most.
template <typename List>
HWY_INLINE void uniteListed(RunIndex* parents, std::size_t count, const List& list) {
    constexpr std::ptrdiff_t kBatch = 128;
    LinkList links;
    for (std::size_t index = 0; index < count;) {
        Link* end = links.data();
        for (; index < count && end - links.data() < kBatch; ++index) {
            end = list(index, end);
        }
        unite(parents, links.data(), end);
    }
}

/// Lists the bonds round the torus of the rows that begin from the site `first` up to `end`, and
/// hands them to `take` in batches.
template <typename Take>
HWY_INLINE void listRowEnds(std::size_t L, std::size_t first, std::size_t end, const BitPlane& left,
                            const Word* starts, const RunIndex* runsBefore, const Take& take) {
    constexpr std::size_t kBatch = 256;
    std::array<Link, kBatch> links;
    RunIndex run = runsBeforeSite(first, starts, runsBefore);
    while (first < end) {
        Link* out = links.data();
        for (const std::size_t last = std::min(end, first + kBatch * L); first < last; first += L) {
            const RunIndex ofNextRow = runsBeforeSite(first + L, starts, runsBefore);
            *out = {run, ofNextRow - 1};
            out += left.test(first) ? 1 : 0;
            run = ofNextRow;
        }
        take(links.data(), out);
    }
}

/// Lists the bonds round the torus, along any axis but the first, of up to 64 sites from `site` on.
/// The seam has `left` sites from there on, and each bond ends `around` sites further.
HWY_INLINE Link* listSeam(const BitPlane& bonds, std::size_t site, std::size_t left,
                          std::size_t around, const Word* starts, const RunIndex* runsBefore,
                          Link* out) {
    const RunsOfWord here = runsFrom(static_cast<std::ptrdiff_t>(site), starts, runsBefore);
    const RunsOfWord there =
        runsFrom(static_cast<std::ptrdiff_t>(site + around), starts, runsBefore);
    const Word links = bitsAt(bonds.words(), static_cast<std::ptrdiff_t>(site)) &
                       (left < kWordBits ? lowBits(left) : ~Word{0});
    return listLinks<8>(withoutRepeats(links, here, there), here, there, out);
}

} // namespace

/// Writes how many runs start from the band's beginning to the end of each of its words.
void countRuns(const Word* starts, Band band, RunIndex* runsBefore) {
    RunIndex runs = 0;
    for (std::size_t w = band.begin; w < band.end; ++w) {
        runs += ones(starts[w]);
        runsBefore[w + 1] = runs;
    }
}

/// Joins along the last axis, but neither round the torus nor out of the band: in two dimensions,
/// each row to the one above.
void linkRows(std::size_t stride, const BitPlane& up, const BitPlane& startPlane, Band band,
              const RunIndex* runsBefore, RunIndex* parents) {
    const Word* starts = startPlane.words();
    LinkList firstLinks;
    LinkList laterLinks;
    const RunIndex nextBand = band.end < up.wordCount() ? runsBefore[band.end] : ~RunIndex{0};
    RunIndex runsSeen = runsBefore[band.begin];
    std::size_t w = band.begin + stride / kWordBits;
    RunIndex lastAbove =
        runsFrom(static_cast<std::ptrdiff_t>(w * kWordBits - stride), starts, runsBefore)
            .lastBefore;
    Word belowFirstRow = ~lowBits(stride % kWordBits);
    while (w < band.end) {
        const std::size_t tileEnd = std::min(w + kTileWords, band.end);
        makeRoots(parents, runsSeen, runsBefore[tileEnd], nextBand);
        runsSeen = runsBefore[tileEnd];

        Link* firstEnd = firstLinks.data();
        Link* laterEnd = laterLinks.data();
        for (; w < tileEnd; ++w) {
            const RunsOfWord here{starts[w], runsBefore[w] - 1};
            const RunsOfWord above{
                bitsAt(starts, static_cast<std::ptrdiff_t>(w * kWordBits - stride)), lastAbove};
            const Word links = withoutRepeats(up.words()[w] & belowFirstRow, here, above);
            const Word first = firstInSegments(links, here.starts);
            firstEnd = listLinks<24>(first, here, above, firstEnd);
            laterEnd = listLinks<8>(links ^ first, here, above, laterEnd);
            // A word has some 32 runs, which take two cache lines.
            for (const std::size_t line : {0, 1, 2}) {
                hwy::Prefetch(parents + runsBefore[w] + kLookAhead - kRunsPerCacheLine * line);
            }
            lastAbove += ones(above.starts);
            belowFirstRow = ~Word{0};
        }
        // Until its first link a run is a cluster of its own, so that link needs no search.
#pragma GCC unroll 4
        for (const Link* link = firstLinks.data(); link != firstEnd; ++link) {
            parents[link->run] = parents[link->other];
        }
        unite(parents, laterLinks.data(), laterEnd);
    }
}

/// Joins the first row of a band of a square lattice, and its first run, to the band before.
void linkToBandBefore(std::size_t L, const Bonds& bonds, const BitPlane& starts, Band band,
                      const RunIndex* runsBefore, RunIndex* parents) {
    const std::size_t first = band.begin * kWordBits;
    uniteListed(parents, (L + kWordBits - 1) / kWordBits,
                [&](std::size_t index, Link* out) HWY_ATTR {
                    const std::size_t w = band.begin + index;
                    if (index == 0 && first % L != 0 && bonds[Left].test(first)) {
                        *out++ = {runsBefore[w], runsBefore[w] - 1};
                    }
                    const RunsOfWord here{starts.words()[w], runsBefore[w] - 1};
                    const RunsOfWord above = runsFrom(
                        static_cast<std::ptrdiff_t>(w * kWordBits - L), starts.words(), runsBefore);
                    return listLinks<24>(withoutRepeats(bonds[Up].words()[w], here, above), here,
                                         above, out);
                });
}

/// Joins along an axis between the first and the last, and with `closes` round the torus too.
void linkMiddleAxis(const Torus& torus, std::size_t axis, const BitPlane& bonds, bool closes,
                    const BitPlane& starts, const RunIndex* runsBefore, RunIndex* parents) {
    const auto stride = static_cast<std::ptrdiff_t>(torus.stride(axis));
    const auto around = static_cast<std::ptrdiff_t>(torus.stride(axis + 1)) - stride;
    const Word* seam = torus.seam(axis).words();
    uniteListed(parents, bonds.wordCount(), [&](std::size_t w, Link* out) HWY_ATTR {
        const RunsOfWord here{starts.words()[w], runsBefore[w] - 1};
        const auto list = [&](Word links, std::ptrdiff_t offset) HWY_ATTR {
            // The other ends may lie outside the plane, but only in a word that has no links.
            if (links != 0) {
                const RunsOfWord there =
                    runsFrom(static_cast<std::ptrdiff_t>(w * kWordBits) + offset, starts.words(),
                             runsBefore);
                out = listLinks<24>(withoutRepeats(links, here, there), here, there, out);
            }
        };
        list(bonds.words()[w] & ~seam[w], -stride);
        list(bonds.words()[w] & seam[w] & maskIf(closes), around);
        return out;
    });
}

/// Joins the two ends of each row that begins from the site `first` up to `end`.
void linkRowEnds(std::size_t L, std::size_t first, std::size_t end, const BitPlane& left,
                 const BitPlane& starts, const RunIndex* runsBefore, RunIndex* parents) {
    listRowEnds(L, first, end, left, starts.words(), runsBefore,
                [parents](Link* begin, Link* last) HWY_ATTR { unite(parents, begin, last); });
}

/// Joins the two ends of the last axis.
void linkAroundLastAxis(const Torus& torus, const BitPlane& bonds, const BitPlane& starts,
                        const RunIndex* runsBefore, RunIndex* parents) {
    const std::size_t stride = torus.stride(torus.lastAxis());
    uniteListed(parents, (stride + kWordBits - 1) / kWordBits,
                [&](std::size_t w, Link* out) HWY_ATTR {
                    return listSeam(bonds, w * kWordBits, stride - w * kWordBits,
                                    torus.volume() - stride, starts.words(), runsBefore, out);
                });
}

/// Tells `seams` of every bond round the torus, by the clusters of the open lattice that it joins.
void traceSeams(const Torus& torus, const Bonds& bonds, const BitPlane& starts,
                const RunIndex* runsBefore, RunIndex* parents, SeamGraph& seams) {
    std::size_t axis = Left;
    Link previous{~RunIndex{0}, 0};
    const auto trace = [&](Link* begin, Link* end) HWY_ATTR {
        // Most bonds join the same two clusters as the bond before, and add nothing.
        Link* kept = begin;
        for (const Link* link = begin; link != end; ++link) {
            const Link roots{findRoot(parents, parents[link->run]),
                             findRoot(parents, parents[link->other])};
            *kept = roots;
            kept += ((roots.run ^ previous.run) | (roots.other ^ previous.other)) != 0 ? 1 : 0;
            previous = roots;
        }
        for (const Link* link = begin; link != kept; ++link) {
            seams.link(link->run, link->other, axis);
        }
    };
    listRowEnds(torus.side(), 0, torus.volume(), bonds[Left], starts.words(), runsBefore, trace);
    std::array<Link, kWordBits> links;
    while (++axis < torus.dim()) {
        previous.run = ~RunIndex{0};
        const std::size_t stride = torus.stride(axis);
        const std::size_t period = torus.stride(axis + 1);
        for (std::size_t first = 0; first < torus.volume(); first += period) {
            for (std::size_t done = 0; done < stride; done += kWordBits) {
                trace(links.data(),
                      listSeam(bonds[axis], first + done, stride - done, period - stride,
                               starts.words(), runsBefore, links.data()));
            }
        }
    }
}

} // namespace clusterflip::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace clusterflip {

HWY_EXPORT(countRuns);
HWY_EXPORT(linkRows);
HWY_EXPORT(linkToBandBefore);
HWY_EXPORT(linkMiddleAxis);
HWY_EXPORT(linkRowEnds);
HWY_EXPORT(linkAroundLastAxis);
HWY_EXPORT(traceSeams);

RunForest::RunForest(const Torus& torus)
    : starts_(torus.volume()),
      // In more dimensions so many bonds would cross between bands that nothing would be gained.
      bands_(torus.dim() == 2 ? starts_.bands() : Bands(starts_.wordCount(), 1)),
      runsBefore_(starts_.wordCount() + 1) {
    // Pages that no run reaches are never touched, and so cost no memory.
    parents_.reserve(torus.volume() + kLookAhead);
}

void RunForest::numberRuns(const Torus& torus, const BitPlane& left) {
    starts_.assign([](Word bonds, Word wraps) { return ~bonds | wraps; }, left, torus.seam(Left));
    RunIndex* before = runsBefore_.data();
    bands_.forEach([&](Band band) {
        starts_.words()[band.begin] |= 1;
        HWY_DYNAMIC_DISPATCH(countRuns)(starts_.words(), band, before);
    });
    if (bands_.count() == 1) {
        return;
    }
    for (std::size_t index = 1; index < bands_.count(); ++index) {
        before[bands_[index].end] += before[bands_[index].begin];
    }
    bands_.forEach([before](Band band) {
        const RunIndex earlier = before[band.begin];
        for (std::size_t w = band.begin + 1; w < band.end; ++w) {
            before[w] += earlier;
        }
    });
}

void RunForest::build(const Torus& torus, const Bonds& bonds) {
    numberRuns(torus, bonds[Left]);
    const RunIndex* before = runsBefore_.data();
    parents_.resize(std::max(parents_.size(), runCount() + kLookAhead));
    const std::size_t L = torus.side();
    // The rows from `first` on that end before the site `end` are closed, unless windings are
    // wanted.
    const auto closeRows = [&](std::size_t first, std::size_t end) {
        if (!findsWindings_ && first + L <= end) {
            HWY_DYNAMIC_DISPATCH(linkRowEnds)
            (L, first, end - L + 1, bonds[Left], starts_, before, parents_.data());
        }
    };
    bands_.forEach([&](Band band) {
        HWY_DYNAMIC_DISPATCH(linkRows)
        (torus.stride(torus.lastAxis()), bonds.back(), starts_, band, before, parents_.data());
        closeRows(band.begin == 0 ? 0 : (band.begin * kWordBits + L - 1) / L * L,
                  std::min(band.end * kWordBits, torus.volume()));
    });
    // The bands are joined in pairs, then in fours, and so on. No two groups share a run.
    for (std::size_t half = 1; half < bands_.count(); half *= 2) {
        shareLoop((bands_.count() + half - 1) / (2 * half), [&](std::size_t group) {
            const Band band = bands_[(2 * group + 1) * half];
            HWY_DYNAMIC_DISPATCH(linkToBandBefore)
            (L, bonds, starts_, band, before, parents_.data());
            const std::size_t cut = band.begin * kWordBits;
            closeRows(cut / L * L, cut + L - 1);
        });
    }
    for (std::size_t axis = 1; axis < torus.lastAxis(); ++axis) {
        HWY_DYNAMIC_DISPATCH(linkMiddleAxis)
        (torus, axis, bonds[axis], !findsWindings_, starts_, before, parents_.data());
    }
    wrapping_.clear();
    if (findsWindings_) {
        closeWithWindings(torus, bonds);
    } else {
        HWY_DYNAMIC_DISPATCH(linkAroundLastAxis)
        (torus, bonds.back(), starts_, before, parents_.data());
    }
}

void RunForest::closeWithWindings(const Torus& torus, const Bonds& bonds) {
    seams_.reset(torus.dim() * torus.stride(torus.lastAxis()));
    HWY_DYNAMIC_DISPATCH(traceSeams)
    (torus, bonds, starts_, runsBefore_.data(), parents_.data(), seams_);
    seams_.forEachPiece([this](RunIndex piece, RunIndex root, const Winding& winding) {
        parents_[piece] = root;
        if (piece == root && winding.wraps()) {
            wrapping_.emplace_back(root, winding);
        }
    });
}

RunIndex RunForest::runAt(std::size_t site) const {
    const std::size_t w = site / kWordBits;
    return runsBefore_[w] + std::popcount(starts_.words()[w] << (63 - site % kWordBits)) - 1;
}

} // namespace clusterflip
#endif
