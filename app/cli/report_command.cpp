#include "cli/commands.h"
#include "notebook/study_file.h"
#include "options/output_options.h"

namespace clusterflip {

void addReportCommand(Command program) {
    struct Options {
        OptionText path;
        OutputOptions output;
    };
    const auto options = std::make_shared<Options>();
    Command command = program.addCommand("report", "Print the results of a saved study");
    command.addFile("STUDY.h5", options->path, "The study");
    options->output.addTo(command);
    command.setAction([options] { options->output.print(openStudy(*options->path)->snapshot()); });
}

} // namespace clusterflip
