#include "lattice/clusters.h"

#include "lattice/cluster_colouring.h"

#include <hwy/cache_control.h>

#include <array>
#include <bit>
#include <numeric>
#include <utility>

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "lattice/clusters.cpp"
#include <hwy/foreach_target.h>

#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace clusterflip::HWY_NAMESPACE {
namespace {

namespace hn = hwy::HWY_NAMESPACE;
using RunTag = hn::CappedTag<RunIndex, 16>;

constexpr std::size_t kTileWords = 16;
/// A number for each run of a tile, with room for a vector more.
using TileList = std::array<RunIndex, (kTileWords + 1) * kWordBits>;

/// Returns the places of the set bits of `pattern`, which has a bit for each lane.
HWY_INLINE hn::Vec<RunTag> placesOf(Word pattern) {
    const RunTag d;
    if constexpr (hn::MaxLanes(RunTag()) == 1) {
        return hn::Zero(d);
    }
#if HWY_ARCH_X86 && HWY_TARGET > HWY_AVX3
    // Without AVX-512, Highway's Compress copies its table to the stack at every call.
    static constexpr auto kPlaces = [] {
        constexpr std::size_t kLanes = hn::MaxLanes(RunTag());
        std::array<std::array<RunIndex, kLanes>, std::size_t{1} << kLanes> places{};
        for (std::size_t each = 0; each < places.size(); ++each) {
            std::size_t count = 0;
            for (std::size_t bits = each; bits != 0; bits &= bits - 1) {
                places[each][count++] = static_cast<RunIndex>(std::countr_zero(bits));
            }
        }
        return places;
    }();
    return hn::LoadU(d, kPlaces[pattern].data());
#else
    return hn::Compress(hn::Iota(d, 0),
                        hn::LoadMaskBits(d, reinterpret_cast<const std::uint8_t*>(&pattern)));
#endif
}

/// Counts the bits of such a pattern. The instruction sets with short vectors may have no
/// instruction for that, so a constant holds the count of each pattern of four bits.
HWY_INLINE std::size_t countOf(Word pattern) {
    constexpr std::size_t kLanes = hn::MaxLanes(RunTag());
    constexpr Word kCounts = 0x4332322132212110;
    return kLanes == 1   ? pattern
           : kLanes <= 4 ? (kCounts >> (4 * pattern)) & 0xf
                         : std::popcount(pattern);
}

/// Writes the sites of a word's set bits, and returns the end.
HWY_INLINE RunIndex* listSites(Word bits, RunIndex firstSite, RunIndex* out) {
    const RunTag d;
    const std::size_t lanes = hn::Lanes(d);
    auto first = hn::Set(d, firstSite);
#pragma GCC unroll 64
    for (std::size_t bit = 0; bit < kWordBits; bit += lanes) {
        const Word pattern = (bits >> bit) & lowBits(lanes);
        hn::StoreU(hn::Add(first, placesOf(pattern)), d, out);
        first = hn::Add(first, hn::Set(d, static_cast<RunIndex>(lanes)));
        out += countOf(pattern);
    }
    return out;
}

/// Adds the lengths of `count` runs from `first` on to their roots, and marks those that are roots.
/// Run i begins at begins[i]. No slot at `limit` or beyond is touched.
HWY_INLINE void addLengths(const RunIndex* begins, RunIndex first, std::size_t count,
                           std::size_t limit, RunIndex large, RunIndex* slots) {
    const RunTag d;
    TileList others;
    TileList lengths;
    TileList copy;
    const bool needsCopy = first + count + hn::Lanes(d) > limit;
    RunIndex* own = needsCopy ? copy.data() : slots + first;
    if (needsCopy) {
        std::fill_n(std::copy_n(slots + first, count, own), hn::Lanes(d), 0);
    }
    // Additions to one place wait for each other, so those of a large cluster are summed apart.
    // Masks are applied as bits, since a choice would be an unpredictable branch in plain C++.
    RunIndex* listed = others.data();
    auto ofLarge = hn::Zero(d);
    for (std::size_t i = 0; i < count; i += hn::Lanes(d)) {
        const auto isRun = hn::FirstN(d, count - i);
        const auto root = hn::LoadU(d, own + i);
        const auto length = hn::Sub(hn::LoadU(d, begins + i + 1), hn::LoadU(d, begins + i));
        const auto isRoot = hn::And(
            isRun,
            hn::Eq(root, hn::Add(hn::Set(d, first + static_cast<RunIndex>(i)), hn::Iota(d, 0))));
        hn::StoreU(hn::OrAnd(hn::AndNot(hn::VecFromMask(d, isRoot), root),
                             hn::VecFromMask(d, isRoot),
                             hn::Or(length, hn::Set(d, Clusters::kRoot))),
                   d, own + i);
        const auto isChild = hn::AndNot(isRoot, isRun);
        const auto isOfLarge = hn::And(isChild, hn::Eq(root, hn::Set(d, large)));
        ofLarge = hn::Add(ofLarge, hn::And(hn::VecFromMask(d, isOfLarge), length));
        hn::StoreU(length, d, &lengths[i]);
        Word isOther = 0;
        hn::StoreMaskBits(d, hn::AndNot(isOfLarge, isChild),
                          reinterpret_cast<std::uint8_t*>(&isOther));
        hn::StoreU(hn::Add(hn::Set(d, static_cast<RunIndex>(i)), placesOf(isOther)), d, listed);
        listed += countOf(isOther);
    }
    if (needsCopy) {
        std::copy_n(own, count, slots + first);
    }
    slots[large] += hn::GetLane(hn::SumOfLanes(d, ofLarge));
#pragma GCC unroll 4
    for (const RunIndex* other = others.data(); other != listed; ++other) {
        slots[slots[first + *other]] += lengths[*other];
    }
}

} // namespace

