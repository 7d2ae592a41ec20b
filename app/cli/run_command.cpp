#include "cli/commands.h"
#include "cli/notebook_run.h"
#include "options/simulation_options.h"

namespace clusterflip {

void addRunCommand(Command program) {
    struct Options {
        SimulationOptions simulation;
        NotebookRun run;
    };
    const auto options = std::make_shared<Options>();
    Command command = program.addCommand("run", "Simulate, and print the results for each size");
    options->simulation.addTo(command);
    options->run.addOutTo(command, "the study");
    options->run.addShardTo(command, "chains");
    options->run.addTo(command, OutputOptions::For::Study);
    command.setAction([options] {
        Parameters parameters = defaultParameters();
        parameters.share = options->run.share();
        parameters = options->simulation.parameters(parameters);
        validateDealing(parameters, parameters.chainCount());
        options->run.begin(notebookOf(parameters), options->simulation.threads());
    });
}

} // namespace clusterflip
