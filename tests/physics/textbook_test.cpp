#include "bench/suite.h"
#include "bench/textbook.h"
#include "model/presets.h"
#include "support/fixtures.h"

namespace clusterflip::test {
namespace {

void expectSameStaticsAndDynamics(const Recipe& recipe, int L,
                                  TextbookChain::Layers layers = TextbookChain::Layers::InTurn) {
    constexpr int kSweeps = 150'000;
    TextbookChain chain(recipe.model, L, 1, layers);
    LaggedSums energy;
    for (int sweep = -1000; sweep < kSweeps; ++sweep) {
        if (const double sample = chain.sweep(); sweep >= 0) {
            energy.add(sample);
        }
    }
    const SeriesAnalysis textbook = analyseSeries(energy);
    const SeriesAnalysis fast = simulate(recipe, L, kSweeps).energySeries;
    EXPECT_TRUE(agrees(fast.mean, textbook.mean));
    EXPECT_TRUE(agrees(fast.variance, textbook.variance));
    EXPECT_TRUE(agrees(fast.tauInt, textbook.tauInt));
    EXPECT_TRUE(agrees(fast.rho.at(1).rho, textbook.rho.at(1).rho));
}

TEST(TextbookSweep, AgreesInThreeDimensions) {
    expectSameStaticsAndDynamics(BenchCase{.preset = "ising", .dim = 3}.recipe(), 5);
}

TEST(TextbookSweep, AgreesWithTheDirectAlgorithm) {
    expectSameStaticsAndDynamics(recipeFor(AshkinTeller{0.35, 0.28, 0.2}, "direct"), 8,
                                 TextbookChain::Layers::Together);
}

class Textbook : public testing::TestWithParam<Preset> {};

TEST_P(Textbook, HasTheSameStaticsAndDynamics) {
    expectSameStaticsAndDynamics(recipeFor(GetParam().model), 12);
}

INSTANTIATE_TEST_SUITE_P(Presets, Textbook, testing::ValuesIn(presets().begin(), presets().end()),
                         [](const auto& test) { return std::string(test.param.name); });

} // namespace
} // namespace clusterflip::test
