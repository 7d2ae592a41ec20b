#include "cli/commands.h"
#include "cli/study_run.h"
#include "model/input_error.h"
#include "notebook/merge.h"
#include "report/describe.h"

#include <fmt/core.h>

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
        throw InputError("out", "name the merged study, as in --out merged.h5");
    }
    static_cast<void>(options.output.Lmin());
    const StudyWriter writer(*options.out);
    if (!options.force) {
        refuseToOverwrite(*options.out, "out");
    }
    const std::shared_ptr<Study> study = mergeStudies(
        std::vector<std::filesystem::path>(options.paths.begin(), options.paths.end()));
    writer.write(study->capture());
    const StudySnapshot merged = study->snapshot();
    options.output.print(merged);
    if (!merged.parameters.share.whole()) {
        fmt::print(stderr, "{} Merge {} with them when they are there.\n",
                   caveat(merged.parameters).value(), *options.out);
    }
}

} // namespace

void addMergeCommand(Command program) {
    const auto options = std::make_shared<MergeOptions>();
    Command command = program.addCommand("merge", "Pool the shards of one study");
    command.addFiles("SHARD.h5", options->paths, "The shards, in any order");
    command.addOption("--out", "STUDY.h5", options->out, "Where to save the merged study");
    command.addSwitch("--force", options->force, "Replace it if it exists");
    options->output.addTo(command);
    command.setAction([options] { merge(*options); });
}

} // namespace clusterflip
