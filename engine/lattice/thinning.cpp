#include "lattice/thinning.h"

#include <algorithm>
#include <cmath>

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "lattice/thinning.cpp"
#include <hwy/foreach_target.h>

#include "lattice/random-inl.h"
#include "platform/portable_math.h"

// Each bit tosses a coin until it shows heads, and if that is toss k, takes binary digit k of p.
// A bit is kept with probability Σ digit_k 2⁻ᵏ = p. One random vector is a toss for all its bits.
HWY_BEFORE_NAMESPACE();
namespace clusterflip::HWY_NAMESPACE {
namespace {

/// A fixed count of tosses keeps the lanes independent of each other. One bit in 1024 is left over.
constexpr std::size_t kVectorTosses = std::tuple_size_v<Probability::LeadingDigits>;
constexpr std::size_t kTileWords = 256;

/// Decides each bit of `undecided` by one draw against the later digits of p, and returns the bits
/// that are kept.
Word settleLeftovers(Word undecided, const Probability& p, Xoshiro& random) {
    Word kept = 0;
    for (; undecided != 0; undecided &= undecided - 1) {
        kept |= undecided & -undecided & maskIf(random.next() < (p.digits() << kVectorTosses));
    }
    return kept;
}

template <bool kSelect>
void thinTiles(BitPlane& plane, Band band, const Word* selector, const Probability& whereClear,
               const Probability& whereSet, RandomStream& random) {
    const LaneTag d;
    const Probability::LeadingDigits& clearDigits = whereClear.leadingDigits();
    const Probability::LeadingDigits& setDigits = whereSet.leadingDigits();
    std::array<Word, kTileWords> leftovers;
    for (std::size_t begin = band.begin; begin < band.end; begin += kTileWords) {
        const std::size_t count = std::min(kTileWords, band.end - begin);
        Word* bits = plane.words() + begin;
        forEachVector(random, count, [&](std::size_t w, const auto& toss) HWY_ATTR {
            LaneVector undecided = hn::LoadU(d, bits + w);
            LaneVector kept = hn::Zero(d);
            LaneVector keptIfSet = hn::Zero(d);
            for (std::size_t k = 0; k < kVectorTosses; ++k) {
                const LaneVector heads = hn::And(undecided, toss());
                undecided = hn::Xor(undecided, heads);
                kept = hn::OrAnd(kept, heads, hn::Set(d, clearDigits[k]));
                if constexpr (kSelect) {
                    keptIfSet = hn::OrAnd(keptIfSet, heads, hn::Set(d, setDigits[k]));
                }
            }
            if constexpr (kSelect) {
                const LaneVector isSet = hn::LoadU(d, selector + begin + w);
                kept = hn::OrAnd(hn::AndNot(isSet, kept), isSet, keptIfSet);
            }
            hn::StoreU(kept, d, bits + w);
            hn::StoreU(undecided, d, &leftovers[w]);
        });
        for (std::size_t w = 0; w < count; ++w) {
            if (HWY_UNLIKELY(leftovers[w] != 0)) {
                const Word isSet = kSelect ? selector[begin + w] : 0;
                bits[w] |= settleLeftovers(leftovers[w] & ~isSet, whereClear, random.single);
                bits[w] |= settleLeftovers(leftovers[w] & isSet, whereSet, random.single);
            }
        }
    }
}

} // namespace

void thinAlike(BitPlane& bits, Band band, const Probability& p, RandomStream& random) {
    thinTiles<false>(bits, band, nullptr, p, p, random);
}

void thinSelected(BitPlane& bits, Band band, const BitPlane& selector,
                  const Probability& whereClear, const Probability& whereSet,
                  RandomStream& random) {
    thinTiles<true>(bits, band, selector.words(), whereClear, whereSet, random);
}

} // namespace clusterflip::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace clusterflip {

HWY_EXPORT(thinAlike);
HWY_EXPORT(thinSelected);

Probability::Probability(double p) {
    const double scaled = std::ldexp(std::max(p, 0.0), kWordBits);
    digits_ = p < 1 ? static_cast<Word>(scaled) : ~Word{0};
    for (std::size_t k = 0; k < leadingDigits_.size(); ++k) {
        leadingDigits_[k] = maskIf(((digits_ >> (63 - k)) & 1) != 0);
    }
}

Probability Probability::ofBond(double coupling) {
    return Probability(-portable::expm1(-coupling));
}

void thin(BitPlane& bits, const Probability& p, RandomStream& random) {
    random.forEachBand(bits.bands(), [&](Band band, RandomStream& stream) {
        HWY_DYNAMIC_DISPATCH(thinAlike)(bits, band, p, stream);
    });
}

void thin(BitPlane& bits, const BitPlane& selector, const Probability& whereClear,
          const Probability& whereSet, RandomStream& random) {
    random.forEachBand(bits.bands(), [&](Band band, RandomStream& stream) {
        HWY_DYNAMIC_DISPATCH(thinSelected)(bits, band, selector, whereClear, whereSet, stream);
    });
}

} // namespace clusterflip
#endif
