#include "analysis/exact_ising.h"
#include "report/describe.h"
#include "support/fixtures.h"

#include <gmock/gmock.h>

#include <cmath>
#include <iostream>

namespace clusterflip::test {
namespace {

using testing::Contains;
using testing::HasSubstr;

StudySnapshot coldIsing(double T, std::uint64_t seed, const StopRule& stop) {
    Study study(Parameters{recipeFor(Potts{2, 2 / T}, {}, seed), {6}, stop});
    finish(study);
    return study.snapshot();
}

TEST(RareEvents, OneFlippedSpinIsNotOkAndARunInTausWaitsForMore) {
    const StudySnapshot few = coldIsing(0.8, 15, {.sweeps = 6000});
    EXPECT_NE(resultsOf(few)[0].energySeries.status, Status::Ok);
    EXPECT_THAT(warningsOn(few), Contains(HasSubstr("event")));

    const SizeResult enough = resultsOf(coldIsing(0.8, 15, {.taus = 1e4}))[0];
    EXPECT_EQ(enough.energySeries.status, Status::Ok);
    EXPECT_TRUE(agrees(enough["specific_heat"], finiteIsing("specific_heat", 2.5, 6).value()));
}

TEST(RareEvents, AnOrderParameterThatNeverMovesIsNotOk) {
    const SizeResult size =
        simulate(recipeFor(Potts{.q = 2, .J = 4, .field = 0.01}, "wolff"), 4, 200'000);
    EXPECT_EQ(size.energySeries.status, Status::Short);
}

TEST(RareEvents, AFrozenLatticeEndsAndSaysWhy) {
    for (const double T : {0.2, 0.5}) {
        const StudySnapshot frozen = coldIsing(T, 1, {.taus = 1e4});
        EXPECT_NE(resultsOf(frozen)[0].energySeries.status, Status::Ok);
        EXPECT_THAT(warningsOn(frozen), Contains(HasSubstr("stopped without waiting")));
    }
}

TEST(RareEvents, ARunDoesNotStopBecauseItsErrorHappensToLookSmall) {
    // With this seed the jackknife's error is a fifth too small just when the run first looks.
    Study study(Parameters{recipeFor(Potts{2, 2 / 0.72}, {}, 102), {8}, {.taus = 1e4}});
    finish(study);
    EXPECT_TRUE(agrees(resultsOf(study.snapshot())[0]["specific_heat"],
                       finiteIsing("specific_heat", 2 / 0.72, 8).value()));
}

TEST(LongRareEvents, ResultsThatAreOkAreWithinTwoSigmaAsOftenAsTheyShouldBe) {
    constexpr std::uint64_t kSeeds = 200;
    constexpr double kWithinTwoSigma = 0.9545;
    // The last case has about as many events as the status "ok" needs, so the status picks among
    // its runs.
    for (const auto& [T, stop] : {std::pair(1.3, StopRule{.taus = 1e4}),
                                  {1.1, {.taus = 1e4}},
                                  {0.95, {.taus = 1e4}},
                                  {1.0, {.sweeps = 58'000}}}) {
        double ok = 0;
        std::map<std::string, double> within;
        for (std::uint64_t seed = 1; seed <= kSeeds; ++seed) {
            const SizeResult size = resultsOf(coldIsing(T, seed, stop))[0];
            if (size.energySeries.status != Status::Ok) {
                continue;
            }
            ++ok;
            for (const char* name : {"energy", "specific_heat"}) {
                const auto [value, error] = size[name].value();
                within[name] +=
                    std::abs(value - finiteIsing(name, 2 / T, 6).value()) < 2 * error ? 1 : 0;
            }
        }
        ASSERT_GT(ok, kSeeds / 4) << T;
        for (const auto& [name, count] : within) {
            std::cout << "T = " << T << ", " << name << ": " << count << " of " << ok << '\n';
            EXPECT_GT(count / ok,
                      kWithinTwoSigma -
                          kSigmas * std::sqrt(kWithinTwoSigma * (1 - kWithinTwoSigma) / ok));
        }
    }
}

} // namespace
} // namespace clusterflip::test
