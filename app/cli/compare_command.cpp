#include "cli/commands.h"
#include "cli/notebook_run.h"
#include "options/run_options.h"

namespace clusterflip {
namespace {

struct CompareOptions {
    RunOptions simulation;
    OptionText against;
    NotebookRun run;
};

void compare(const CompareOptions& options) {
    Parameters first = defaultComparison();
    first.share = options.run.share();
    first = options.simulation.parameters(first);
    validateDealing(first, 2 * first.chainCount());
    const Parameters second =
        withSecondAlgorithm(first, options.against ? secondAlgorithmNamed(*options.against)
                                                   : defaultSecondAlgorithm(first.recipe));
    options.run.begin(notebookOf(ComparisonPlan{first, second.recipe.algorithm}),
                      options.simulation.threads());
}

} // namespace

void addCompareCommand(Command program) {
    const auto options = std::make_shared<CompareOptions>();
    Command command = program.addCommand(
        "compare",
        "Run two algorithms on one model, and fit how their autocorrelation times grow with L");
    options->simulation.addTo(command, defaultComparison());
    command.addOption("--against", "NAME", options->against,
                      "The algorithm to compare with (default metropolis)");
    command = command.group("Saving and printing");
    options->run.addOutTo(command, "the comparison");
    options->run.addShardTo(command, "chains");
    options->run.addTo(command, OutputOptions::For::Comparison);
    command.setAction([options] { compare(*options); });
}

} // namespace clusterflip