/// Turns the parents of one band into the slots of Clusters, as if there were no other bands.
void sumSizes(const BitPlane& starts, Band words, Band runs, RunIndex* slots,
              std::vector<Clusters::Exit>& exits) {
    if (runs.begin == 0) {
        forEachRunInOrder(
            slots, runs, [slots](std::size_t run, RunIndex parent) { slots[run] = slots[parent]; });
    } else {
        forEachRunInOrder(slots, runs, [&](std::size_t run, RunIndex parent) {
            if (HWY_UNLIKELY(parent < runs.begin)) {
                slots[run] =
                    exits.emplace_back(Clusters::Exit{static_cast<RunIndex>(run), parent}).run;
            } else {
                slots[run] = slots[parent];
            }
        });
    }
    TileList begins{};
    auto first = static_cast<RunIndex>(runs.begin);
    RunIndex large = first;
    for (std::size_t tile = words.begin; tile < words.end; tile += kTileWords) {
        // The first place has the run that the tile before left open.
        RunIndex* end = begins.data() + (tile > words.begin ? 1 : 0);
        const std::size_t tileEnd = std::min(tile + kTileWords, words.end);
        for (std::size_t w = tile; w < tileEnd; ++w) {
            end = listSites(starts.words()[w], static_cast<RunIndex>(w * kWordBits), end);
            hwy::Prefetch(slots + first + kLookAhead / 2 + 2 * kRunsPerCacheLine * (w - tile));
        }
        if (tileEnd == words.end) {
            *end++ = static_cast<RunIndex>(std::min(words.end * kWordBits, starts.sites()));
        }
        const auto count = static_cast<RunIndex>(end - begins.data() - 1);
        // A run picked blindly mostly belongs to a large cluster. `large` keeps the larger of that
        // cluster and the one picked before.
        const RunIndex picked = slots[first];
        large = slots[picked] > slots[large] ? picked : large;
        addLengths(begins.data(), first, count, runs.end, large, slots);
        first += count;
        begins[0] = end[-1];
    }
}

/// Returns the highest slot, which is the largest cluster's.
RunIndex countRoots(std::span<const RunIndex> slots, std::size_t& count) {
    RunIndex highest = 0;
    RunIndex roots = 0;
    for (const RunIndex slot : slots) {
        highest = std::max(highest, slot);
        roots += slot / Clusters::kRoot;
    }
    count = roots;
    return highest;
}

} // namespace clusterflip::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace clusterflip {

