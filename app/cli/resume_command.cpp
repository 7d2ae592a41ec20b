#include "cli/commands.h"
#include "cli/notebook_run.h"
#include "model/input_error.h"
#include "model/number_text.h"
#include "options/run_options.h"
#include "study/parameter_table.h"

#include <algorithm>
#include <fmt/format.h>
#include <fmt/ranges.h>

namespace clusterflip {
namespace {

/// The flags that add chains to a run.
struct Additions {
    OptionText sizes;
    OptionText replicas;
    OptionText samples;

    [[nodiscard]] const char* firstFlag() const {
        return sizes ? "L" : replicas ? "replicas" : "samples";
    }
};

void requireRoomFor(const StopRule& stop, const StudySnapshot& study) {
    Parameters parameters = study.parameters;
    parameters.stop = stop;
    validateSettings(parameters);
    validateDealing(parameters, parameters.share.count);
    for (const SizeSnapshot& size : study.sizes) {
        if (const std::int64_t done = size.result->energySeries.samples / std::max(size.chains, 1);
            stop.sweeps && done > *stop.sweeps) {
            throw InputError("sweeps", fmt::format("L = {} already has {} sweeps per chain; give "
                                                   "the new total, not the number to add",
                                                   size.result->L, done));
        }
    }
}

void lengthen(Survey& survey, const StopRule& stop) {
    const SurveySnapshot saved = survey.snapshot();
    if (std::holds_alternative<ScanPlan>(saved.plan) && stop != saved.scan().each.stop) {
        throw InputError("", "a scan does not keep the spins of its finished points, so their "
                             "length cannot change; resume it without --sweeps, --taus and --time");
    }
    if (std::holds_alternative<ReproductionPlan>(saved.plan) && (stop.sweeps || stop.taus)) {
        throw InputError(
            "",
            "the length of a file from reproduce is set in seconds; give its new total as --time");
    }
    for (const StudySnapshot& study : saved.studies) {
        requireRoomFor(stop, study);
    }
    survey.setStopRule(stop);
}

/// Gives every study the new stop rule. A survey gets it only if it is the only entry.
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

/// Adds the sizes, replicas and placements that the study lacks, and keeps all that it has.
void grow(Study& study, const Additions& wanted) {
    const auto& [sizes, replicas, samples] = wanted;
    const StudySnapshot saved = study.snapshot();
    Parameters grown = saved.parameters;
    const char* flag = wanted.firstFlag();
    if (!grown.share.whole()) {
        throw InputError(flag, "this file is one shard of a job, and cannot gain sizes or chains; "
                               "merge the shards first");
    }
    if (sizes) {
        grown.sizes = parseIntSet(fmt::format("{},{}", *sizes, fmt::join(grown.sizes, ",")), "L");
    }
    grown.recipe.replicas = replicas ? parseInt(*replicas, "replicas") : grown.recipe.replicas;
    if (samples) {
        runParameterNamed("samples").set(grown, *samples);
    }
    validate(grown);
    const int had = samplesOf(saved.parameters.recipe.model);
    const bool gainsSamples = samplesOf(grown.recipe.model) > had;
    grown.recipe.model = gainsSamples ? grown.recipe.model : saved.parameters.recipe.model;
    validate(grown);
    const bool gainsReplicas =
        replicas &&
        std::any_of(saved.sizes.begin(), saved.sizes.end(), [&](const SizeSnapshot& size) {
            return size.chains < had * *grown.recipe.replicas;
        });
    const auto warnOf = [](const char* name, const OptionText& count, bool gains) {
        if (count && !gains) {
            fmt::print(stderr,
                       "warning: --{}: every size has {} or more already, so none is added\n", name,
                       *count);
        }
    };
    warnOf("replicas", replicas, gainsReplicas);
    warnOf("samples", samples, gainsSamples);
    const bool gainsChains = gainsReplicas || gainsSamples;
    if ((gainsChains || grown.sizes != saved.parameters.sizes) && grown.stop.seconds &&
        saved.seconds >= *grown.stop.seconds) {
        throw InputError(
            flag, fmt::format("the run has used up its {} seconds; give a new total with --time",
                              *grown.stop.seconds));
    }
    if (gainsChains) {
        study.growTo(grown.recipe);
    }
    study.setSizes(grown.sizes);
}

/// Only the current run grows, even if the notebook has several entries.
void grow(const Notebook& notebook, const Additions& wanted) {
    if (Study* study = notebook.entries[notebook.current].study()) {
        return grow(*study, wanted);
    }
    throw InputError(wanted.firstFlag(),
                     "only a run can gain sizes or chains; repeat the scan or comparison with the "
                     "new sizes or another seed, and merge the two files");
}

} // namespace

void addResumeCommand(Command program) {
    struct Options {
        OptionText path;
        Additions more;
        RunOptions length;
        NotebookRun run;
    };
    const auto options = std::make_shared<Options>();
    Command command = program.addCommand(
        "resume",
        "Continue a saved file to its planned length or a greater one, or add sizes or replicas");
    command.addFile("FILE.h5", options->path,
                    "A file that the window or --out saved; it is updated in place");
    command.addOption("--L", "L,L,...", options->more.sizes,
                      "Add those of these sizes that the run lacks");
    command.addOption("--replicas", "R", options->more.replicas,
                      "Add replicas (independent chains), until each size has R");
    command.addOption("--samples", "N", options->more.samples,
                      "Add placements of random bonds, until each size has N");
    options->length.addLengthTo(command);
    options->run.addTo(command, OutputOptions::For::Any);
    command.setAction([options] {
        options->run.resume(notebookAt(*options->path), options->length.threads(),
                            [&, stop = options->length.stopRule()](const Notebook& notebook) {
                                if (stop) {
                                    lengthen(notebook, *stop);
                                }
                                if (options->more.sizes || options->more.replicas ||
                                    options->more.samples) {
                                    grow(notebook, options->more);
                                }
                            });
    });
}

} // namespace clusterflip
