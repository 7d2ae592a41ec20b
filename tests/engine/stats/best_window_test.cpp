#include "stats/best_window.h"

#include <gtest/gtest.h>

#include <cmath>

namespace clusterflip::test {
namespace {

constexpr std::int64_t kSamplesOfMixture = 300'000;

/// The exact ρ of two modes, on the grid.
std::vector<double> mixtureRho(double slowShare) {
    std::vector<double> rho;
    for (std::size_t lag = 0; lagAt(lag) < 2000; ++lag) {
        rho.push_back(std::lerp(std::exp(-lagAt(lag) / 10), std::exp(-lagAt(lag) / 40), slowShare));
    }
    return rho;
}

Block sumsWithRho(const std::vector<double>& rho) {
    Block block{kSamplesOfMixture, std::vector<double>(centred::products(rho.size()), 1)};
    for (std::size_t lag = 0; lag < rho.size(); ++lag) {
        block.sums[centred::products(lag)] = rho[lag];
    }
    return block;
}

ChosenWindow windowChosenBy(const std::vector<double>& rho) {
    return bestWindow(findWindow(rho, kSamplesOfMixture).value(), rho, kSamplesOfMixture);
}

TEST(BestWindow, KnowsHowFarAnotherChoiceOfTheTailWouldMoveTauInt) {
    const std::vector<double> rho = mixtureRho(0.8);
    const Block sums = sumsWithRho(rho);
    const ChosenWindow chosen = windowChosenBy(rho);
    ASSERT_TRUE(chosen.window.tailFrom);
    EXPECT_NEAR(chosen.shiftByChoice(sums), 0, 1e-12);

    // A tail begins at a whole lag, so the two choices must be several lags apart.
    const std::vector<double> late = mixtureRho(0.75);
    const std::vector<double> early = mixtureRho(0.85);
    const double moved =
        windowChosenBy(late).window.tauInt(sums) - windowChosenBy(early).window.tauInt(sums);
    const double shift =
        chosen.shiftByChoice(sumsWithRho(late)) - chosen.shiftByChoice(sumsWithRho(early));
    EXPECT_NEAR(shift / moved, 1, 0.3);
}

} // namespace
} // namespace clusterflip::test
