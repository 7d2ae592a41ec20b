#include "cli/commands.h"
#include "io/results_json.h"
#include "io/results_text.h"
#include "options/progress_line.h"
#include "options/simulation_options.h"

#include <nlohmann/json.hpp>

namespace clusterflip {
namespace {

struct RunFlags {
    SimulationOptions simulation;
    bool json = false;
    bool quiet = false;
};

void run(const RunFlags& options) {
    const StudySnapshot study = runWithProgress(options.simulation.parameters(),
                                                options.simulation.threads(), options.quiet);
    printResult(options.json ? toJson(study).dump(2) + '\n' : resultsText(study));
}

} // namespace

void addRunCommand(Command program) {
    const auto options = std::make_shared<RunFlags>();
    Command command = program.addCommand("run", "Simulate, and print the results for each size");
    options->simulation.addTo(command);
    command.addSwitch("--json", options->json, "Print one JSON document instead of a table");
    command.addSwitch("--quiet", options->quiet, "Show no progress");
    command.setAction([options] { run(*options); });
}

} // namespace clusterflip
