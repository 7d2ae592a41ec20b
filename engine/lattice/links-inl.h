// Highway includes this once for each instruction set, hence the toggling guard.
#if defined(CLUSTERFLIP_LINKS_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef CLUSTERFLIP_LINKS_INL_H
#undef CLUSTERFLIP_LINKS_INL_H
#else
#define CLUSTERFLIP_LINKS_INL_H
#endif

#include "lattice/run_forest.h"

#include <hwy/highway.h>

#include <array>
#include <bit>

// Turns masks of bonds into lists of the runs that they join. How many bonds a word has is a matter
// of chance, so a loop that ended with the last would be mispredicted every time. The functions
// here write the usual number of links whatever the word holds, and the next word overwrites the
// surplus.
HWY_BEFORE_NAMESPACE();
namespace clusterflip::HWY_NAMESPACE {

struct Link {
    RunIndex run;
    RunIndex other;
};

/// The runs of 64 sites in a row.
struct RunsOfWord {
    Word starts;
    RunIndex lastBefore; ///< The last run that starts before these sites.
};

HWY_INLINE RunIndex ones(Word word) {
    return static_cast<RunIndex>(std::popcount(word));
}

/// The lowest of `bits` in each segment that begins at one of `starts`. Adding a start sends a
/// carry up its segment, which stops at the first of `bits`, or else at the segment's last place.
HWY_INLINE Word firstInSegments(Word bits, Word starts) {
    return (~(bits | (starts >> 1)) + starts) & bits;
}

// Highway gives better instruction sets lower numbers.
#if HWY_ARCH_X86 && HWY_TARGET <= HWY_AVX3_DL

/// Writes eight links with each vector. Shifting a word until a site's bit is the highest leaves
/// just the starts up to that site.
template <std::size_t kUsual>
HWY_INLINE void writeLinks(Word bonds, RunsOfWord here, RunsOfWord there, Link* out) {
    namespace hn = hwy::HWY_NAMESPACE;
    const hn::ScalableTag<std::uint8_t> bytes;
    const hn::ScalableTag<RunIndex> indices;
    const hn::ScalableTag<Word> d;
    const auto isBond = hn::LoadMaskBits(bytes, reinterpret_cast<const std::uint8_t*>(&bonds));
    const auto shiftOfSite = hn::Set(bytes, 63) - hn::Iota(bytes, 0);
    std::array<Word, 8> shiftBytes;
    hn::StoreU(hn::BitCast(d, hn::Compress(shiftOfSite, isBond)), d, shiftBytes.data());

    const auto before =
        hn::BitCast(indices, hn::Set(d, here.lastBefore | Word{there.lastBefore} << 32));
    const auto writeEight = [&](std::size_t first) HWY_ATTR {
        const auto shifts =
            (hn::Set(d, shiftBytes[first / 8]) >> hn::ShiftLeft<3>(hn::Iota(d, 0))) &
            hn::Set(d, 63);
        const auto counts =
            hn::PopulationCount(hn::Set(d, here.starts) << shifts) |
            hn::ShiftLeft<32>(hn::PopulationCount(hn::Set(d, there.starts) << shifts));
        hn::StoreU(before + hn::BitCast(indices, counts), indices, &out[first].run);
    };
    for (std::size_t first = 0; first < kUsual; first += 8) {
        writeEight(first);
    }
    for (std::size_t first = kUsual; HWY_UNLIKELY(first < ones(bonds)); first += 8) {
        writeEight(first);
    }
}

#else

template <std::size_t kUsual>
HWY_INLINE void writeLinks(Word bonds, RunsOfWord here, RunsOfWord there, Link* out) {
    const auto writeLowest = [&]() HWY_ATTR {
        const Word throughLowest = bonds ^ (bonds - 1);
        *out++ = {here.lastBefore + ones(here.starts & throughLowest),
                  there.lastBefore + ones(there.starts & throughLowest)};
        bonds &= bonds - 1;
    };
    // Surplus links are cheap only where one instruction counts bits.
#if HWY_ARCH_X86 && HWY_TARGET <= HWY_AVX2
#pragma GCC unroll 24
    for (std::size_t i = 0; i < kUsual; ++i) {
        writeLowest();
    }
#endif
    while (bonds != 0) {
        writeLowest();
    }
}

#endif

/// Writes a link for each of `bonds`, from `out` on, and returns the end. There must be room
/// for 64. kUsual is a multiple of 8 that their number seldom exceeds.
template <std::size_t kUsual>
HWY_INLINE Link* listLinks(Word bonds, RunsOfWord here, RunsOfWord there, Link* out) {
    writeLinks<kUsual>(bonds, here, there, out);
    return out + ones(bonds);
}

} // namespace clusterflip::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
