#include "cli/commands.h"
#include "cli/notebook_run.h"

namespace clusterflip {

void addReportCommand(Command program) {
    struct Options {
        OptionText path;
        OutputOptions output;
    };
    const auto options = std::make_shared<Options>();
    Command command = program.addCommand("report", "Print the results in a saved file");
    command.addFile("FILE.h5", options->path, "A file that the window or --out saved");
    options->output.addTo(command, OutputOptions::For::Any);
    command.setAction([options] {
        const Notebook notebook = openNotebook(notebookAt(*options->path));
        options->output.check(notebook);
        options->output.print(snapshotOf(notebook), notebook);
    });
}

} // namespace clusterflip
