#include "stats/histogram.h"
#include "stats/trace.h"
#include "support/fixtures.h"

#include <cmath>
#include <numbers>
#include <utility>

namespace clusterflip::test {
namespace {

TEST(Histogram, PoolsToTheDensityAsItsRangeGrows) {
    std::mt19937_64 generator(1);
    constexpr double kWidth = 300;
    std::normal_distribution<double> normal(-40, kWidth);
    std::array parts{Histogram(1), Histogram(1)};
    for (int i = 0; i < 400'000; ++i) {
        parts[i % 100 == 0 ? 0 : 1].add(std::round(normal(generator)));
    }
    const std::vector<HistogramBin> bins = Histogram::pool(std::array{&parts[0], &parts[1]}, 64);
    ASSERT_GT(bins.size(), 60U);
    ASSERT_LE(bins.size(), 128U);
    double total = 0;
    for (const HistogramBin& bin : bins) {
        total += bin.density.value * (bins[1].centre - bins[0].centre);
        if (const double z = (bin.centre + 40) / kWidth; std::abs(z) < 3) {
            EXPECT_TRUE(agrees(bin.density,
                               std::exp(-z * z / 2) / kWidth / std::sqrt(2 * std::numbers::pi)));
        }
    }
    EXPECT_NEAR(total, 1, 1e-12);
}

TEST(Trace, GivesTrueSamplesFromAsFarBackAsAsked) {
    forAll(30, [](Draw& draw) {
        Trace trace;
        const int samples = draw.integer(1, 200'000);
        for (int i = 0; i < samples; ++i) {
            trace.add(i);
        }
        const int from = draw.integer(0, samples - 1);
        const TraceStretch stretch = trace.since(from);
        std::int64_t next = stretch.first;
        for (const float value : stretch.values) {
            if (value != static_cast<float>(std::exchange(next, next + stretch.stride))) {
                return false;
            }
        }
        return stretch.first >= from && stretch.first <= from + 2 * stretch.stride &&
               next >= samples && stretch.values.size() <= 2048;
    });
}

} // namespace
} // namespace clusterflip::test
