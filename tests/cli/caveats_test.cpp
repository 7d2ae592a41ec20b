#include "cli/in_folder.h"

namespace clusterflip::test {
namespace {

using nlohmann::json;
using testing::HasSubstr;
using testing::Not;
using Caveats = InFolder;

TEST_F(Caveats, WhereTheSpecificHeatHasALimitTheBoundIsZero) {
    const std::string run = "run --model at --K -0.15 --L 4,6,8,12 --sweeps 2e4";
    EXPECT_THAT(shell("$cli " + run + " --details").output, HasSubstr("says only that z_int ≥ 0"));
    const json scaling = numbers(run)["scaling"];
    EXPECT_LT(scaling["alpha_over_nu"], -0.3);
    EXPECT_EQ(scaling["z_bound"], 0);
    EXPECT_THAT(scaling["tau_int_fits"].dump(), Not(HasSubstr("heat-")));
    const json& limit = scaling["specific_heat_fits"].back();
    EXPECT_EQ(limit["ansatz"], "limit");
    EXPECT_LT(limit["parameters"]["B"]["value"], 0);
}

TEST_F(Caveats, AScanWarnsOfASlowModeBesideItsExponent) {
    const json line = numbers("scan --self-dual=-0.3:0.1:2 --L 6,8,12 --taus 1e4");
    EXPECT_THAT(line["warnings"].dump(), HasSubstr("hides a slow mode: at J = "));
    EXPECT_EQ(line["exponents"][0]["z_int_caveat"], "hides a slow mode");
    EXPECT_NE(line["exponents"][1]["z_int_caveat"], "hides a slow mode");
}

TEST_F(Caveats, AnExponentThatTheTextPrintsIsInJsonWithItsCaveat) {
    const std::string run = "run --L 4,8 --sweeps 2e4";
    EXPECT_THAT(shell("$cli " + run).output, HasSubstr("(too few sizes to test the fit)"));
    const json scaling = numbers(run)["scaling"];
    EXPECT_GT(scaling["z_int"]["value"], 0);
    EXPECT_EQ(scaling["z_int_caveat"], "too few sizes to test the fit");
}

TEST_F(Caveats, SizesThatAgreeCloselyButAreNotOneCurveAreSaidToBeBoth) {
    EXPECT_THAT(shell("$cli run --L 3,4,16 --sweeps 1e6").output,
                testing::ContainsRegex("agree within .*, but .* a χ² test"));
}

TEST_F(Caveats, TheHeatFormsFollowTheDimension) {
    shell("printf '8 3 .1\\n16 4 .1\\n32 5 .1\\n' >t");
    const auto formulaIn = [&](const char* dim) {
        return numbers(std::string("fit t --preset ising --ansatz heat-log --dim ") +
                       dim)["fits"][0]["formula"];
    };
    EXPECT_NE(formulaIn("4"), formulaIn("2"));
    expectFailure("$cli fit t --preset potts3 --ansatz heat-log --dim 3", 2,
                  "not known in 3 dimensions");
}

TEST_F(Caveats, ValuesWithoutErrorsGetAnUnweightedFit) {
    shell("printf 'L,value\\n1,3\\n2,4\\n4,8\\n' >t");
    const json all = numbers("fit t --ansatz constant");
    EXPECT_THAT(all["warnings"].dump(), HasSubstr("unweighted"));
    EXPECT_TRUE(all["fits"][0]["level"].is_null());
    // The mean, and its standard error.
    EXPECT_NEAR(all["fits"][0]["parameters"]["A"]["value"], 5, 1e-9);
    EXPECT_NEAR(all["fits"][0]["parameters"]["A"]["error"], std::sqrt(7 / 3.0), 1e-9);
}

} // namespace
} // namespace clusterflip::test
