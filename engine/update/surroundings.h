#pragma once

#include "model/model.h"

#include <array>
#include <cstdint>

// With at most four states and one coupling for all bonds, a site's odds depend only on how many of
// its neighbours have each state. Those counts index a table.
namespace clusterflip::surroundings {

inline constexpr std::size_t kStates = 4;
inline constexpr std::size_t kBase = 2 * kMaxDimension + 1;
inline constexpr std::size_t kCount = kBase * kBase * kBase;

bool describe(const Model& model);

/// The counts of states 1, 2 and 3, as the digits of a number.
template <std::size_t kNeighbours>
std::size_t indexOf(const std::array<std::uint8_t, kNeighbours>& around) {
    // A word of four 16-bit place values, so that the look-up is a shift.
    constexpr std::uint64_t kPlaces = std::uint64_t{1} << 16 | kBase << 32 | (kBase * kBase) << 48;
    std::size_t index = 0;
    for (const std::uint8_t state : around) {
        index += static_cast<std::uint16_t>(kPlaces >> (16 * state));
    }
    return index;
}

/// The logarithm of the weight of a site in this state, in these surroundings.
double logWeight(const Model& model, std::size_t index, std::size_t state);

} // namespace clusterflip::surroundings
