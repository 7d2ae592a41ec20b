#include "cli/commands.h"
#include "cli/study_run.h"
#include "model/input_error.h"
#include "model/number_text.h"
#include "model/presets.h"
#include "options/progress_line.h"
#include "options/run_options.h"
#include "platform/machine.h"
#include "report/reproduction_output.h"

#include <fmt/core.h>

#include <deque>

namespace clusterflip {
namespace {

struct ReproduceOptions {
    OptionText time, seed, threads, out;
    bool force = false;
    bool json = false;
    bool quiet = false;
};

std::deque<StudyWriter> writersFor(const Reproduction& reproduction,
                                   const ReproduceOptions& options) {
    std::deque<StudyWriter> writers;
    if (!options.out) {
        return writers;
    }
    std::error_code reportedByTheWriter;
    std::filesystem::create_directories(*options.out, reportedByTheWriter);
    for (const StudySnapshot& study : reproduction.snapshot().studies) {
        const Recipe& recipe = study.parameters.recipe;
        writers.emplace_back(
            std::filesystem::path(*options.out) /
            fmt::format("{}-{}.h5", presetFor(recipe.model)->name, recipe.algorithm->name));
        if (!options.force) {
            refuseToOverwrite(writers.back().path(), "out");
        }
    }
    return writers;
}

void work(const std::shared_ptr<Reproduction>& reproduction, double seconds, int threads,
          bool quiet) {
    machine::catchStopSignals();
    ProgressLine line;
    ThreadPool pool(threads);
    pool.run({reproduction});
    while (!pool.waitUntilIdle(std::chrono::milliseconds(200)) && !machine::askedToStop()) {
        const ReproductionSnapshot now = reproduction->snapshot();
        std::string largest;
        for (const StudySnapshot& study : now.studies) {
            largest += fmt::format(" {}", study.parameters.sizes.back());
        }
        if (!quiet) {
            line.show(fmt::format("{:3.0f}%  {:.0f} s  largest sizes:{}",
                                  100 * now.seconds / seconds, now.seconds, largest));
        }
    }
}

void reproduce(const ReproduceOptions& options) {
    const double seconds = parseReal(options.time.value_or("120"), "time");
    if (seconds <= 0) {
        throw InputError("time", "the time must be more than 0 seconds");
    }
    const int threads = parseThreads(options.threads);
    const auto reproduction = std::make_shared<Reproduction>(
        parseSeed(options.seed.value_or("1"), "seed"), seconds, threads);
    const std::deque<StudyWriter> writers = writersFor(*reproduction, options);
    work(reproduction, seconds, threads, options.quiet);

    ReproductionSnapshot done = reproduction->snapshot();
    std::vector<SavedStudy> saved;
    for (std::size_t i = 0; const std::shared_ptr<Study>& study : reproduction->studies()) {
        done.studies[i++] = saved.emplace_back(study->capture()).snapshot;
    }
    saveThenPrint(
        [&] {
            for (std::size_t i = 0; const StudyWriter& writer : writers) {
                writer.write(std::move(saved[i++]));
            }
        },
        [&] { printResult(options.json ? toJson(done).dump(2) + '\n' : reproductionText(done)); });
    if (machine::askedToStop()) {
        throw std::runtime_error("stopped early");
    }
}

} // namespace

void addReproduceCommand(Command program) {
    const auto options = std::make_shared<ReproduceOptions>();
    Command command =
        program.addCommand("reproduce", "Rerun the study of Salas (2000), and compare the results");
    command.addOption("--time", "SECONDS", options->time, "How long to run (default 120)");
    command.addOption("--seed", "S", options->seed, "Seed of the first model (default 1)");
    command.addOption("--threads", "T", options->threads, "Threads (default: all cores)");
    command.addOption("--out", "DIR", options->out,
                      "Save a study for each model there, at the end");
    command.addSwitch("--force", options->force, "Replace studies that exist");
    command.addJsonSwitch(options->json);
    command.addQuietSwitch(options->quiet);
    command.setAction([options] { reproduce(*options); });
}

} // namespace clusterflip
