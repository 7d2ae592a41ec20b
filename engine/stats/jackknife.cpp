#include "stats/jackknife.h"

#include <algorithm>
#include <cmath>

namespace clusterflip {

Jackknife::Jackknife(std::span<const Block> groups) : total_(sumOf(groups)) {
    for (const Block& group : groups) {
        Block& rest = leftOut_.emplace_back(total_);
        rest.samples -= group.samples;
        for (std::size_t i = 0; i < rest.sums.size(); ++i) {
            rest.sums[i] -= group.sums[i];
        }
    }
}

MaybeEstimate Jackknife::operator()(const std::function<double(const Block&)>& quantity) const {
    if (leftOut_.size() < 2) {
        return std::nullopt;
    }
    const double value = quantity(total_);
    double variance = 0;
    for (const Block& rest : leftOut_) {
        // This weight is (n − 1)/n for n equal groups, and keeps a mean's variance unbiased for
        // unequal ones.
        const double weight =
            static_cast<double>(rest.samples) / static_cast<double>(total_.samples);
        const double shift = quantity(rest) - value;
        variance += weight * shift * shift;
    }
    if (!std::isfinite(variance)) {
        return std::nullopt;
    }
    return Estimate{value, std::sqrt(variance)};
}

std::size_t jackknifeGroupCount(std::int64_t samples, double tauInt) {
    // Groups of 50 τ leave the error 1% low.
    constexpr double kGroupTaus = 50;
    constexpr double kFewestGroups = 6;
    const double groups = static_cast<double>(samples) / (kGroupTaus * tauInt);
    return static_cast<std::size_t>(std::clamp(groups, kFewestGroups, double{kMaxBlocks}));
}

} // namespace clusterflip
