// Highway includes this once for each instruction set, hence the toggling guard.
#if defined(CLUSTERFLIP_RANDOM_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef CLUSTERFLIP_RANDOM_INL_H
#undef CLUSTERFLIP_RANDOM_INL_H
#else
#define CLUSTERFLIP_RANDOM_INL_H
#endif

#include "lattice/random.h"

#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace clusterflip::HWY_NAMESPACE {

namespace hn = hwy::HWY_NAMESPACE;
using LaneTag = hn::CappedTag<Word, kLanes>;
using LaneVector = hn::Vec<LaneTag>;

/// Calls `body(w, next)` for each vector of words from 0 to `wordCount`. Each `next()` steps those
/// words' generators and returns their outputs.
template <typename Body>
HWY_INLINE void forEachVector(RandomStream& random, std::size_t wordCount, const Body& body) {
    const LaneTag d;
    for (std::size_t lane = 0; lane < kLanes; lane += hn::Lanes(d)) {
        LaneVector s0 = hn::LoadU(d, &random.lanes[0][lane]);
        LaneVector s1 = hn::LoadU(d, &random.lanes[1][lane]);
        LaneVector s2 = hn::LoadU(d, &random.lanes[2][lane]);
        LaneVector s3 = hn::LoadU(d, &random.lanes[3][lane]);
        const auto next = [&]() HWY_ATTR {
            const LaneVector output = hn::Add(hn::RotateRight<64 - 23>(hn::Add(s0, s3)), s0);
            const LaneVector shifted = hn::ShiftLeft<17>(s1);
            s2 = hn::Xor(s2, s0);
            s3 = hn::Xor(s3, s1);
            s1 = hn::Xor(s1, s2);
            s0 = hn::Xor(s0, s3);
            s2 = hn::Xor(s2, shifted);
            s3 = hn::RotateRight<64 - 45>(s3);
            return output;
        };
        for (std::size_t w = lane; w < wordCount; w += kLanes) {
            body(w, next);
        }
        hn::StoreU(s0, d, &random.lanes[0][lane]);
        hn::StoreU(s1, d, &random.lanes[1][lane]);
        hn::StoreU(s2, d, &random.lanes[2][lane]);
        hn::StoreU(s3, d, &random.lanes[3][lane]);
    }
}

} // namespace clusterflip::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
