#include "cli/commands.h"
#include "cli/notebook_run.h"
#include "model/input_error.h"
#include "model/number_text.h"
#include "options/run_options.h"

namespace clusterflip {
namespace {

struct ReproduceOptions {
    OptionText time, seed, threads;
    NotebookRun run;
};

void reproduce(const ReproduceOptions& options) {
    ReproductionPlan plan{.threads = parseThreads(options.threads)};
    plan.each.recipe.seed = parseSeed(options.seed.value_or("1"), "seed");
    plan.each.stop = {.seconds = parseReal(options.time.value_or("120"), "time")};
    if (plan.each.stop.seconds <= 0) {
        throw InputError("time", "the time must be more than 0 seconds");
    }
    options.run.begin(notebookOf(plan), plan.threads);
}

} // namespace

void addReproduceCommand(Command program) {
    const auto options = std::make_shared<ReproduceOptions>();
    Command command =
        program.addCommand("reproduce", "Repeat the simulations of the paper by Salas (2000), and "
                                        "compare the exponents with the paper's");
    command.addOption("--time", "SECONDS", options->time, "How long to run (default 120)");
    command.addOption("--seed", "S", options->seed, "Seed of all random numbers (default 1)");
    command.addOption("--threads", "T", options->threads, "Threads (default: all cores)");
    options->run.addOutTo(
        command, "the results in this file (or, given a folder, in one file for each model)");
    options->run.addTo(command, OutputOptions::For::Reproduction);
    command.setAction([options] { reproduce(*options); });
}

} // namespace clusterflip
