#include "support/process.h"

#include <algorithm>
#include <gmock/gmock.h>
#include <nlohmann/json.hpp>

namespace clusterflip::test {
namespace {

using nlohmann::json;
using testing::HasSubstr;

std::string scan(const std::string& flags) {
    const Outcome outcome = runCommand("clusterflip-cli scan --L 4 --sweeps 300 " + flags);
    EXPECT_EQ(outcome.status, 0) << outcome.errors;
    return outcome.output;
}

TEST(ScanCommand, EachPointOfAGridIsTheRunWithItsSeed) {
    const json points = json::parse(scan("--J 0.1:0.3:3 --K=-0.6:0.6:2 --json"))["points"];
    ASSERT_EQ(points.size(), 6U);
    EXPECT_EQ(points[4]["J"], 0.2);
    EXPECT_EQ(points[4]["K"], 0.6);
    const json run = json::parse(
        runCommand(
            "clusterflip-cli run --model at --J 0.2 --K 0.6 --L 4 --sweeps 300 --json --seed " +
            points[4]["seed"].dump())
            .output)["sizes"][0];
    for (const char* key : {"energy", "binder_sigmatau", "magnetisation_staggered"}) {
        EXPECT_EQ(points[4].at(key), run.at(key)) << key;
    }
}

TEST(ScanCommand, ACutIsCsvWhateverTheThreads) {
    const std::string flags = "--cut 0,0:0.4,0.2 --points 5 --csv --threads ";
    const std::string csv = scan(flags + "1");
    EXPECT_THAT(csv, HasSubstr("\nJ,K,L,seed,sweeps,status,energy,energy_error,"));
    EXPECT_THAT(csv, testing::ContainsRegex("\n0.3,0.15,4,[0-9]+,300,short,"));
    EXPECT_EQ(csv, scan(flags + "5"));
}

TEST(ScanCommand, ALineHasItsCurvesPeaksAndTransition) {
    const json line = json::parse(
        runCommand("clusterflip-cli scan --T 1.9:2.9:6 --L 4,8 --sweeps 2e4 --json").output);
    EXPECT_EQ(line["variable"], "T");
    EXPECT_EQ(line["points"][2]["T"], 2.1);
    EXPECT_EQ(line["curves"][0]["x"].size(), line["curves"][0]["error"].size());
    EXPECT_EQ(line["peaks"][0]["quantity"], "specific_heat");
    EXPECT_EQ(line["crossings"][0]["L"], json({4, 8}));
    EXPECT_NEAR(line["critical"]["x"]["value"], line["crossings"][0]["x"]["value"], 1e-9);
    EXPECT_EQ(line["critical"], line["transitions"][0]);
    EXPECT_TRUE(json::parse(scan("--T 3:4:3 --json"))["critical"].is_null());
    EXPECT_EQ(json::parse(scan("--self-dual 0:0.2:3 --json"))["exponents"][1]["K"], 0.1);
}

TEST(ScanCommand, TheAnswerComesFirstAndDetailsAddEveryPoint) {
    const std::string command = "clusterflip-cli scan --preset ising --L 4,6,8 --taus 500";
    const std::string brief = runCommand(command).output;
    EXPECT_LE(std::count(brief.begin(), brief.end(), '\n'), 25);
    EXPECT_THAT(brief, HasSubstr("crosses a continuous transition"));
    EXPECT_LT(brief.find("exact 2.26919"), brief.find("crossing of"));
    EXPECT_THAT(brief, testing::Not(HasSubstr("status")));
    const std::string full = runCommand(command + " --details").output;
    for (const char* part : {"exact 2.26919", "status", "peak of", "crossing of"}) {
        EXPECT_THAT(full, HasSubstr(part));
    }
    // A line that shows no transition says why, and then gives its points.
    const std::string hot = scan("--T 3:4:3");
    EXPECT_LT(hot.find("two sizes"), hot.find("status"));
}

TEST(ScanCommand, TextbookUnitsFollowFromThePapers) {
    for (const auto& [q, J] : {std::pair(2, 0.8), {3, 0.4}}) {
        const json point =
            json::parse(scan("--T 2.5 --json --q " + std::to_string(q)))["points"][0];
        const auto paper = [&](const char* key) { return point[key]["value"].get<double>(); };
        const auto textbook = [&](const char* key) {
            return point["textbook"][key]["value"].get<double>();
        };
        EXPECT_DOUBLE_EQ(point["J"], J);
        EXPECT_NEAR(textbook("energy"), q == 2 ? 2 - 2 * paper("energy") : -paper("energy"), 1e-12);
        EXPECT_NEAR(textbook("specific_heat"), J * J * paper("specific_heat"), 1e-12);
        EXPECT_NEAR(textbook("susceptibility"), paper("susceptibility_connected") / 2.5, 1e-12);
        EXPECT_NEAR(textbook("binder_cumulant"), 1 - paper("binder") / 3, 1e-12);
    }
}

TEST(ScanCommand, AFieldIsVariedOrHeldAndItsCommandMakesItAgain) {
    for (const char* flags : {"--T 2.5 --field=-0.2:0.2:3", "--T 2:2.5:3 --field 0.2"}) {
        const json line = json::parse(scan(std::string(flags) + " --json"));
        const json& last = line["points"][2];
        EXPECT_EQ(last["field"], 0.2);
        EXPECT_NEAR(last["textbook"]["energy"]["value"],
                    2.2 - 2 * last["energy"]["value"].get<double>(), 1e-12);
        EXPECT_TRUE(line["critical"].is_null());
        EXPECT_EQ(json::parse(runCommand(line["command"]).output)["points"], line["points"]);
    }
    EXPECT_THAT(scan("--field 0:1:2 --csv"), HasSubstr("\nJ,T,field,L,"));
}

TEST(ScanCommand, TheHelpNamesTheDefaultsInForceAndOnlyFlagsThatApply) {
    EXPECT_THAT(runCommand("clusterflip-cli scan --q 2 --T 2:3:2 --sweeps 10 --csv").output,
                HasSubstr("--L 8,16,32 "));
    const std::string help = runCommand("clusterflip-cli scan --help").output;
    EXPECT_THAT(help, HasSubstr("8,16,32"));
    EXPECT_THAT(help, HasSubstr("--refine"));
    const std::string ofSample = runCommand("clusterflip-cli sample --help").output;
    EXPECT_THAT(ofSample, testing::Not(HasSubstr("--refine")));
    EXPECT_THAT(ofSample, testing::Not(HasSubstr("L,L,...")));
}

TEST(ScanCommand, BadInputExitsWithTwoAndNamesTheCause) {
    for (const auto& [flags, cause] : {std::pair("--J 0:1:1", "--J: a range needs"),
                                       {"--K 0:x:3", "--K: 'x'"},
                                       {"--J 0:1:1000 --K 0:1:1000", "at most"},
                                       {"--cut 0,0", "--cut: give two points"},
                                       {"--cut 0,0:1,1 --J 0.2", "either"},
                                       {"--points 4", "--points: "},
                                       {"--T 3:2:5", "--T: the range is reversed"},
                                       {"--T 2:2:5", "--T: the range is empty"},
                                       {"--T 0:2:5", "--T: "},
                                       {"--T-over-Tc=-1:2:5", "--T-over-Tc: "},
                                       {"--T 2:3:5 --J 1", "only one"},
                                       {"--q 3 --T 1:2:3 --J 1:2:3", "only one"},
                                       {"--q 3 --self-dual 0:0.2:3", "Ashkin–Teller"},
                                       {"--csv --json", "only one"},
                                       {"--T 2:3:3 --field 0:1:3", "only one"},
                                       {"--q 3 --field=-1:1:3", "only for q = 2"},
                                       {"--field 0:1000:3", "--field: "},
                                       {"--model at --field 0:1:3", "only the Potts model"},
                                       {"--algorithm direct", "embedding"}}) {
        const Outcome outcome = runCommand(std::string("clusterflip-cli scan ") + flags);
        EXPECT_EQ(outcome.status, 2) << flags;
        EXPECT_THAT(outcome.errors, HasSubstr(cause)) << flags;
    }
}

TEST(ScanCommand, ARangeOfJpIsALineOrWithJAPlaneAtFixedK) {
    const json plane = json::parse(scan("--J 0.1:0.3:3 --Jp 0.5:0.6:2 --K=-0.2 --json"));
    ASSERT_EQ(plane["points"].size(), 6U);
    const json& point = plane["points"][4];
    EXPECT_EQ(json({point["J"], point["Jp"], point["K"]}), json({0.2, 0.6, -0.2}));
    const json run = json::parse(runCommand("clusterflip-cli run --model at --J 0.2 --Jp 0.6 "
                                            "--K=-0.2 --L 4 --sweeps 300 --json --seed " +
                                            point["seed"].dump())
                                     .output);
    EXPECT_EQ(point["energy"], run["sizes"][0]["energy"]);
    EXPECT_THAT(scan("--J 0.2 --Jp 0.5:0.6:2 --csv"), HasSubstr("\nJ,Jp,K,L,"));
    for (const std::string flags : {"--J 0.1:0.3:3 --Jp 0.5:0.6:2 --K=-0.2", "--Jp 0.3:0.5:3",
                                    "--cut 0.1,0.5:0.5,0.1 --K 0.1 --points 3"}) {
        const json first = json::parse(scan(flags + " --json"));
        EXPECT_EQ(json::parse(runCommand(first["command"]).output), first) << flags;
    }
    EXPECT_THAT(runCommand("clusterflip-cli scan --Jp 0:1:3 --K 0:1:3").errors,
                HasSubstr("a single value of --K"));
}

} // namespace
} // namespace clusterflip::test