HWY_EXPORT(sumSizes);
HWY_EXPORT(countRoots);

Clusters::Clusters(RunForest& forest) : forest_(&forest), exits_(forest.bands().count()) {
    RunIndex* slots = forest.parents_.data();
    forest.bands().forEach([&](Band band) {
        HWY_DYNAMIC_DISPATCH(sumSizes)
        (forest.starts(), band, forest.runsOf(band), slots, exits_[band.index]);
    });
    for (std::vector<Exit>& ofBand : exits_) {
        for (auto& [run, parent] : ofBand) {
            parent = rootOf(parent);
            slots[parent] += std::exchange(slots[run], parent) & ~kRoot;
        }
    }
    findLargest();
}

void Clusters::findLargest() {
    const Bands& bands = forest_->bands();
    const auto slotsOf = [this](Band band) {
        const Band runs = forest_->runsOf(band);
        return std::span(allSlots() + runs.begin, allSlots() + runs.end);
    };
    std::array<RunIndex, Bands::kMost> highest{};
    clustersBefore_.resize(bands.count() + 1);
    bands.forEach([&](Band band) {
        highest[band.index] =
            HWY_DYNAMIC_DISPATCH(countRoots)(slotsOf(band), clustersBefore_[band.index + 1]);
    });
    std::partial_sum(clustersBefore_.begin(), clustersBefore_.end(), clustersBefore_.begin());
    const auto* top = std::max_element(highest.begin(), highest.end());
    largest_ = static_cast<RunIndex>(
        &*std::ranges::find(slotsOf(bands[top - highest.begin()]), *top) - allSlots());
}

Winding Clusters::windingOf(RunIndex root) const {
    const auto found = std::find_if(wrapping().begin(), wrapping().end(),
                                    [root](const auto& each) { return each.first == root; });
    return found != wrapping().end() ? found->second : Winding();
}

std::vector<BitPlane> Clusters::spread(std::vector<std::uint8_t>& values, int planes) const {
    std::uint8_t* out = values.data();
    for (const std::vector<Exit>& ofBand : exits_) {
        for (const auto& [run, root] : ofBand) {
            out[run] = out[root];
        }
    }
    forest_->bands().forEach([this, out](Band band) {
        const Band runs = forest_->runsOf(band);
        // A root or an exit has its value already, and its slot names no run of this band.
        forEachRunInOrder(allSlots(), runs, [out, runs](std::size_t run, RunIndex slot) {
            const Word ifInBand = maskIf(slot - runs.begin < runs.end - runs.begin);
            out[run] = out[(slot & ifInBand) | (run & ~ifInBand)];
        });
    });
    BitPlane scratch(values.size());
    std::vector<BitPlane> spread;
    for (int bit = 0; bit < planes; ++bit) {
        spreadOverRuns(*forest_, out, bit, scratch, spread.emplace_back(forest_->starts().sites()));
    }
    return spread;
}

void Clusters::list(std::size_t first, std::span<RunIndex> roots) const {
    const BitPlane& starts = forest_->starts();
    RunIndex run = forest_->runAt(first) - (starts.test(first) ? 1 : 0);
    for (std::size_t done = 0; done < roots.size(); done += kWordBits) {
        Word bits = bitsAt(starts.words(), static_cast<std::ptrdiff_t>(first + done));
        for (RunIndex& root : roots.subspan(done, std::min(kWordBits, roots.size() - done))) {
            run += static_cast<RunIndex>(bits & 1);
            bits >>= 1;
            root = rootOf(run);
        }
    }
}

std::vector<std::uint32_t> Clusters::labels(std::size_t first, std::size_t count) const {
    std::vector<std::uint32_t> numbers(forest_->runCount());
    std::uint32_t next = 0;
    forEach([&](RunIndex root, std::uint32_t /*size*/) { numbers[root] = next++; });
    std::vector<std::uint32_t> labels(count);
    list(first, labels);
    for (std::uint32_t& label : labels) {
        label = numbers[label];
    }
    return labels;
}

} // namespace clusterflip
#endif
