#include "display/cluster_census.h"

#include "stats/jackknife.h"

#include <algorithm>
#include <array>
#include <bit>
#include <cmath>
#include <numeric>

namespace clusterflip {
namespace {

constexpr std::size_t kBins = 31;

} // namespace

void ClusterCensus::add(std::span<const std::uint32_t> sizes) {
    const double volume = std::accumulate(sizes.begin(), sizes.end(), 0.0);
    std::array<double, kBins> counts{};
    for (const std::uint32_t size : sizes) {
        counts[std::bit_width(size) - 1] += 1 / volume;
    }
    counts_.add(counts);
}

std::vector<HistogramBin> ClusterCensus::distribution() const {
    constexpr std::int64_t kFewestSweeps = 6;
    if (sweeps() < kFewestSweeps) {
        return {};
    }
    const Jackknife jackknife(regroup(counts_.blocks(), jackknifeGroupCount(sweeps(), 1)));
    std::vector<HistogramBin> bins;
    for (std::size_t bin = 0; bin < kBins; ++bin) {
        const double smallest = std::ldexp(1, static_cast<int>(bin));
        if (const MaybeEstimate count = jackknife([bin](const Block& b) { return b.mean(bin); });
            count && count->value > 0) {
            bins.push_back(
                {std::sqrt(smallest * (2 * smallest - 1)), scaled(*count, 1 / smallest)});
        }
    }
    return bins;
}

} // namespace clusterflip
