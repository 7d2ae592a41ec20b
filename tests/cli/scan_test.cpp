#include "support/process.h"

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
    EXPECT_THAT(csv, HasSubstr("\n0.3,0.15,4,4,300,short,"));
    EXPECT_EQ(csv, scan(flags + "5"));
}

TEST(ScanCommand, BadInputExitsWithTwoAndNamesTheCause) {
    for (const auto& [flags, cause] : {std::pair("--J 0:1:1", "--J: a range needs"),
                                       {"--K 0:x:3", "--K: 'x'"},
                                       {"--J 0:1:1000 --K 0:1:1000", "at most"},
                                       {"--cut 0,0", "--cut: give two points"},
                                       {"--cut 0,0:1,1 --J 0.2", "either"},
                                       {"--points 4", "--points: "},
                                       {"--csv --json", "only one"},
                                       {"--algorithm direct", "embedding"}}) {
        const Outcome outcome = runCommand(std::string("clusterflip-cli scan ") + flags);
        EXPECT_EQ(outcome.status, 2) << flags;
        EXPECT_THAT(outcome.errors, HasSubstr(cause)) << flags;
    }
}

} // namespace
} // namespace clusterflip::test
