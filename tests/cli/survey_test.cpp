#include "cli/in_folder.h"

namespace clusterflip::test {
namespace {

using SavedSurveys = InFolder;
using testing::HasSubstr;

const std::string kScan = "scan --J 0.1:0.4:4 --K=-0.2:0.3:3 --L 4,6 ";
const std::string kCompare = "compare --L 4,6 --against wolff ";

TEST_F(SavedSurveys, AKilledScanResumesToTheVeryNumbers) {
    const std::string scan = kScan + "--sweeps 4e4 --csv --quiet ";
    shell("$cli " + scan +
          "--threads 1 --out a.h5 --checkpoint 0.01 & pid=$!; "
          "until $cli report a.h5 --csv 2>/dev/null | grep -q '^0\\.'; do sleep 0.01; done; kill "
          "-KILL $pid; wait");
    const Outcome resumed = shell("$cli resume a.h5 --csv");
    EXPECT_EQ(resumed.status, 0) << resumed.errors;
    EXPECT_EQ(resumed.output, shell("$cli " + scan).output);
}

TEST_F(SavedSurveys, ReportAndMergePrintAsTheCommandDid) {
    for (const std::string& command : {kScan + "--taus 50 ", kCompare + "--sweeps 3000 "}) {
        const nlohmann::json whole = numbers(command + "--force --out whole.h5");
        EXPECT_EQ(numbers("report whole.h5"), whole);
        ASSERT_EQ(shell("for i in 0 1 2; do $cli " + command +
                        "--shard $i/3 --force --out $i.h5 || exit; done")
                      .status,
                  0);
        EXPECT_THAT(numbers("merge 2.h5 0.h5 --force --out part.h5")["warnings"][0],
                    HasSubstr("Missing shard: 1 "));
        EXPECT_EQ(numbers("merge 1.h5 part.h5 --force --out all.h5"), whole);
        expectFailure("$cli merge part.h5 0.h5 --out twice.h5", 2, "count twice");
    }
    EXPECT_EQ(numbers("resume all.h5 --sweeps 4000"), numbers(kCompare + "--sweeps 4000"));
}

TEST_F(SavedSurveys, WhatCannotBeDoneIsExplained) {
    shell("$cli " + kScan + "--sweeps 20 --out scan.h5; $cli " + kCompare +
          "--sweeps 20 --out pair.h5");
    for (const auto& [arguments, message] :
         {std::pair(std::string("resume scan.h5 --sweeps 50"), "their length cannot change"),
          {"resume scan.h5 --series s", "--series: "},
          {"report pair.h5 --csv", "--csv: "},
          {"merge scan.h5 pair.h5 --out x.h5", "the command that made them"},
          {"analyze scan.h5", "clusterflip-cli report"},
          {kScan + "--shard 0/13", "from 1 to 12"},
          {kScan + "--out scan.h5", "--force"},
          {kCompare + "--shard 0/5", "from 1 to 4"},
          {kCompare + "--checkpoint 1", "--out"}}) {
        expectFailure("$cli " + arguments, 2, message);
    }
}

TEST_F(SavedSurveys, AReproductionGoesOnToANewTotalAndRenewsItsStudies) {
    const auto sweeps = [](const nlohmann::json& study) {
        return study["sizes"][0]["sweeps"].get<int>();
    };
    expectFailure("$cli reproduce --time 1e5 --out paper --checkpoint 0.02 --quiet & pid=$!; "
                  "until $cli report paper 2>/dev/null | grep -q '^[1-9].* seconds of'; do sleep "
                  "0.02; done; kill -INT $pid; wait $pid",
                  1, "resume paper");
    const nlohmann::json stopped = nlohmann::json::parse(shell("$cli report paper --json").output);
    EXPECT_EQ(stopped["finished"], false);
    const nlohmann::json done = numbers(
        "resume paper --time " + std::to_string(stopped["timing"]["seconds"].get<double>() + 0.3));
    EXPECT_EQ(done["finished"], true);
    EXPECT_GE(sweeps(done["studies"][0]), sweeps(stopped["studies"][0]));
    EXPECT_EQ(sweeps(numbers("report paper/ising-sw.h5")), sweeps(done["studies"][0]));
    EXPECT_EQ(shell("ls paper/*.h5 | wc -l").output, "8\n");
}

} // namespace
} // namespace clusterflip::test
