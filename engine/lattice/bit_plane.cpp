#include "lattice/bit_plane.h"

#include <functional>

namespace clusterflip {

BitPlane::BitPlane(std::size_t sites) : sites_(sites) {
    constexpr std::size_t kGroupBits = kLanes * kWordBits;
    storage_.resize((sites + kGroupBits - 1) / kGroupBits * kLanes + 2);
}

BitPlane& BitPlane::operator^=(const BitPlane& other) {
    assign(std::bit_xor<>(), *this, other);
    return *this;
}

void BitPlane::clearPadding() {
    Word kept = lowBits(sites_ % kWordBits);
    for (std::size_t w = sites_ / kWordBits; w < wordCount(); ++w) {
        words()[w] &= kept;
        kept = 0;
    }
}

} // namespace clusterflip
