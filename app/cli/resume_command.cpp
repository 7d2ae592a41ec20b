#include "cli/commands.h"
#include "cli/study_run.h"
#include "model/input_error.h"
#include "options/run_options.h"

#include <fmt/core.h>

namespace clusterflip {
namespace {

struct ResumeOptions {
    OptionText path;
    RunOptions length;
    StudyRun run;
};

void resume(const ResumeOptions& options) {
    const std::optional<StopRule> stop = options.length.stopRule();
    const int threads = options.length.threads();
    options.run.checkFlags(true);
    // Locked before it is read, or another process could write on in between. A missing file is
    // for openStudy to report.
    std::optional<StudyWriter> writer;
    if (std::error_code unknown; std::filesystem::is_regular_file(*options.path, unknown)) {
        writer.emplace(*options.path);
    }
    const std::shared_ptr<Study> study = openStudy(*options.path);
    if (stop) {
        const StudySnapshot saved = study->snapshot();
        Parameters parameters = saved.parameters;
        parameters.stop = *stop;
        validateSettings(parameters);
        for (const SizeSnapshot& size : saved.sizes) {
            if (const std::int64_t done =
                    size.result->energySeries.samples / std::max(size.chains, 1);
                stop->sweeps && done > *stop->sweeps) {
                throw InputError(
                    "sweeps",
                    fmt::format("L = {} already has {} sweeps a chain; give the new total",
                                size.result->L, done));
            }
        }
        study->setStopRule(*stop);
    }
    options.run.carryOut(study, threads, &writer.value());
}

} // namespace

void addResumeCommand(Command program) {
    const auto options = std::make_shared<ResumeOptions>();
    Command command = program.addCommand(
        "resume", "Go on with a saved study, to its stop rule or to a new total");
    command.addFile("STUDY.h5", options->path, "The study, which is updated in place");
    options->length.addLengthTo(command, {});
    options->run.addTo(command);
    command.setAction([options] { resume(*options); });
}

} // namespace clusterflip
