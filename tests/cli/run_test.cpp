#include "support/fixtures.h"
#include "support/process.h"

#include <gmock/gmock.h>
#include <nlohmann/json.hpp>

namespace clusterflip::test {
namespace {

using nlohmann::json;
using testing::HasSubstr;

json runJson(const std::string& flags) {
    const Outcome outcome = runCommand("clusterflip-cli run --json " + flags);
    EXPECT_EQ(outcome.status, 0) << outcome.errors;
    return json::parse(outcome.output);
}

TEST(RunCommand, PrintsATable) {
    const Outcome outcome = runCommand("clusterflip-cli run --L 8,5 --sweeps 2e3");
    EXPECT_EQ(outcome.status, 0);
    EXPECT_THAT(outcome.output, HasSubstr("Critical Ising"));
    EXPECT_THAT(outcome.output,
                testing::ContainsRegex("\n *5 +[0-9.]+\\([0-9]+\\) .*more sweeps\n"));
    EXPECT_THAT(outcome.output, HasSubstr("Some authors define it as twice this"));
}

TEST(RunCommand, JsonHasThePromisedKeys) {
    const json document = runJson("--preset zf --L 4 --sweeps 1e4");
    for (const char* key : {"version", "parameters", "sizes", "timing"}) {
        EXPECT_TRUE(document.contains(key)) << key;
    }
    const json& size = document["sizes"][0];
    for (const char* key : {"energy", "specific_heat", "susceptibility", "xi", "binder", "tau_int",
                            "energy_sigma", "energy_tau", "energy_sigmatau"}) {
        EXPECT_GT(size.at(key).at("value"), 0) << key;
        EXPECT_GT(size.at(key).at("error"), 0) << key;
    }
    EXPECT_EQ(size["L"], 4);
    EXPECT_EQ(size["sweeps"], 10'000);
    EXPECT_EQ(size["status"], "short");
    EXPECT_GT(size["discarded"], 0);
    EXPECT_EQ(size["rho"][0], 1);
    EXPECT_EQ(size["rho_error"][0], 0);
    EXPECT_GT(size["rho"].size(), size["window"]);
    EXPECT_EQ(size["rho"].size(), size["rho_error"].size());
}

TEST(RunCommand, OnlyTimingDiffersBetweenThreadCounts) {
    const std::string flags = "--q 3 --L 6,10 --replicas 3 --taus 500 --seed 9 --threads ";
    json one = runJson(flags + "1");
    json four = runJson(flags + "4");
    one.erase("timing");
    four.erase("timing");
    EXPECT_EQ(one, four);
}

TEST(RunCommand, TakesNegativeCouplingsInBothForms) {
    for (const std::string flag : {"--K=-0.3", "--K -0.3"}) {
        const json parameters =
            runJson("--model at --J 0.5 --L 4 --sweeps 10 " + flag)["parameters"];
        EXPECT_EQ(parameters["K"], -0.3);
        EXPECT_EQ(parameters["Jp"], 0.5);
    }
}

TEST(RunCommand, TwoCouplingsAreCriticalByDefault) {
    const json parameters = runJson("--q 3 --J2 0.5 --bond-seed 7 --L 4 --sweeps 10")["parameters"];
    EXPECT_NEAR(std::expm1(parameters["J"].get<double>()) * std::expm1(0.5), 3, 1e-12);
    EXPECT_EQ(parameters["bond_seed"], 7);
}

TEST(CompareCommand, FitsBothSlopesAndRefusesAnAlgorithmAgainstItself) {
    const json document =
        json::parse(runCommand("clusterflip-cli compare --L 4,8 --against heatbath --json").output);
    EXPECT_EQ(document["algorithms"][1]["algorithm"], "heatbath");
    EXPECT_GT(document["algorithms"][1]["z"]["value"], document["algorithms"][0]["z"]["value"]);
    EXPECT_EQ(runCommand("clusterflip-cli compare --against sw").status, 2);
}

TEST(RunCommand, AFrozenLatticeHasNullsNotNaNs) {
    const json size = runJson("--J 100 --L 8 --sweeps 500")["sizes"][0];
    EXPECT_EQ(size["status"], "constant");
    EXPECT_EQ(size["energy"], json({{"value", 2}, {"error", 0}}));
    EXPECT_TRUE(size["tau_int"].is_null());
}

TEST(RunCommand, BadInputExitsWithTwoAndNamesTheCause) {
    for (const auto& [flags, cause] :
         {std::pair("--L 0", "--L: L must be from 2"),
          {"--L 16,1", "--L: L must be from 2"},
          {"--L 32769", "to 32768"},
          {"--L 32768 --replicas 4096", "GiB of memory"},
          {"--L ''", "--L: give 1 to"},
          {"--L 4.5", "--L: '4.5'"},
          {"--q 1", "--q: q must be from 2 to 256"},
          {"--q -3", "--q: q must be from 2 to 256"},
          {"--J -1", "--J: "},
          {"--J nan", "--J: 'nan'"},
          {"--J 0,5", "use a decimal point"},
          {"--K 0.1", "add --model at"},
          {"--model at --K nan", "--K: 'nan'"},
          {"--model xy", "potts or at"},
          {"--preset isnig", "ising, potts3"},
          {"--algorithm magic", "sw, embedding"},
          {"--algorithm embedding", "use sw"},
          {"--preset zf --algorithm sw", "use embedding"},
          {"--model at --J 0.3 --K -0.25 --algorithm direct", "use embedding"},
          {"--dim 7", "--dim: "},
          {"--dim 3 --q 3", "--J: no critical coupling is known"},
          {"--dim 4 --L 200", "to 181"},
          {"--preset zf --dim 3", "--dim: "},
          {"--fraction 0.2", "--J2"},
          {"--J2 1 --fraction 2", "from 0 to 1"},
          {"--start hot", "auto, ordered, disordered"},
          {"--sweeps 0", "--sweeps: "},
          {"--taus -1", "--taus: "},
          {"--threads 0", "--threads: "},
          {"--replicas 0", "--replicas: "},
          {"--seed x", "--seed: "},
          {"--sweep 5", "--sweep"}}) {
        const Outcome outcome = runCommand(std::string("clusterflip-cli run ") + flags);
        EXPECT_EQ(outcome.status, 2) << flags;
        EXPECT_THAT(outcome.errors, HasSubstr(cause)) << flags;
        EXPECT_EQ(outcome.output, "") << flags;
    }
}

TEST(RunCommand, AnUnknownCommandListsTheCommands) {
    const Outcome outcome = runCommand("clusterflip-cli walk");
    EXPECT_EQ(outcome.status, 2);
    EXPECT_THAT(outcome.errors, HasSubstr("the commands are run, "));
}

TEST(RunCommand, AFailedWriteExitsWithOne) {
    const Outcome outcome = runCommand("clusterflip-cli run --L 4 --sweeps 10 >/dev/full");
    EXPECT_EQ(outcome.status, 1);
    EXPECT_THAT(outcome.errors, HasSubstr("cannot write"));
}

TEST(CompareCommand, TwoCloseSizesDoNotMakeAGrowingRatioConstant) {
    const Outcome outcome = runCommand(
        "clusterflip-cli compare --preset ising --against metropolis --L 4,15,16 --taus 2e3");
    EXPECT_NE(outcome.output.find("at L = 16, and not constant"), std::string::npos)
        << outcome.output;
}

} // namespace
} // namespace clusterflip::test
