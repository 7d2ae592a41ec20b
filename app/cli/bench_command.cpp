#include "bench/benchmark.h"
#include "cli/commands.h"
#include "io/describe.h"
#include "io/estimate_text.h"
#include "io/results_json.h"
#include "io/table.h"
#include "lattice/instruction_set.h"
#include "model/named.h"
#include "model/number_text.h"
#include "model/presets.h"
#include "options/progress_line.h"

#include <fmt/core.h>
#include <nlohmann/json.hpp>

namespace clusterflip {
namespace {

struct BenchOptions {
    OptionText preset;
    OptionText sizes;
    OptionText time;
    OptionText instructionSet;
    bool json = false;
};

struct Case {
    const Preset* preset;
    int L;
    SweepTiming timing;
};

std::vector<Case> chooseCases(const BenchOptions& options, double seconds) {
    std::vector<std::string> names{"ising", "potts3", "zf"};
    if (options.preset) {
        names = {*options.preset};
    }
    const std::vector<int> sizes = parseIntSet(options.sizes.value_or("256"), "L");
    std::vector<Case> cases;
    for (const std::string& name : names) {
        const Preset& preset = presetNamed(name);
        // The textbook chain takes as much memory as a second replica.
        validate(Parameters{.recipe = {.model = preset.model,
                                       .algorithm = &defaultAlgorithm(preset.model),
                                       .replicas = 2},
                            .sizes = sizes,
                            .stop = {.seconds = seconds}});
        for (const int L : sizes) {
            cases.push_back({&preset, L, {}});
        }
    }
    return cases;
}

std::string asJson(const std::vector<Case>& cases, const InstructionSet& set) {
    Json rows = Json::array();
    for (const Case& row : cases) {
        rows.push_back({{"preset", row.preset->name},
                        {"L", row.L},
                        {"ns_per_site", toJson(row.timing.fast)},
                        {"textbook_ns_per_site", toJson(row.timing.textbook)},
                        {"speedup", toJson(row.timing.speedup)}});
    }
    const Json document{
        {"version", programVersion()}, {"instruction_set", set.name}, {"cases", rows}};
    return document.dump(2) + '\n';
}

std::string asText(const std::vector<Case>& cases, const InstructionSet& set) {
    Table table{.columns = {"preset", "L", "clusterflip", "textbook", "speed-up"}};
    for (const Case& row : cases) {
        table.rows.push_back({std::string(row.preset->name), std::to_string(row.L),
                              formatEstimate(row.timing.fast), formatEstimate(row.timing.textbook),
                              formatEstimate(row.timing.speedup)});
    }
    return fmt::format("Nanoseconds a site a sweep, on one thread with {}\n\n{}\nClusterflip makes "
                       "all its measurements; the textbook sweep measures only the energy.\n",
                       set.name, toAlignedText(table));
}

void bench(const BenchOptions& options) {
    const double seconds = parseReal(options.time.value_or("3"), "time");
    std::vector<Case> cases = chooseCases(options, seconds);
    const InstructionSet set =
        options.instructionSet
            ? findNamed(instructionSets(), *options.instructionSet, "instruction-set")
            : instructionSets().front();
    useInstructionSet(set);
    for (ProgressLine progress; Case & each : cases) {
        progress.show(fmt::format("timing {} at L = {}", each.preset->name, each.L));
        each.timing = timeSweeps(each.preset->model, each.L, seconds);
    }
    printResult(options.json ? asJson(cases, set) : asText(cases, set));
}

} // namespace

void addBenchCommand(Command program) {
    const auto options = std::make_shared<BenchOptions>();
    Command command =
        program.addCommand("bench", "Time the sweep against a textbook union-find sweep");
    command.addOption("--preset", "NAME", options->preset,
                      "Time only this preset (default ising, potts3 and zf)");
    command.addOption("--L", "L,L,...", options->sizes, "Sizes (default 256)");
    command.addOption("--time", "SECONDS", options->time, "Time for each case (default 3)");
    command.addOption("--instruction-set", "NAME", options->instructionSet,
                      listNames(instructionSets()) + " (default: the first)");
    command.addSwitch("--json", options->json, "Print one JSON document instead of a table");
    command.setAction([options] { bench(*options); });
}

} // namespace clusterflip
