#include "lattice/bond_masks.h"

#include <algorithm>

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "lattice/bond_masks.cpp"
#include <hwy/foreach_target.h>

#include "lattice/vector_at-inl.h"

HWY_BEFORE_NAMESPACE();
namespace clusterflip::HWY_NAMESPACE {
namespace {

/// Marks the bonds whose ends agree in all planes. Their other end is `stride` sites back, or where
/// `seam` is set, `around` sites on. The last axis has no such mask, and needs none: its seam is
/// where going back leaves the plane.
template <bool kHasSeam>
HWY_INLINE void markAxis(std::span<const BitPlane> planes, std::ptrdiff_t stride,
                         std::ptrdiff_t around, const Word* seam, Band band, Word* alike) {
    const LaneTag d;
    const auto lanes = static_cast<std::ptrdiff_t>(hn::Lanes(d));
    const auto V = static_cast<std::ptrdiff_t>(planes.front().sites());
    const auto begin = static_cast<std::ptrdiff_t>(band.begin);
    const auto end = static_cast<std::ptrdiff_t>(band.end);

    // Vectors take the words whose neighbours lie within a word of the plane.
    const std::ptrdiff_t lastVector =
        std::min(end, static_cast<std::ptrdiff_t>(planes.front().wordCount()) -
                          (kHasSeam ? around >> 6 : 0)) -
        lanes;
    const std::ptrdiff_t firstVector = std::clamp((stride - 1) >> 6, begin, end);
    std::ptrdiff_t w = firstVector;
    for (; w <= lastVector; w += lanes) {
        auto unlike = hn::Zero(d);
        for (const BitPlane& plane : planes) {
            auto before = vectorAt(plane.words(), 64 * w - stride);
            if constexpr (kHasSeam) {
                const auto wraps = hn::LoadU(d, seam + w);
                before = hn::OrAnd(hn::AndNot(wraps, before), wraps,
                                   vectorAt(plane.words(), 64 * w + around));
            }
            unlike = hn::Or(unlike, hn::Xor(hn::LoadU(d, plane.words() + w), before));
        }
        hn::StoreU(hn::Not(unlike), d, alike + w);
    }

    const auto markAtEdge = [&](std::ptrdiff_t word) HWY_ATTR {
        Word unlike = 0;
        for (const BitPlane& plane : planes) {
            const auto at = [&](std::ptrdiff_t position) HWY_ATTR {
                return position > -64 && position < V ? bitsAt(plane.words(), position) : 0;
            };
            const Word back = at(64 * word - stride);
            const Word on = at(64 * word + around);
            unlike |= plane.words()[word] ^
                      (kHasSeam ? (back & ~seam[word]) | (on & seam[word]) : back | on);
        }
        alike[word] = ~unlike;
    };
    for (; w < end; ++w) {
        markAtEdge(w);
    }
    // The last axis has no mask, so its vectors are wrong in a word that has some of the seam.
    for (w = begin; w < (kHasSeam ? firstVector : std::min(end, (stride + 63) >> 6)); ++w) {
        markAtEdge(w);
    }
}

} // namespace

void markAlikeBonds(const Torus& torus, std::span<const BitPlane> planes, Band band, Bonds& alike) {
    for (std::size_t axis = 0; axis < torus.dim(); ++axis) {
        const auto stride = static_cast<std::ptrdiff_t>(torus.stride(axis));
        const auto around = static_cast<std::ptrdiff_t>(torus.stride(axis + 1)) - stride;
        if (axis == torus.lastAxis()) {
            markAxis<false>(planes, stride, around, nullptr, band, alike[axis].words());
        } else {
            markAxis<true>(planes, stride, around, torus.seam(axis).words(), band,
                           alike[axis].words());
        }
    }
}

} // namespace clusterflip::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace clusterflip {

HWY_EXPORT(markAlikeBonds);

void markAlike(const Torus& torus, std::span<const BitPlane> planes, Bonds& alike) {
    alike.front().bands().forEach([&](Band band) {
        HWY_DYNAMIC_DISPATCH(markAlikeBonds)(torus, planes, band, alike);
    });
    for (BitPlane& axis : alike) {
        axis.clearPadding();
    }
}

} // namespace clusterflip
#endif
