#include "stats/size_fit.h"
#include "support/fixtures.h"

#include <gmock/gmock.h>

#include <cmath>

namespace clusterflip::test {
namespace {

using Truth = std::function<double(double L)>;

std::vector<SizePoint> tableOf(const Truth& truth, double relativeError,
                               std::mt19937_64* noise = nullptr) {
    std::vector<SizePoint> points;
    for (double L = 8; L <= 1024; L *= 2) {
        const double error = relativeError * truth(L);
        points.push_back(
            {L,
             {truth(L) +
                  (noise != nullptr ? error * std::normal_distribution<double>()(*noise) : 0),
              error}});
    }
    return points;
}

TEST(SizeFit, AnExponentialFindsTheTensionOfAWallInAnyDimension) {
    for (const auto& [power, c] : {std::pair(1, 0.01), {2, 2e-5}}) {
        const auto truth = [wallPower = power, tension = c](double L) {
            return 3 * std::exp(tension * std::pow(L, wallPower));
        };
        const SizeFit fit =
            fitFrom(0, *ansatzNamed("exponential"), tableOf(truth, 0.02), {.wallPower = power});
        EXPECT_NEAR(fit.exponent().value().value, c, 1e-4 * c);
        EXPECT_NEAR(fit(100), truth(100), 1e-3);
    }
}

TEST(SizeFit, EveryAnsatzCoversItsTrueParametersAsOftenAsItShould) {
    constexpr int kTables = 300;
    constexpr Growth kHeat{1, -1.5};
    const auto heat = [](double L) { return L / std::pow(std::log(L), 1.5); };
    const std::vector<std::tuple<const char*, std::vector<double>, Truth>> cases{
        {"power", {1.5, 0.3}, [](double L) { return 1.5 * std::pow(L, 0.3); }},
        {"log", {1, 0.4}, [](double L) { return 1 + 0.4 * std::log(L); }},
        {"constant", {2}, [](double) { return 2; }},
        {"correction", {2, 3, 0.7}, [](double L) { return 2 + 3 * std::pow(L, -0.7); }},
        {"inverse-log", {2, -1}, [](double L) { return 2 - 1 / std::log(L); }},
        {"log-power", {1.2, 0.6}, [](double L) { return 1.2 * std::pow(std::log(L), 0.6); }},
        {"heat-log", {1, 0.4}, [&](double L) { return heat(L) * (1 + 0.4 * std::log(L)); }},
        {"heat-power", {1.5, 0.1}, [&](double L) { return heat(L) * 1.5 * std::pow(L, 0.1); }},
        {"exponential", {2, 0.004}, [](double L) { return 2 * std::exp(0.004 * L); }}};
    ASSERT_EQ(cases.size(), ansaetze().size());
    std::mt19937_64 noise(1);
    const auto rate = [](double hits, double p) {
        return Estimate{hits / kTables, std::sqrt(p * (1 - p) / kTables)};
    };
    for (const auto& [name, exact, truth] : cases) {
        std::vector<double> covered(exact.size());
        double belowAThird = 0;
        for (int table = 0; table < kTables; ++table) {
            const SizeFit fit =
                fitFrom(0, *ansatzNamed(name), tableOf(truth, 0.003, &noise), kHeat);
            for (std::size_t i = 0; i < exact.size(); ++i) {
                covered[i] +=
                    std::abs(fit.parameters.at(i).value - exact[i]) < fit.parameters[i].error ? 1
                                                                                              : 0;
            }
            belowAThird += fit.level.value() < 1.0 / 3 ? 1 : 0;
        }
        for (const double hits : covered) {
            EXPECT_TRUE(agrees(rate(hits, 0.6827), 0.6827)) << name;
        }
        EXPECT_TRUE(agrees(rate(belowAThird, 1.0 / 3), 1.0 / 3)) << name;
    }
}

TEST(SizeFit, PrefersTheSmallestSizeFromWhichAllIsWell) {
    std::vector<SizePoint> points = tableOf([](double L) { return std::sqrt(L); }, 0.01);
    const auto preferredFrom = [&] { return scanFits(powerLaw(), points).preferred()->Lmin; };
    EXPECT_EQ(preferredFrom(), 8);
    // The level from L = 8 is still good, but leaving that size out gains far more than 1.
    points[0].measured.value *= 1.038;
    ASSERT_GT(fitFrom(8, powerLaw(), points).level, kGoodLevel);
    EXPECT_EQ(preferredFrom(), 16);
    points[2].measured.value *= 1.2;
    EXPECT_EQ(preferredFrom(), 64);
    EXPECT_EQ(scanFits(powerLaw(), points, {}, 10).preferred()->Lmin, 16);
}

TEST(SizeFit, SaysWhyItHasNoResult) {
    const std::vector<SizePoint> points = tableOf([](double L) { return L; }, 0.01);
    EXPECT_EQ(fitFrom(512, powerLaw(), points).problem, "no degrees of freedom");
    EXPECT_EQ(fitFrom(1024, powerLaw(), points).problem, "needs 2 sizes");
    EXPECT_THAT(fitFrom(0, *ansatzNamed("correction"), points).problem,
                testing::StartsWith("failed"));
    EXPECT_EQ(scanFits(*ansatzNamed("constant"), points).preferred(), nullptr);
    EXPECT_EQ(scanFits(powerLaw(), {}).best().problem, "needs 2 sizes");
}

} // namespace
} // namespace clusterflip::test
