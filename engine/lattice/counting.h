#pragma once

#include "lattice/bit_plane.h"

#include <cstdint>
#include <span>

namespace clusterflip {

std::int64_t countOnes(const BitPlane& plane);
std::int64_t countOnes(std::span<const BitPlane> planes);

/// Cuts the plane into counts.size() equal rows and counts the ones in each.
void countByRow(const BitPlane& plane, std::span<std::int32_t> counts);

} // namespace clusterflip
