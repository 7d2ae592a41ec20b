#include "cli/study_run.h"

#include "model/input_error.h"
#include "model/number_text.h"
#include "options/progress_line.h"
#include "platform/machine.h"
#include "report/series_files.h"

#include <fmt/core.h>

#include <cstdio>

namespace clusterflip {

void StudyRun::addTo(Command command) {
    command.addOption("--checkpoint", "SECONDS", checkpoint_,
                      "How often to save the study (default 300)");
    command.addOption("--series", "DIR", series_, "Also write each chain's measurements, as CSV");
    output_.addTo(command);
}

double StudyRun::checkpointSeconds() const {
    const double seconds = parseReal(checkpoint_.value_or("300"), "checkpoint");
    if (seconds <= 0) {
        throw InputError("checkpoint", "the time between saves must be more than 0 seconds");
    }
    return seconds;
}

void StudyRun::checkFlags(bool saved) const {
    if (checkpoint_ && !saved) {
        throw InputError("checkpoint", "it says how often to save; add --out STUDY.h5");
    }
    static_cast<void>(checkpointSeconds());
    static_cast<void>(output_.Lmin());
}

void StudyRun::work(const std::shared_ptr<Study>& study, int threads, const StudyWriter* writer,
                    const std::atomic<bool>& giveUp) const {
    const double interval = checkpointSeconds();
    ProgressLine line;
    ThreadPool pool(threads);
    pool.run({study});
    for (Stopwatch sinceSave; !pool.waitUntilIdle(std::chrono::milliseconds(100)) &&
                              !machine::askedToStop() && !giveUp;) {
        if (!output_.quiet()) {
            line.show(describeProgress(study->snapshot()));
        }
        if (writer != nullptr && sinceSave.seconds() >= interval) {
            // The disk may have room again by the end.
            try {
                writer->write(study->capture());
            } catch (const std::exception& error) {
                std::fputs(
                    fmt::format(
                        "\nNot saved: {}. The last saved state is kept, and the run goes on.\n",
                        error.what())
                        .c_str(),
                    stderr);
            }
            sinceSave = {};
        }
    }
}

void StudyRun::carryOut(const std::shared_ptr<Study>& study, int threads,
                        const StudyWriter* writer) const {
    const StudySnapshot before = study->snapshot();
    if (before.finished()) {
        return output_.print(before);
    }
    requireMemory(bytesNeeded(before.parameters));
    machine::catchStopSignals();
    // A series that fails ends the run, but must not take the study with it.
    std::atomic<bool> seriesFailed = false;
    std::exception_ptr failure;
    if (series_) {
        study->setSeriesSink([&, sink = seriesWriter(*series_, before.parameters)](auto... slice) {
            try {
                if (!seriesFailed) {
                    sink(slice...);
                }
            } catch (const std::runtime_error&) {
                if (!seriesFailed.exchange(true)) {
                    failure = std::current_exception();
                }
            }
        });
    }
    for (const std::filesystem::path& path : replaced_) {
        std::filesystem::remove(path);
    }
    // This finds a full disk now, and leaves something to resume.
    if (writer != nullptr) {
        writer->write(study->capture());
    }
    work(study, std::min(threads, before.parameters.chainCount()), writer, seriesFailed);
    study->setSeriesSink({});

    SavedStudy saved = study->capture();
    const StudySnapshot results = saved.snapshot;
    saveThenPrint(
        [&] {
            if (writer != nullptr) {
                writer->write(std::move(saved));
            }
        },
        [&] { output_.print(results); });
    if (failure) {
        std::rethrow_exception(failure);
    }
    if (!results.finished()) {
        throw std::runtime_error(
            writer != nullptr ? "stopped early, and saved; go on with: clusterflip-cli resume " +
                                    writer->path().string()
                              : "stopped early; with --out, a run can be resumed");
    }
}

void saveThenPrint(const std::function<void()>& save, const std::function<void()>& print) {
    try {
        save();
    } catch (const std::exception&) {
        print();
        throw;
    }
    print();
}

void refuseToOverwrite(const std::filesystem::path& path, const std::string& setting) {
    if (std::error_code unknown; std::filesystem::exists(path, unknown)) {
        throw InputError(setting, path.string() +
                                      " exists; choose another name, or add --force to replace it");
    }
}

} // namespace clusterflip
