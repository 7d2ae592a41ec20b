#include "bench/textbook.h"
#include "model/presets.h"
#include "support/fixtures.h"

namespace clusterflip::test {
namespace {

class Textbook : public testing::TestWithParam<Preset> {};

TEST_P(Textbook, HasTheSameStaticsAndDynamics) {
    constexpr int kSize = 12;
    constexpr int kSweeps = 150'000;
    TextbookChain chain(GetParam().model, kSize, 1);
    LaggedSums energy;
    for (int sweep = -1000; sweep < kSweeps; ++sweep) {
        if (const double sample = chain.sweep(); sweep >= 0) {
            energy.add(sample);
        }
    }
    const SeriesAnalysis textbook = analyseSeries(energy);
    const SeriesAnalysis fast = simulate(recipeFor(GetParam().model), kSize, kSweeps).energySeries;
    EXPECT_TRUE(agrees(fast.mean, textbook.mean));
    EXPECT_TRUE(agrees(fast.variance, textbook.variance));
    EXPECT_TRUE(agrees(fast.tauInt, textbook.tauInt));
    EXPECT_TRUE(agrees(fast.rho.at(1).rho, textbook.rho.at(1).rho));
}

INSTANTIATE_TEST_SUITE_P(Presets, Textbook, testing::ValuesIn(presets().begin(), presets().end()),
                         [](const auto& test) { return std::string(test.param.name); });

} // namespace
} // namespace clusterflip::test
