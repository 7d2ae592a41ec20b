#include "lattice/bond_masks.h"

#include <algorithm>

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "lattice/bond_masks.cpp"
#include <hwy/foreach_target.h>

#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace clusterflip::HWY_NAMESPACE {
namespace {

namespace hn = hwy::HWY_NAMESPACE;
using Tag = hn::CappedTag<Word, kLanes>;

/// bitsAt for a vector of words.
HWY_INLINE hn::Vec<Tag> vectorAt(const Word* words, std::ptrdiff_t position) {
    const Word* at = words + (position >> 6);
    const auto shift = static_cast<int>(position & 63);
    return hn::Or(hn::ShiftRightSame(hn::LoadU(Tag(), at), shift),
                  hn::ShiftLeftSame(hn::ShiftLeft<1>(hn::LoadU(Tag(), at + 1)), 63 - shift));
}

/// Clears the bonds whose ends differ in `plane`.
void keepAlike(const Torus& torus, const BitPlane& plane, Bonds& alike) {
    const Tag d;
    const auto L = static_cast<std::ptrdiff_t>(torus.side());
    const auto V = static_cast<std::ptrdiff_t>(torus.volume());
    const auto end = static_cast<std::ptrdiff_t>(plane.wordCount());
    constexpr auto kGroup = static_cast<std::ptrdiff_t>(kLanes);
    const Word* spins = plane.words();
    const Word* firstColumn = torus.firstColumn().words();
    Word* left = alike[Left].words();
    Word* up = alike[Up].words();

    // In the first row and the last, a neighbour's word may lie outside the plane.
    const auto keepAtEdge = [&](std::ptrdiff_t w) {
        const std::ptrdiff_t site = 64 * w;
        const auto at = [&](std::ptrdiff_t position) {
            return position > -64 && position < V ? bitsAt(spins, position) : 0;
        };
        const Word before = (at(site - 1) & ~firstColumn[w]) | (at(site + L - 1) & firstColumn[w]);
        left[w] &= ~(spins[w] ^ before);
        up[w] &= ~(spins[w] ^ (at(site - L) | at(site - L + V)));
    };
    const std::ptrdiff_t margin = (L + 63) / 64;
    std::ptrdiff_t w = 0;
    for (; w < margin; ++w) {
        keepAtEdge(w);
    }
    for (; w + kGroup + margin <= end; w += static_cast<std::ptrdiff_t>(hn::Lanes(d))) {
        const auto here = hn::LoadU(d, spins + w);
        const auto wraps = hn::LoadU(d, firstColumn + w);
        const auto before = hn::OrAnd(hn::AndNot(wraps, vectorAt(spins, 64 * w - 1)), wraps,
                                      vectorAt(spins, 64 * w + L - 1));
        const auto above = vectorAt(spins, 64 * w - L);
        hn::StoreU(hn::AndNot(hn::Xor(here, before), hn::LoadU(d, left + w)), d, left + w);
        hn::StoreU(hn::AndNot(hn::Xor(here, above), hn::LoadU(d, up + w)), d, up + w);
    }
    for (; w < end; ++w) {
        keepAtEdge(w);
    }
}

} // namespace

void markAlikeBonds(const Torus& torus, std::span<const BitPlane> planes, Bonds& alike) {
    for (BitPlane& axis : alike) {
        axis.assign([] { return ~Word{0}; });
    }
    for (const BitPlane& plane : planes) {
        keepAlike(torus, plane, alike);
    }
}

} // namespace clusterflip::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace clusterflip {

HWY_EXPORT(markAlikeBonds);

void markAlike(const Torus& torus, std::span<const BitPlane> planes, Bonds& alike) {
    HWY_DYNAMIC_DISPATCH(markAlikeBonds)(torus, planes, alike);
}

} // namespace clusterflip
#endif
