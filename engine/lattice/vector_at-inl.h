// Highway includes this once for each instruction set.
#if defined(CLUSTERFLIP_VECTOR_AT_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef CLUSTERFLIP_VECTOR_AT_INL_H
#undef CLUSTERFLIP_VECTOR_AT_INL_H
#else
#define CLUSTERFLIP_VECTOR_AT_INL_H
#endif

#include "lattice/random-inl.h"

HWY_BEFORE_NAMESPACE();
namespace clusterflip::HWY_NAMESPACE {

/// bitsAt for a vector of words.
HWY_INLINE LaneVector vectorAt(const Word* words, std::ptrdiff_t position) {
    const Word* at = words + (position >> 6);
    const auto shift = static_cast<int>(position & 63);
    return hn::Or(hn::ShiftRightSame(hn::LoadU(LaneTag(), at), shift),
                  hn::ShiftLeftSame(hn::ShiftLeft<1>(hn::LoadU(LaneTag(), at + 1)), 63 - shift));
}

} // namespace clusterflip::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
