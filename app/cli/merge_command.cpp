#include "cli/commands.h"
#include "cli/notebook_run.h"
#include "model/input_error.h"
#include "notebook/merge.h"
#include "report/describe.h"

#include <fmt/format.h>

namespace clusterflip {
namespace {

struct MergeOptions {
    std::vector<std::string> paths;
    OptionText out;
    bool force = false;
    OutputOptions output;
};

void merge(const MergeOptions& options) {
    if (!options.out) {
        throw InputError("out", "name the merged file, as in --out merged.h5");
    }
    NotebookWriter writer(*options.out);
    if (!options.force) {
        refuseToOverwrite(*options.out, "out");
    }
    const auto [merged, notes] =
        mergeFiles(std::vector<std::filesystem::path>(options.paths.begin(), options.paths.end()));
    options.output.check(merged);
    SavedNotebook saved = capture(merged);
    writer.replace(std::move(saved.record));
    options.output.print(saved.entries, merged);
    fmt::print(stderr, "{}", asLines(notes));
    if (const Share share = merged.entries.front().settings().share; !share.whole()) {
        fmt::print(stderr, "{} When you have the missing files, merge them with {}.\n",
                   describeMissing(share), *options.out);
    }
}

} // namespace

void addMergeCommand(Command program) {
    const auto options = std::make_shared<MergeOptions>();
    Command command =
        program.addCommand("merge", "Combine saved runs, scans or comparisons that differ in seed "
                                    "or sizes, or that are shards of one job");
    command.addFiles("FILE.h5", options->paths, "The files, in any order");
    command.addOption("--out", "FILE.h5", options->out, "Where to save the merged result");
    command.addSwitch("--force", options->force, "Replace that file if it exists");
    options->output.addTo(command, OutputOptions::For::Any);
    command.setAction([options] { merge(*options); });
}

} // namespace clusterflip
