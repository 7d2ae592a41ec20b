#include "cli/commands.h"
#include "options/against_option.h"
#include "options/progress_line.h"
#include "options/simulation_options.h"
#include "report/comparison_output.h"

namespace clusterflip {
namespace {

struct CompareOptions {
    SimulationOptions simulation;
    AgainstOption second;
    bool json = false;
    bool quiet = false;
};

void compare(const CompareOptions& options) {
    const Parameters first = options.simulation.parameters();
    const std::array studies = runPairWithProgress(first, options.second.beside(first),
                                                   options.simulation.threads(), options.quiet);
    printResult(options.json ? comparisonJson(studies).dump(2) + '\n' : comparisonText(studies));
}

} // namespace

void addCompareCommand(Command program) {
    const auto options = std::make_shared<CompareOptions>();
    Command command = program.addCommand(
        "compare", "Run two algorithms on one model, and fit how their τ_int grows");
    options->simulation.addTo(command, defaultComparison());
    options->second.addTo(command);
    command.addJsonSwitch(options->json);
    command.addQuietSwitch(options->quiet);
    command.setAction([options] { compare(*options); });
}

} // namespace clusterflip
