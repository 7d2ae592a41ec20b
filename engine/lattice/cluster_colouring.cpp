#include "lattice/cluster_colouring.h"

#include "platform/machine.h"

#include <algorithm>
#include <array>
#include <bit>
#include <cstring>

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "lattice/cluster_colouring.cpp"
#include <hwy/foreach_target.h>

#include "lattice/links-inl.h"

HWY_BEFORE_NAMESPACE();
namespace clusterflip::HWY_NAMESPACE {
namespace {

namespace hn = hwy::HWY_NAMESPACE;

/// Bit `bit` of each of 64 bytes.
HWY_INLINE Word packBits(const std::uint8_t* bytes, int bit) {
    std::array<std::uint8_t, 2 * sizeof(Word)> packed; // StoreMaskBits may write 8 bytes at once.
#if HWY_TARGET == HWY_SCALAR
    for (std::size_t i = 0; i < sizeof(Word); ++i) {
        Word eight = 0;
        std::memcpy(&eight, bytes + 8 * i, sizeof eight);
        packed[i] = static_cast<std::uint8_t>(bytesToBits(eight >> bit));
    }
#else
    const hn::CappedTag<std::uint8_t, kWordBits> d;
    const auto mask = hn::Set(d, static_cast<std::uint8_t>(1 << bit));
    for (std::size_t i = 0; i < kWordBits; i += hn::Lanes(d)) {
        hn::StoreMaskBits(d, hn::TestBit(hn::LoadU(d, bytes + i), mask), &packed[i / 8]);
    }
#endif
    Word word = 0;
    std::memcpy(&word, packed.data(), sizeof word);
    return word;
}

HWY_INLINE Word depositBits(Word bits, Word places, [[maybe_unused]] bool inSoftware) {
#if HWY_ARCH_X86_64 && HWY_TARGET <= HWY_AVX2 && !defined(HWY_DISABLE_BMI2_FMA)
    if (!inSoftware) {
        return _pdep_u64(bits, places);
    }
#endif
    return depositBitsPortably(bits, places);
}

/// Extends each of `seeds`, which lie on `starts`, up to the next start: added just above itself,
/// a seed sends a carry that clears the rest of its run.
HWY_INLINE Word fillRuns(Word seeds, Word starts) {
    const Word rest = ~starts;
    return seeds | (rest & ~(rest + (seeds << 1)));
}

} // namespace

/// Gives these runs the colours of their roots, while other threads may do so
/// for other runs.
void inheritColours(const RunIndex* parents, Band runs, std::uint8_t* colours) {
    // A root's colour is stored again while other threads read it. Relaxed atomics make that
    // lawful, and are plain loads and stores.
    const auto copy = [colours](std::size_t run, RunIndex source) {
        __atomic_store_n(colours + run, __atomic_load_n(colours + source, __ATOMIC_RELAXED),
                         __ATOMIC_RELAXED);
    };
    if (runs.begin == 0) {
        return forEachRunInOrder(parents, runs, copy);
    }
    forEachRunInOrder(parents, runs, [=](std::size_t run, RunIndex source) {
        // A parent in an earlier band may not have its colour yet, but the root always has.
        while (HWY_UNLIKELY(source < runs.begin) && parents[source] != source) {
            source = parents[source];
        }
        copy(run, source);
    });
}

/// Gives the pinned colour to the root of each pinned site in a band of words.
void pinClusters(const RunForest& clusters, const PinnedSites& pinned, Band band,
                 std::uint8_t* colours) {
    const RunIndex* parents = clusters.parents();
    for (std::size_t w = band.begin; w < band.end; ++w) {
        const Word starts = clusters.starts().words()[w];
        const RunIndex lastBefore = clusters.runsBefore()[w] - 1;
        for (Word sites = firstInSegments(pinned.sites.words()[w], starts | 1); sites != 0;
             sites &= sites - 1) {
            // Nearly every root is within three hops, and hops cost less than a mispredicted
            // branch.
            RunIndex run =
                parents[parents[parents[lastBefore + ones(starts & (sites ^ (sites - 1)))]]];
            while (HWY_UNLIKELY(parents[run] != run)) {
                run = parents[run];
            }
            // Several threads may pin one cluster. Only the first writes, or its cache line would
            // go to and fro.
            std::uint8_t* colour = colours + run;
            if (__atomic_load_n(colour, __ATOMIC_RELAXED) != pinned.colour) {
                __atomic_store_n(colour, pinned.colour, __ATOMIC_RELAXED);
            }
        }
    }
}

void packRuns(const std::uint8_t* colours, int bit, Band band, Word* packed) {
    for (std::size_t w = band.begin; w < band.end; ++w) {
        packed[w] = packBits(colours + w * kWordBits, bit);
    }
}

void expandRuns(const RunForest& clusters, const Word* packed, Band band, BitPlane& plane) {
    static const bool depositInSoftware = machine::bitDepositIsSlow();
    const Word* starts = clusters.starts().words();
    const RunIndex* runsBefore = clusters.runsBefore().data();
    Word* out = plane.words();
    for (std::size_t w = band.begin; w < band.end; ++w) {
        // A run that comes in from the previous word counts as starting again at bit 0.
        const auto firstRun = static_cast<std::ptrdiff_t>(runsBefore[w] + (starts[w] & 1)) - 1;
        const Word restarts = starts[w] | 1;
        const Word seeds = depositBits(bitsAt(packed, firstRun), restarts, depositInSoftware);
        out[w] = fillRuns(seeds, restarts);
    }
}

} // namespace clusterflip::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace clusterflip {

