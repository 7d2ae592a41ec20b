#include "analysis/published.h"
#include "analysis/scaling.h"
#include "model/presets.h"
#include "support/fixtures.h"

#include <fmt/format.h>
#include <gmock/gmock.h>

#include <cmath>

namespace clusterflip::test {
namespace {

StudySnapshot studyOf(const Model& model, std::string_view algorithm, std::vector<int> sizes,
                      double taus = 1e4, std::uint64_t seed = 1) {
    return runStudy({recipeFor(model, algorithm, seed), std::move(sizes), {.taus = taus}}, 1);
}

/// The study as it would be with `count` of its sizes, since no size depends on another.
StudySnapshot someSizesOf(StudySnapshot study, std::ptrdiff_t first, std::ptrdiff_t count) {
    const auto keep = [=](auto& all) { all = {all.begin() + first, all.begin() + first + count}; };
    keep(study.sizes);
    keep(study.parameters.sizes);
    return study;
}

Estimate publishedZ(std::string_view preset) {
    return std::ranges::find(publishedModels(), preset, &PublishedModel::preset)->z.estimate;
}

TEST(LongDynamicExponent, IsThePublishedOneWithinItsErrorsAtAnyNumberOfSizes) {
    struct Case {
        Model model;
        std::string_view algorithm;
        std::vector<int> sizes;
        Estimate z;
    };
    const Model ising = presetNamed("ising").model;
    const Model cubic = presetIn(3, "ising");
    const std::vector<Case> cases{
        {ising, "sw", {8, 16, 32, 64, 128}, publishedZ("ising")},
        {presetNamed("potts3").model, "sw", {8, 16, 32, 48}, publishedZ("potts3")},
        {presetNamed("potts4").model, "sw", {8, 12, 16, 32}, publishedZ("p")},
        {presetNamed("p").model, "embedding", {8, 12, 16, 32}, publishedZ("p")},
        {presetNamed("zf").model, "embedding", {8, 12, 16, 32}, publishedZ("zf")},
        {presetNamed("x2").model, "embedding", {8, 12, 16, 32}, publishedZ("x2")},
        {cubic, "sw", {4, 6, 8, 16}, {0.459, 0.025}},             // Ossola and Sokal (2004)
        {presetIn(4, "ising"), "sw", {3, 4, 6, 8}, {0.86, 0.02}}, // Baillie and Coddington (1992)
        {ising, "metropolis", {8, 12, 16, 24}, {2.1665, 0.0012}}, // Nightingale and Blöte (1996)
        {ising, "wolff", {8, 16, 32, 64}, {0.25, 0.01}}};         // Baillie and Coddington (1991)
    int fits = 0;
    int withinTwo = 0;
    for (const auto& [model, algorithm, sizes, published] : cases) {
        const std::string name =
            fmt::format("{}, {}", factsOf(model)->title(Units::Paper), algorithm);
        double worst = 0;
        for (std::uint64_t seed = 1; seed <= 4; ++seed) {
            const StudySnapshot all = studyOf(model, algorithm, sizes, 1e4, seed);
            for (int count = 2; count <= 4; ++count) {
                for (int first = 0; first + count <= std::ssize(sizes); ++first) {
                    const Estimate z = dynamicExponentOf(someSizesOf(all, first, count))
                                           .fit.value()
                                           .exponentWithTotalError()
                                           .value();
                    const double apart =
                        std::abs(z.value - published.value) / std::hypot(z.error, published.error);
                    EXPECT_LT(apart, 4) << name << ", seed " << seed << ", " << count
                                        << " sizes from L = " << sizes[first];
                    worst = std::max(worst, apart);
                    ++fits;
                    withinTwo += apart < 2 ? 1 : 0;
                }
            }
        }
        fmt::print("{}: at most {:.2f} errors off\n", name, worst);
    }
    fmt::print("{} of {} are within two errors\n", withinTwo, fits);
    EXPECT_GE(withinTwo, 0.9 * fits);
}

TEST(LongDynamicExponent, TheDefaultRunHasASteadyAndSmallSystematicError) {
    std::vector<double> errors;
    for (Parameters run = defaultParameters(); run.recipe.seed <= 6; ++run.recipe.seed) {
        const StudySnapshot study = runStudy(run, 1);
        EXPECT_LT(dynamicExponentOf(study).fit.value().systematic.value(), 0.15);
        // The error is smaller where a seed prefers the larger sizes, so this range is fixed.
        errors.push_back(dynamicExponentOf(study, {.Lmin = 16}).fit.value().systematic.value());
    }
    const auto [least, most] = std::ranges::minmax(errors);
    EXPECT_LT(most, 1.5 * least);
}

TEST(LongDynamicExponent, WolffsScattersAsMuchAsItsErrorSays) {
    constexpr int kSeeds = 100;
    std::vector<Estimate> runs;
    for (std::uint64_t seed = 1; seed <= kSeeds; ++seed) {
        const StudySnapshot study =
            studyOf(presetNamed("ising").model, "wolff", {8, 16}, 1e4, seed);
        runs.push_back(dynamicExponentOf(study).fit.value().exponent().value());
    }
    EXPECT_NEAR(scatterOverError(runs), 1, kSigmas / std::sqrt(2.0 * kSeeds));
}

TEST(DynamicExponent, IsThatOfTheSlowestModeWhereTheEnergyIsNotThatMode) {
    const Model ising = presetNamed("ising").model;
    EXPECT_FALSE(dynamicExponentOf(studyOf(ising, "sw", {4, 8}, 2000)).ofSlowest);
    const Scaling local = analyseScaling(studyOf(ising, "metropolis", {6, 12}));
    EXPECT_TRUE(local.z.ofSlowest);
    EXPECT_TRUE(agrees(local.z.fit.value().exponentWithTotalError(), 2.1665));
    // The energy's own slope is far too small, and its systematic error says so.
    EXPECT_GT(local.tau.power().systematic, 0.3);

    constexpr double kK = -0.4;
    const double J = std::asinh(std::exp(-2 * kK)) / 2;
    const Scaling hidden = analyseScaling(studyOf(AshkinTeller{J, J, kK}, "embedding", {4, 16}));
    EXPECT_TRUE(hidden.z.ofSlowest);
    EXPECT_GT(hidden.z.fit.value().exponent()->value, crossoverBound(hidden.critical->alphaOverNu));
}

TEST(DynamicExponent, ReachesTheLiSokalBoundWhereSmallLatticesFallShortOfIt) {
    const SizeFit fit =
        dynamicExponentOf(studyOf(presetNamed("potts4").model, "sw", {4, 8}, 2000)).fit.value();
    EXPECT_LT(fit.exponent()->value, 0.9);
    EXPECT_NEAR(fit.exponent()->value + fit.systematic.value(), 1, 1e-9);
}

TEST(DynamicExponent, IsGivenOnlyWhereTheSizesCannotTellTheModelFromACriticalOne) {
    for (const auto& [T, regime] : {std::pair(2.27, Regime::Critical),
                                    {2.5, Regime::NotCritical},
                                    {2.1, Regime::NotCritical}}) {
        const DynamicExponent z = dynamicExponentOf(studyOf(Potts{2, 2 / T}, "sw", {8, 16}));
        EXPECT_EQ(z.regime, regime) << T;
        EXPECT_EQ(z.fit.has_value(), regime == Regime::Critical) << T;
        EXPECT_EQ(z.longestTime.value().L, 16);
    }
}

TEST(DynamicExponent, AFirstOrderTransitionHasNoPowerAndNoCollapse) {
    for (const int q : {7, 10}) {
        const Scaling scaling =
            analyseScaling(studyOf(Potts{q, criticalPottsCoupling(q)}, "sw", {3, 4}, 3000));
        ASSERT_EQ(scaling.tau.points.usable.size(), 2);
        EXPECT_EQ(scaling.z.regime, Regime::FirstOrder);
        EXPECT_FALSE(scaling.z.fit || scaling.pE || scaling.collapse.departure);
        for (const Fitted* each : {&scaling.tau, &scaling.tauOverHeat, &scaling.slowest}) {
            EXPECT_FALSE(each->power().exponent());
        }
    }
}

TEST(DynamicExponent, OnePlacementOfRandomBondsHasNoFit) {
    const Scaling scaling =
        analyseScaling(studyOf(Potts{2, 1.2, 2, Disorder{0.6}}, "sw", {4, 8}, 2000));
    EXPECT_EQ(scaling.z.longestTime.value().L, 8);
    EXPECT_EQ(scaling.z.regime, Regime::OnePlacement);
    for (const Fitted* each : {&scaling.tau, &scaling.tauOverHeat, &scaling.heat}) {
        for (const FitScan& scan : each->scans) {
            EXPECT_THAT(scan.best().parameters, testing::IsEmpty());
        }
    }
}

} // namespace
} // namespace clusterflip::test
