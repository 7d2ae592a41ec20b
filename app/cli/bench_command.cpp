#include "bench/suite.h"
#include "cli/commands.h"
#include "lattice/instruction_set.h"
#include "model/named.h"
#include "model/number_text.h"
#include "model/presets.h"
#include "options/progress_line.h"
#include "report/describe.h"
#include "report/estimate_text.h"
#include "report/results_json.h"
#include "report/table.h"

#include <fmt/format.h>
#include <nlohmann/json.hpp>

namespace clusterflip {
namespace {

struct BenchOptions {
    OptionText preset;
    OptionText sizes;
    OptionText time;
    OptionText instructionSet;
    bool all = false;
    bool json = false;
};

struct Report {
    InstructionSet set;
    std::optional<ScalingCosts> scaling;
    std::vector<TimedCase> cases;

    [[nodiscard]] std::string_view setOf(const BenchCase& each) const {
        return each.set.value_or(set).name;
    }
};

/// Throws InputError unless two chains of this case fit into memory and may run for this long.
void requireRoom(const BenchCase& each, double seconds) {
    Parameters parameters{each.recipe(), {each.L}, {.seconds = seconds}};
    parameters.recipe.replicas = 2;
    validate(parameters);
}

std::vector<BenchCase> chooseCases(const BenchOptions& options, double seconds) {
    if (options.all) {
        if (options.preset || options.sizes) {
            throw InputError(
                "all", "it times a fixed list of models and sizes; leave out --preset and --L");
        }
        requireRoom({"ising", ScalingCosts::kLargeL}, seconds);
        return allBenchCases();
    }
    std::vector<std::string_view> names{"ising", "potts3", "zf"};
    if (options.preset) {
        names = {presetNamed(*options.preset).name};
    }
    std::vector<BenchCase> cases;
    for (const std::string_view name : names) {
        for (const int L : parseIntSet(options.sizes.value_or("256"), "L")) {
            requireRoom(cases.emplace_back(BenchCase{name, L}), seconds);
        }
    }
    if (!options.preset) {
        const int L = cases.back().L;
        for (const char* algorithm : {"wolff", "metropolis", "checkerboard"}) {
            if (algorithmNamed(algorithm).fits(L)) {
                cases.push_back({"ising", L, algorithm});
            }
        }
    }
    return cases;
}

std::string asJson(const Report& report) {
    Json document{{"version", programVersion()}, {"instruction_set", report.set.name}};
    for (const auto& [what, timing] : report.cases) {
        document["cases"].push_back({{"preset", what.preset},
                                     {"L", what.L},
                                     {"dim", what.dim},
                                     {"algorithm", what.recipe().algorithm->name},
                                     {"instruction_set", report.setOf(what)},
                                     {"ns_per_site", toJson(timing.fast)},
                                     {"textbook_ns_per_site", toJson(timing.textbook)},
                                     {"speedup", toJson(timing.speedup)}});
    }
    if (const auto& costs = report.scaling) {
        document["large_lattice_cost"] = toJson(costs->costOfLargeLattice);
        document["two_threads_gain"] = toJson(costs->gainOfTwoThreads);
        document["two_threads_gain_on_one_lattice"] = toJson(costs->gainOnOneLattice);
        document["serial_share"] = toJson(costs->serialShare);
        document["bytes_per_site"] = costs->bytesPerSite;
        for (const auto& [set, geometry, smallLattice] : costs->bySet) {
            document["geometry_cost"][std::string(set)] = toJson(geometry);
            document["small_lattice_cost"][std::string(set)] = toJson(smallLattice);
        }
        document["portable_same_bits"] = costs->portableGivesSameBits;
    }
    return document.dump(2) + '\n';
}

std::string asText(const ScalingCosts& costs) {
    std::string bySet;
    for (const auto& [set, geometry, smallLattice] : costs.bySet) {
        bySet += fmt::format("  Under {}, --geometry makes a site take {} times as long, and L = "
                             "{} makes it take {} times as long.\n",
                             set, formatEstimate(geometry), ScalingCosts::kSmallL,
                             formatEstimate(smallLattice));
    }
    return fmt::format(
        "\nCritical Ising\n"
        "  A site at L = {} takes {} times as long as at L = {}.\n"
        "  Two threads are {} times as fast as one with two replicas, and {} times on one lattice "
        "of L = {}, where {}% of the work cannot be shared.\n"
        "  At L = {} a chain holds {:.2f} bytes per site after {} sweeps, and {:.2f} after {}.\n"
        "{}Portable C++ gives {} in the cases above.\n",
        ScalingCosts::kLargeL, formatEstimate(costs.costOfLargeLattice), ScalingCosts::kUsualL,
        formatEstimate(costs.gainOfTwoThreads), formatEstimate(costs.gainOnOneLattice),
        ScalingCosts::kSharedL, formatEstimate(scaled(costs.serialShare, 100)),
        ScalingCosts::kMemoryL, costs.bytesPerSite[0], ScalingCosts::kMemorySweeps,
        costs.bytesPerSite[1], 10 * ScalingCosts::kMemorySweeps, bySet,
        costs.portableGivesSameBits ? "the same bits" : "OTHER BITS");
}

std::string asText(const Report& report) {
    Table table{.columns = {"preset", "L", "dim", "algorithm", "instructions", "clusterflip",
                            "textbook", "speed-up"}};
    for (const auto& [what, timing] : report.cases) {
        table.rows.push_back({what.preset, what.L, what.dim, what.recipe().algorithm->name,
                              report.setOf(what), timing.fast, timing.textbook, timing.speedup});
    }
    return fmt::format(
        "Nanoseconds per site and sweep, on one thread\n\n{}\n"
        "Clusterflip makes all its measurements; the textbook code is a plain Swendsen–Wang sweep "
        "that measures only the energy. For wolff, the time is per flipped site.\n{}",
        toAlignedText(table),
        report.scaling ? asText(*report.scaling) : "--all adds more cases, threads and memory.\n");
}

Report measure(const BenchOptions& options) {
    const double seconds = parseReal(options.time.value_or("3"), "time");
    const std::vector<BenchCase> cases = chooseCases(options, seconds);
    Report report{options.instructionSet
                      ? findNamed(instructionSets(), *options.instructionSet, "instruction-set")
                      : instructionSets().front()};
    ProgressLine line;
    const BenchProgress progress = [&line](const std::string& what) { line.show(what); };
    if (options.all) {
        report.scaling = measureScaling(report.set, seconds, progress);
    }
    report.cases = timeCases(cases, report.set, seconds, progress);
    return report;
}

void bench(const BenchOptions& options) {
    const Report report = measure(options);
    printResult(options.json ? asJson(report) : asText(report));
}

} // namespace

void addBenchCommand(Command program) {
    const auto options = std::make_shared<BenchOptions>();
    Command command = program.addCommand(
        "bench",
        "Time Clusterflip's sweep against a plain Swendsen–Wang code, as textbooks give it");
    command.addOption(
        "--preset", "NAME", options->preset,
        "Time only this preset (default ising, potts3 and zf, and Ising with other algorithms)");
    command.addOption("--L", "L,L,...", options->sizes, "Sizes (default 256)");
    command.addSwitch("--all", options->all,
                      "Time every case that the manual lists, a large lattice and two threads, and "
                      "measure the memory");
    command.addOption("--time", "SECONDS", options->time, "Time for each case (default 3)");
    command.addOption("--instruction-set", "NAME", options->instructionSet,
                      listNames(instructionSets()) +
                          ": the processor instructions to use (default: the first)");
    command.addJsonSwitch(options->json);
    command.setAction([options] { bench(*options); });
}

} // namespace clusterflip