HWY_EXPORT(inheritColours);
HWY_EXPORT(pinClusters);
HWY_EXPORT(packRuns);
HWY_EXPORT(expandRuns);

namespace {

/// What depositing does to one byte of places. A loop over the places would end unpredictably.
struct ByteDeposit {
    std::uint8_t count = 0;
    std::uint8_t lowMask = 0;
    std::uint16_t first = 0; ///< Where this byte's results begin, one for each value of its bits.
};

struct DepositTable {
    std::array<ByteDeposit, 256> bytes{};
    std::array<std::uint8_t, 6561> results{}; ///< Each of 8 places is absent, 0 or 1.
};

constexpr DepositTable kDeposits = [] {
    DepositTable table;
    std::uint16_t next = 0;
    for (unsigned places = 0; places < table.bytes.size(); ++places) {
        const int count = std::popcount(places);
        table.bytes[places] = {static_cast<std::uint8_t>(count),
                               static_cast<std::uint8_t>(lowBits(count)), next};
        // Subtracting the places counts through their subsets in order.
        for (unsigned subset = 0, left = 1U << count; left > 0; --left) {
            table.results[next++] = static_cast<std::uint8_t>(subset);
            subset = (subset - places) & places;
        }
    }
    return table;
}();

} // namespace

Word depositBitsPortably(Word bits, Word places) {
    Word deposited = 0;
#pragma GCC unroll 8
    for (std::size_t shift = 0; shift < kWordBits; shift += 8) {
        const ByteDeposit& byte = kDeposits.bytes[(places >> shift) & 0xff];
        deposited |= Word{kDeposits.results[byte.first + (bits & byte.lowMask)]} << shift;
        bits >>= byte.count;
    }
    return deposited;
}

void spreadOverRuns(const RunForest& clusters, const std::uint8_t* colours, int bit,
                    BitPlane& scratch, BitPlane& plane) {
    const Bands bands = plane.bands();
    Bands((clusters.runCount() + kWordBits - 1) / kWordBits, bands.count()).forEach([&](Band band) {
        HWY_DYNAMIC_DISPATCH(packRuns)(colours, bit, band, scratch.words());
    });
    bands.forEach([&](Band band) {
        HWY_DYNAMIC_DISPATCH(expandRuns)(clusters, scratch.words(), band, plane);
    });
    plane.clearPadding();
}

ClusterColouring::ClusterColouring(const Torus& torus) : runBits_(torus.volume()) {
    runColours_.reserve(torus.volume() + kLookAhead);
}

void ClusterColouring::paint(const RunForest& clusters, int colours, RandomStream& random,
                             std::span<BitPlane> planes, const PinnedSites* pinned) {
    const RunIndex runs = clusters.runCount();
    runColours_.resize(std::max(runColours_.size(), runs + kLookAhead));
    random.forEachBand(Bands(runs, runBits_.bands().count(), RandomStream::kByteGroup),
                       [&](Band band, RandomStream& stream) {
                           stream.fillBelow(colours, runColours_.data() + band.begin,
                                            band.end - band.begin);
                       });
    if (pinned != nullptr) {
        pinned->sites.bands().forEach([&](Band band) {
            HWY_DYNAMIC_DISPATCH(pinClusters)(clusters, *pinned, band, runColours_.data());
        });
    }
    clusters.bands().forEach([&](Band band) {
        HWY_DYNAMIC_DISPATCH(inheritColours)
        (clusters.parents(), clusters.runsOf(band), runColours_.data());
    });
    for (int bit = 0; BitPlane & plane : planes) {
        spreadOverRuns(clusters, runColours_.data(), bit++, runBits_, plane);
    }
}

} // namespace clusterflip
#endif
