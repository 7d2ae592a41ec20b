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
        {"exponential", {2, 0.004}, [](double L) { return 2 * std::exp(0.004 * L); }},
        {"power-offset", {1.5, -1, 0.4}, [](double L) { return 1.5 * std::pow(L, 0.4) - 1; }},
        {"power-correction", {1.5, 2, 0.4}, [](double L) {
             return 1.5 * std::pow(L, 0.4) * (1 + 2 / L);
         }}};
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
    EXPECT_EQ(scanFits(powerLaw(), points, {}, {.Lmin = 10}).preferred()->Lmin, 16);
}

TEST(SizeFit, ALongTableIsFittedFromAFewSizesThatSpanIt) {
    std::vector<SizePoint> points;
    for (int L = 8; L < 508; ++L) {
        const double value = (L < 20 ? 3 : 2) * std::sqrt(L);
        points.push_back({1.0 * L, {value, value / 100}});
    }
    const FitScan scan = scanFits(powerLaw(), points, {}, {});
    EXPECT_LE(scan.fits.size(), 32U);
    EXPECT_GT(scan.fits.back().Lmin, 400);
    EXPECT_THAT(scan.best().Lmin, testing::AllOf(testing::Ge(20), testing::Le(23)));
    EXPECT_NEAR(scan.best().exponent().value().value, 0.5, 1e-6);
    EXPECT_EQ(scanFits(powerLaw(), std::span(points).first(32), {}, {}).fits.size(), 31U);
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

/// τ_int of the 4D Ising model.
const std::vector<SizePoint> kFourDimensions{
    {4, {2.605, 0.011}}, {6, {3.61, 0.02}}, {8, {4.53, 0.04}}, {12, {6.03, 0.08}},
    {16, {7.36, 0.13}},  {24, {9.6, 0.3}},  {32, {11.6, 0.4}}};

TEST(SizeFit, CorrectedPowersAgreeWithSciPy) {
    // The expected values are from scipy.optimize.curve_fit 1.10.1, with absolute_sigma.
    const std::vector<std::tuple<const char*, double, std::vector<Estimate>, double>> cases{
        {"power-offset",
         1,
         {{1.678090, 0.223009}, {-1.181259, 0.318271}, {0.586746, 0.036176}},
         0.765583},
        {"power-correction",
         1,
         {{1.320216, 0.090336}, {-0.734104, 0.122184}, {0.636126, 0.023924}},
         1.026961},
        {"power-correction",
         0.5,
         {{1.840767, 0.200055}, {-0.718301, 0.085708}, {0.571146, 0.031732}},
         0.728556},
        {"power-correction",
         0.1,
         {{6.909874, 1.153735}, {-0.917115, 0.027021}, {0.451243, 0.037893}},
         0.639300},
        {"power-correction",
         2,
         {{1.114152, 0.045482}, {-1.472607, 0.285567}, {0.681876, 0.016767}},
         2.033346}};
    for (const auto& [name, omega, parameters, chi2] : cases) {
        const SizeFit fit =
            scanFits(*ansatzNamed(name), kFourDimensions, {}, {.Lmin = 4, .omega = omega}).best();
        for (std::size_t i = 0; i < parameters.size(); ++i) {
            EXPECT_NEAR(fit.parameters.at(i).value, parameters[i].value, 1e-5) << name << omega;
            EXPECT_NEAR(fit.parameters[i].error, parameters[i].error, 1e-4) << name << omega;
        }
        EXPECT_NEAR(fit.chi2, chi2, 1e-5);
        EXPECT_NEAR(fit(8), 4.53, 0.04);
    }
}

TEST(SizeFit, TheSystematicErrorIsTheBiasOfANaturalCorrectionAtAnyNumberOfSizes) {
    const std::vector<SizePoint> times =
        tableOf([](double L) { return 2 * std::pow(L, 0.4) - kNaturalOffset; }, 0.01);
    const std::vector<SizePoint> others =
        tableOf([](double L) { return std::pow(L, 0.4) / (1 + 1 / L); }, 0.01);
    for (const std::size_t count : {2, 3, 8}) {
        for (const bool isTime : {true, false}) {
            const SizeFit bent =
                scanFits(powerLaw(), std::span(isTime ? times : others).first(count),
                         {.isTime = isTime})
                    .best();
            EXPECT_NEAR(bent.systematic.value(), bent.exponent().value().value - 0.4, 1e-6);
        }
    }
}

TEST(SizeFit, AFitWhoseAmplitudeIsLostInItsErrorFails) {
    const std::vector<SizePoint> ratios{
        {16, {1.67, 0.04}}, {32, {1.70, 0.03}}, {64, {1.70, 0.03}}, {128, {1.84, 0.05}}};
    const FitScan scan = scanFits(*ansatzNamed("power-offset"), ratios);
    EXPECT_EQ(scan.preferred(), nullptr);
    EXPECT_EQ(scan.fits.front().problem, "failed: the data do not fix its parameters");
}

TEST(SizeFit, TheRangeHasBothEndsAndALocalSlopeIsTheFitOfTwoSizes) {
    const SizeFit pair = scanFits(powerLaw(), kFourDimensions, {}, {.Lmin = 5, .Lmax = 11}).best();
    EXPECT_EQ(std::pair(pair.Lmin, pair.Lmax), std::pair(6.0, 8.0));
    const SizePoint slope = localSlopes(kFourDimensions).at(1);
    EXPECT_DOUBLE_EQ(slope.L, std::sqrt(48));
    EXPECT_NEAR(slope.measured.value, pair.exponent().value().value, 1e-6);
    EXPECT_NEAR(slope.measured.error, pair.exponent()->error, 1e-6);
}

} // namespace
} // namespace clusterflip::test
