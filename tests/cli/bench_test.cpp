#include "support/process.h"

#include <gtest/gtest.h>
#include <nlohmann/json.hpp>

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

TEST(BenchCommand, RefusesAnUnknownInstructionSet) {
    EXPECT_EQ(runCommand("clusterflip-cli bench --instruction-set mmx").status, 2);
}

TEST(BenchCommand, RefusesSizesBesideAll) {
    const Outcome outcome = runCommand("clusterflip-cli bench --all --L 16");
    EXPECT_EQ(outcome.status, 2);
    EXPECT_NE(outcome.errors.find("leave out --preset and --L"), std::string::npos);
}

} // namespace
} // namespace clusterflip::test
