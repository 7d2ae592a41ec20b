#include "bench/benchmark.h"
#include "support/fixtures.h"
#include "support/process.h"

#include <gtest/gtest.h>
#include <nlohmann/json.hpp>

#include <cmath>

namespace clusterflip::test {
namespace {

TEST(BenchCommand, ReportsBothSweepsAndTheirRatio) {
    const Outcome outcome = runCommand("clusterflip-cli bench --L 16 --time 0.05 --json");
    ASSERT_EQ(outcome.status, 0) << outcome.errors;
    const nlohmann::json cases = nlohmann::json::parse(outcome.output)["cases"];
    ASSERT_EQ(cases.size(), 6U);
    EXPECT_EQ(cases.back()["algorithm"], "checkerboard");
    for (const nlohmann::json& row : cases) {
        const auto value = [&](const char* key) { return row.at(key).at("value").get<double>(); };
        EXPECT_DOUBLE_EQ(value("speedup"), value("textbook_ns_per_site") / value("ns_per_site"));
    }
}

TEST(BenchCommand, TimesWolffSweepsThatFlipAboutEverySite) {
    const auto chain = warmedUpChain(recipeFor(Potts{.J = std::log1p(std::sqrt(2))}, "wolff"), 128);
    constexpr int kSweeps = 100;
    double share = 0;
    for (int sweep = 0; sweep < kSweeps; ++sweep) {
        chain->step();
        share += chain->budget().value().flippedShare() / kSweeps;
    }
    // A single cluster has about a third of the sites.
    EXPECT_NEAR(share, 1, 0.45);
}

TEST(BenchCommand, RefusesAnUnknownInstructionSet) {
    EXPECT_EQ(runCommand("clusterflip-cli bench --instruction-set mmx").status, 2);
}

TEST(BenchCommand, UsesNoBetterInstructionSetThanTheEnvironmentAllows) {
    const std::string command = "clusterflip-cli bench --preset ising --L 16 --time 0.01 --json";
    for (const InstructionSet& set : instructionSets()) {
        std::string name(set.name);
        std::ranges::transform(name, name.begin(), [](unsigned char letter) {
            return static_cast<char>(std::tolower(letter));
        });
        const Outcome outcome = runCommand("env CLUSTERFLIP_INSTRUCTIONS=" + name + " " + command);
        ASSERT_EQ(outcome.status, 0) << outcome.errors;
        EXPECT_EQ(nlohmann::json::parse(outcome.output)["instruction_set"], std::string(set.name));
        const Outcome run = runCommand("env CLUSTERFLIP_INSTRUCTIONS=" + name +
                                       " clusterflip-cli run --L 8 --sweeps 10 --json");
        EXPECT_EQ(nlohmann::json::parse(run.output)["timing"]["instruction_set"],
                  std::string(set.name));
    }
    const Outcome refused = runCommand("env CLUSTERFLIP_INSTRUCTIONS=mmx " + command);
    EXPECT_EQ(refused.status, 2);
    EXPECT_NE(refused.errors.find("CLUSTERFLIP_INSTRUCTIONS is 'mmx'"), std::string::npos);
}

TEST(BenchCommand, RefusesSizesBesideAll) {
    const Outcome outcome = runCommand("clusterflip-cli bench --all --L 16");
    EXPECT_EQ(outcome.status, 2);
    EXPECT_NE(outcome.errors.find("leave out --preset and --L"), std::string::npos);
}

} // namespace
} // namespace clusterflip::test
