#include "stats/slow_mode.h"

#include "stats/burn_in.h"
#include "support/autoregressive.h"
#include "support/fixtures.h"

#include <utility>

namespace clusterflip::test {
namespace {

/// The slow process shows only in the difference of the first two series. The third is constant,
/// and the fourth is the sum of the first two.
class HiddenMode {
public:
    HiddenMode(double tau, std::uint64_t seed) : fast_(1, 2 * seed), slow_(tau, 2 * seed + 1) {}

    CrossSums::Sample next() {
        const double fast = 100 + 3 * fast_.next();
        const double slow = slow_.next();
        return {fast + slow, fast - slow, 7, 2 * fast};
    }

private:
    Autoregressive fast_;
    Autoregressive slow_;
};

TEST(SlowMode, IsFoundInADifferenceAtAnyTimeScale) {
    for (const double tau : {3.0, 40.0, 700.0}) {
        std::vector<CrossSums> chains(2, CrossSums(4));
        for (std::uint64_t seed = 0; CrossSums & chain : chains) {
            HiddenMode series(tau, seed++);
            for (int i = 0; i < 500'000; ++i) {
                chain.add(series.next());
            }
        }
        const SlowMode mode = findSlowMode(std::array<const CrossSums*, 2>{&chains[0], &chains[1]});
        EXPECT_TRUE(agrees(mode.tau, tau));
        EXPECT_LT(mode.atLeast, tau);
        EXPECT_GT(mode.atLeast, 0.7 * tau);
        EXPECT_NEAR(mode.likeness.at(0), std::sqrt(0.1), 0.04);
        EXPECT_NEAR(mode.likeness.at(1), -std::sqrt(0.1), 0.04);
        EXPECT_EQ(mode.likeness.at(2), 0);
    }
}

TEST(SlowMode, WhiteNoiseHasNone) {
    for (std::uint64_t seed = 0; seed < 20; ++seed) {
        Autoregressive noise(1e-9, seed);
        CrossSums sums(3);
        for (int i = 0; i < 5000; ++i) {
            sums.add({noise.next(), noise.next(), noise.next()});
        }
        EXPECT_FALSE(findSlowMode(std::array{&std::as_const(sums)}).tau) << seed;
    }
}

TEST(BurnIn, OutlastsAModeThatItsOwnSeriesHides) {
    constexpr double kTau = 300;
    for (std::uint64_t seed = 0; seed < 10; ++seed) {
        HiddenMode series(kTau, seed);
        BurnIn burnIn(4);
        while (!burnIn.over()) {
            const CrossSums::Sample sample = series.next();
            burnIn.add(sample[3], sample);
        }
        EXPECT_GE(burnIn.discarded(), 20 * kTau) << seed;
    }
}

} // namespace
} // namespace clusterflip::test
