#include "bench/suite.h"

#include "model/presets.h"

#include <fmt/format.h>

namespace clusterflip {

Recipe BenchCase::recipe() const {
    const Model model = presetIn(dim, preset);
    return {model, algorithm.empty() ? &defaultAlgorithm(model) : &algorithmNamed(algorithm)};
}

std::vector<BenchCase> allBenchCases() {
    std::vector<BenchCase> cases{{"ising"},
                                 {"ising", 1024},
                                 {"ising", 100},
                                 {"ising", 16},
                                 {.preset = "ising", .L = 32, .dim = 3},
                                 {"potts3"},
                                 {"potts4"},
                                 {"zf"},
                                 {.preset = "zf", .algorithm = "direct"},
                                 {.preset = "ising", .algorithm = "wolff"},
                                 {.preset = "ising", .algorithm = "metropolis"},
                                 {.preset = "ising", .algorithm = "checkerboard"}};
    for (const InstructionSet& set : std::span(instructionSets()).subspan(1)) {
        for (const std::string_view preset : {"ising", "potts3", "zf"}) {
            cases.push_back({.preset = preset, .set = set});
        }
    }
    return cases;
}

std::vector<TimedCase> timeCases(std::span<const BenchCase> cases, const InstructionSet& set,
                                 double seconds, const BenchProgress& progress) {
    std::vector<TimedCase> timed;
    for (const BenchCase& each : cases) {
        progress(fmt::format("timing {} at L = {}", each.preset, each.L));
        useInstructionSet(each.set.value_or(set));
        timed.push_back({each, timeSweeps(each.recipe(), each.L, seconds)});
    }
    return timed;
}

ScalingCosts measureScaling(const InstructionSet& set, double seconds,
                            const BenchProgress& progress) {
    const Recipe ising = BenchCase{"ising"}.recipe();
    constexpr int kL = ScalingCosts::kUsualL;
    ScalingCosts costs;
    useInstructionSet(set);
    progress("measuring memory");
    costs.bytesPerSite = bytesPerSite(ising, ScalingCosts::kMemoryL, ScalingCosts::kMemorySweeps);
    progress("timing a large lattice");
    costs.costOfLargeLattice = costOfSize(ising, kL, ScalingCosts::kLargeL, seconds);
    progress("timing two threads");
    costs.gainOfTwoThreads = gainOfTwoThreads(ising, kL, 2, 2 * seconds);
    costs.gainOnOneLattice = gainOfTwoThreads(ising, ScalingCosts::kSharedL, 1, 8 * seconds);
    costs.serialShare = serialShare(ising, ScalingCosts::kSharedL, seconds / 2);
    progress("timing --geometry and a small lattice");
    for (const InstructionSet& each : instructionSets()) {
        useInstructionSet(each);
        costs.bySet.push_back({each.name, costOfGeometry(ising, kL, seconds),
                               costOfSize(ising, kL, ScalingCosts::kSmallL, seconds)});
    }
    const std::vector<BenchCase> cases = allBenchCases();
    costs.portableGivesSameBits =
        std::all_of(cases.begin(), cases.end(), [](const BenchCase& each) {
            return each.set || givesSameBits(each.recipe(), each.L, instructionSets().back());
        });
    return costs;
}

} // namespace clusterflip
