#include "study/configurations.h"
#include "support/enumeration.h"
#include "support/fixtures.h"

#include <gmock/gmock.h>

#include <cmath>

namespace clusterflip::test {
namespace {

using States = std::vector<std::uint8_t>;

std::vector<States> drawn(const SamplingPlan& plan, int threads = 1) {
    std::vector<States> all(plan.points.size() * plan.count);
    const auto draw = std::make_shared<ConfigurationDraw>(plan, [&](const Configuration& each) {
        all.at(each.number).assign(each.states.begin(), each.states.end());
    });
    {
        ThreadPool pool(threads);
        pool.run({draw});
        while (!pool.waitUntilIdle(std::chrono::seconds(1))) {
        }
    }
    draw->throwIfFailed();
    return all;
}

TEST(Sampling, EachConfigurationComesWithItsExactProbability) {
    constexpr std::int64_t kCount = 20'000;
    for (const Recipe& recipe :
         std::vector{recipeFor(Potts{.q = 3, .J = 0.6, .field = 0.2}, "metropolis"),
                     recipeFor(Potts{.J = 0.5, .field = 1, .antiferro = true}, "wolff"),
                     recipeFor(AshkinTeller{0.15, -0.1, 0.05})}) {
        std::map<States, double> seen;
        for (const States& states : drawn({{recipe}, 2, kCount})) {
            ++seen[states];
        }
        const auto weightOf = [&](const States& states) {
            return std::exp(measureDirectly(recipe.model, 2, states).logWeight);
        };
        const double cells = std::pow(stateCount(recipe.model), 4);
        ASSERT_EQ(static_cast<double>(seen.size()), cells);
        double partition = 0;
        for (const auto& [states, count] : seen) {
            partition += weightOf(states);
        }
        double chi2 = 0;
        for (const auto& [states, count] : seen) {
            const double expected = kCount * weightOf(states) / partition;
            chi2 += (count - expected) * (count - expected) / expected;
        }
        EXPECT_LT(chi2, cells - 1 + kSigmas * std::sqrt(2 * cells))
            << factsOf(recipe.model)->label(3);
    }
}

TEST(Sampling, NeighbouringConfigurationsAreIndependentEvenInSign) {
    constexpr std::int64_t kCount = 1500;
    // Metropolis is slow at T_c, and in the cold never changes the sign. Wolff always does there.
    for (const Recipe& recipe :
         std::vector{recipeFor(Potts{2, 0.88}, "metropolis"),
                     recipeFor(Potts{2, 1.4}, "metropolis"), recipeFor(Potts{2, 1.4}, "wolff")}) {
        const std::vector<States> all = drawn({{recipe}, 8, kCount});
        for (const auto member : {&Measured::energy, &Measured::mSquared, &Measured::mSigned}) {
            std::vector<double> values;
            for (const States& states : all) {
                values.push_back(measureDirectly(recipe.model, 8, states).*member);
            }
            EXPECT_NEAR(analyseSamples(values).rho.at(1).rho.value, 0, kSigmas / std::sqrt(kCount));
        }
    }
}

TEST(Sampling, TheThreadsChangeNothingAndAStuckChainIsRefused) {
    const SamplingPlan plan{{recipeFor(Potts{2, 0.5}), recipeFor(Potts{2, 0.9}, {}, 2)}, 6, 40};
    EXPECT_EQ(drawn(plan, 1), drawn(plan, 3));
    EXPECT_THAT(inputErrorOf([] {
                    drawn({{recipeFor(Potts{40, criticalPottsCoupling(40)})}, 24, 1});
                }),
                testing::StartsWith("start: "));
}

} // namespace
} // namespace clusterflip::test
