#include "cli/commands.h"
#include "cli/notebook_run.h"
#include "model/input_error.h"
#include "options/run_options.h"

#include <fmt/format.h>

namespace clusterflip {
namespace {

void requireRoomFor(const StopRule& stop, const StudySnapshot& study) {
    Parameters parameters = study.parameters;
    parameters.stop = stop;
    validateSettings(parameters);
    validateDealing(parameters, parameters.share.count);
    for (const SizeSnapshot& size : study.sizes) {
        if (const std::int64_t done = size.result->energySeries.samples / std::max(size.chains, 1);
            stop.sweeps && done > *stop.sweeps) {
            throw InputError("sweeps",
                             fmt::format("L = {} already has {} sweeps a chain; give the new total",
                                         size.result->L, done));
        }
    }
}

void lengthen(Survey& survey, const StopRule& stop) {
    const SurveySnapshot saved = survey.snapshot();
    if (std::holds_alternative<ScanPlan>(saved.plan) && stop != saved.scan().each.stop) {
        throw InputError("", "a scan keeps no chains of its finished points, so its length cannot "
                             "change; resume it without --sweeps, --taus and --time");
    }
    if (std::holds_alternative<ReproductionPlan>(saved.plan) && (stop.sweeps || stop.taus)) {
        throw InputError("", "a reproduction stops on the clock; give its new total as --time");
    }
    for (const StudySnapshot& study : saved.studies) {
        requireRoomFor(stop, study);
    }
    survey.setStopRule(stop);
}

/// Among several entries, it is for the studies.
void lengthen(const Notebook& notebook, const StopRule& stop) {
    for (const Entry& entry : notebook.entries) {
        if (Study* study = entry.study()) {
            requireRoomFor(stop, study->snapshot());
            study->setStopRule(stop);
        } else if (notebook.entries.size() == 1) {
            lengthen(*entry.survey(), stop);
        }
    }
}

} // namespace

void addResumeCommand(Command program) {
    struct Options {
        OptionText path;
        RunOptions length;
        NotebookRun run;
    };
    const auto options = std::make_shared<Options>();
    Command command =
        program.addCommand("resume", "Go on with a saved file, to its stop rule or to a new total");
    command.addFile(
        "FILE.h5", options->path,
        "A study, scan, comparison, reproduction or notebook, which is updated in place");
    options->length.addLengthTo(command, {});
    options->run.addTo(command, OutputOptions::For::Any);
    command.setAction([options] {
        options->run.resume(notebookAt(*options->path), options->length.threads(),
                            [stop = options->length.stopRule()](const Notebook& notebook) {
                                if (stop) {
                                    lengthen(notebook, *stop);
                                }
                            });
    });
}

} // namespace clusterflip
