#include "lattice/bit_plane.h"

#include <functional>

namespace clusterflip {

BitPlane::BitPlane(std::size_t sites) : sites_(sites), bandCount_(Bands::countFor(sites)) {
    constexpr std::size_t kGroupBits = kLanes * kWordBits;
    storage_.resize((sites + kGroupBits - 1) / kGroupBits * kLanes + kGuardWords);
}

BitPlane& BitPlane::operator^=(const BitPlane& other) {
    assign(std::bit_xor<>(), *this, other);
    return *this;
}

} // namespace clusterflip
