#include "cli/in_folder.h"

namespace clusterflip::test {
namespace {

using nlohmann::json;
using testing::HasSubstr;
using OwnData = InFolder;

TEST_F(OwnData, AnalyzeGivesASeriesFileWhatRunGaveItsChain) {
    const json run = numbers("run --L 6 --sweeps 4e4 --series s")["sizes"][0];
    const json energy = numbers("analyze s/L6-replica0.csv");
    EXPECT_EQ(energy["samples"], 40'000);
    EXPECT_EQ(energy["status"], "ok");
    EXPECT_EQ(energy["window"], run["window"]);
    for (const auto& [ours, theirs] :
         {std::pair("mean", "energy"), {"tau_int", "tau_int"}, {"tau_exp", "tau_exp"}}) {
        EXPECT_NEAR(energy[ours]["value"], run[theirs]["value"], 1e-5) << ours;
    }
    EXPECT_NEAR(numbers("analyze s/L6-replica0.csv --column BONDS")["tau_int"]["value"],
                run["tau_int_bonds"]["value"], 1e-9);
    EXPECT_EQ(numbers("analyze s/L6-replica0.csv --column 3 --discard 1e4")["samples"], 30'000);
}

TEST_F(OwnData, AnalyzeHandlesAlmostNoData) {
    shell("echo 1.5 >one; printf '2\\n2\\n2\\n' >flat; : >none; printf '1 5\\n9 2\\n3 3\\n' >two");
    EXPECT_EQ(numbers("analyze one")["status"], "short");
    EXPECT_TRUE(numbers("analyze one")["tau_int"].is_null());
    EXPECT_EQ(numbers("analyze flat")["status"], "constant");
    expectFailure("$cli analyze none", 2, "none: it has no rows");
    expectFailure("$cli analyze two", 2, "--column");
    expectFailure("$cli analyze flat --discard 3", 2, "--discard");
    expectFailure("$cli analyze .", 2, "cannot read");
}

TEST_F(OwnData, AnalyzeSaysWhatItReadAndWhatItDoubts) {
    shell("printf 't,energy\\n0,1.5\\n1,2.5\\n2,1.5\\n0,7.5\\n1,8.5\\n2,9.5\\n9,1,1\\n' | gzip "
          ">t.gz");
    expectFailure("$cli analyze - <t.gz", 2, "--block: standard input: it holds 2 tables");
    const json second = numbers("analyze - --block 2 <t.gz");
    EXPECT_EQ(second["samples"], 3);
    EXPECT_EQ(second["read"]["columns"], json{"energy"});
    EXPECT_EQ(second["read"]["first_line"], 5);
    EXPECT_EQ(second["read"]["skipped"][0]["why"], "header");
    EXPECT_THAT(second["warnings"][0].get<std::string>(), HasSubstr("Line 8"));
    EXPECT_EQ(numbers("analyze t.gz --lines 5:7")["warnings"], json::array());
    EXPECT_EQ(numbers("analyze t.gz --as-is")["samples"], 6);
    EXPECT_THAT(shell("$cli analyze t.gz --block 1").output,
                HasSubstr("column 2 (energy) from lines 2–4, table 1 of 2"));
}

TEST_F(OwnData, FitScansEachSmallestSizeOrTakesTheOneGiven) {
    shell("printf 'L;value;error\\n4;9;0,1\\n16;8;0,1\\n64;16;0,1\\n256;32;0,1\\n' >t.csv");
    const json fits = numbers("fit t.csv --ansatz power")["fits"];
    ASSERT_EQ(fits.size(), 3U);
    EXPECT_EQ(fits[0]["preferred"], false);
    EXPECT_EQ(fits[1]["preferred"], true);
    EXPECT_EQ(fits[1]["L_min"], 16);
    EXPECT_EQ(fits[1]["dof"], 1);
    EXPECT_NEAR(fits[1]["parameters"]["A"]["value"], 2, 1e-5);
    EXPECT_NEAR(fits[1]["parameters"]["p"]["value"], 0.5, 1e-6);
    EXPECT_TRUE(fits[2]["level"].is_null());
    EXPECT_NEAR(
        numbers("fit t.csv --ansatz heat-power --preset potts3 --lmin 16")["fits"][0]["parameters"]
                                                                          ["p"]["value"],
        0.1, 1e-6);
    EXPECT_THAT(shell("$cli fit t.csv").output, HasSubstr("no degrees of freedom"));
    expectFailure("$cli fit t.csv --ansatz cubic", 2, "power, log");
}

using Reproduce = InFolder;

TEST_F(Reproduce, PrintsEveryComparisonHoweverShortTheTime) {
    const json document = numbers("reproduce --time 1 --out studies");
    EXPECT_GE(document["comparisons"].size(), 11U);
    EXPECT_EQ(document["comparisons"].back()["quantity"], "direct/embedding");
    EXPECT_EQ(numbers("report studies/p-direct.h5")["sizes"][0]["sweeps"],
              document["studies"][5]["sizes"][0]["sweeps"]);
    EXPECT_THAT(shell("$cli reproduce --time 0.001").output, HasSubstr("0.2265(50)"));
}

TEST_F(Reproduce, SavesItsStudiesEvenIfItCannotPrint) {
    expectFailure("$cli reproduce --time 0.1 --out studies >/dev/full", 1, "cannot write");
    EXPECT_EQ(shell("$cli report studies/p-direct.h5").status, 0);
}

} // namespace
} // namespace clusterflip::test
