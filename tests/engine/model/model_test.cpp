#include "model/presets.h"

#include "model/number_text.h"
#include "model/transition.h"
#include "support/fixtures.h"

#include <gmock/gmock.h>

#include <cmath>

namespace clusterflip::test {
namespace {

using testing::StartsWith;

TEST(Presets, LieAtTheirPublishedCouplings) {
    for (const auto& [name, J] :
         {std::pair("ising", 0.881373587), {"potts3", 1.005052539}, {"potts4", 1.098612289}}) {
        EXPECT_NEAR(std::get<Potts>(presetNamed(name).model).J, J, 1e-9) << name;
    }
    for (const auto& [name, J, K] : {std::tuple("dis", 0.440687, 0.0),
                                     {"x2", 0.344132, 0.147920},
                                     {"zf", 0.302923, 0.220343},
                                     {"p", 0.274653, 0.274653}}) {
        const auto& at = std::get<AshkinTeller>(presetNamed(name).model);
        EXPECT_NEAR(at.J, J, 1e-6) << name;
        EXPECT_NEAR(at.K, K, 1e-6) << name;
        EXPECT_EQ(at.J, at.Jp);
        EXPECT_NEAR(std::sinh(2 * at.J), std::exp(-2 * at.K), 1e-14);
    }
}

TEST(Model, ValidationNamesTheSetting) {
    const auto errorOf = [](const Model& model) { return inputErrorOf([&] { validate(model); }); };
    EXPECT_THAT(errorOf(Potts{1, 1}), StartsWith("q: "));
    EXPECT_THAT(errorOf(Potts{257, 1}), StartsWith("q: "));
    EXPECT_THAT(errorOf(Potts{2, -0.1}), StartsWith("J: "));
    EXPECT_THAT(errorOf(Potts{2, NAN}), StartsWith("J: "));
    EXPECT_THAT(errorOf(AshkinTeller{0, INFINITY, 0}), StartsWith("Jp: "));
    EXPECT_THAT(errorOf(AshkinTeller{0, 0, NAN}), StartsWith("K: "));
    EXPECT_EQ(errorOf(Potts{256, 0}), "no error");
}

TEST(NumberText, ReadsNumbersAsPeopleTypeThem) {
    EXPECT_EQ(parseReal(" +0.25 ", "J"), 0.25);
    EXPECT_EQ(parseReal("-.5", "K"), -0.5);
    EXPECT_EQ(parseCount("1e6", "sweeps"), 1'000'000);
    EXPECT_EQ(parseSeed("18446744073709551615", "seed"), ~std::uint64_t{0});
    EXPECT_THAT(parseIntSet("64, 16 32,16,", "L"), testing::ElementsAre(16, 32, 64));
}

TEST(NumberText, RefusesAllElse) {
    for (const char* text : {"", "nan", "inf", "1e999", "0.5x", "0,5", "+-1"}) {
        EXPECT_THAT(inputErrorOf([&] { parseReal(text, "J"); }), StartsWith("J: ")) << text;
    }
    for (const char* text : {"1.5", "1e30", "nan", "inf", "ten"}) {
        EXPECT_THAT(inputErrorOf([&] { parseCount(text, "N"); }), StartsWith("N: ")) << text;
    }
    EXPECT_THAT(inputErrorOf([] { parseSeed("-1", "seed"); }), StartsWith("seed: "));
}

TEST(Transition, WithTwoCouplingsLiesOnTheSelfDualLine) {
    Potts potts{3, 2, 2, Disorder{0.4}};
    const auto product = [](const Potts& at) {
        return std::expm1(at.J) * std::expm1(at.disorder->J2);
    };
    EXPECT_NEAR(product(atRelativeTemperature(potts, 1)), 3, 1e-12);
    potts.J = criticalCoupling(potts).value();
    EXPECT_NEAR(product(potts), 3, 1e-12);
    EXPECT_NEAR(relativeTemperature(potts).value(), 1, 1e-12);
    potts.disorder->fraction = 0.3;
    EXPECT_FALSE(criticalCoupling(potts));
    EXPECT_FALSE(criticalCoupling(Potts{3, 0, 3}));
}

} // namespace
} // namespace clusterflip::test
