#include "cli/notebook_run.h"

#include "model/input_error.h"
#include "model/number_text.h"
#include "options/progress_line.h"
#include "platform/failure.h"
#include "platform/machine.h"
#include "report/series_files.h"

#include <fmt/format.h>

#include <algorithm>
#include <atomic>

namespace clusterflip {
namespace {

namespace fs = std::filesystem;

/// The ending is not .h5, so that *.h5 in the folder matches only the models' studies.
const fs::path kNotebookInFolder = "reproduction.hdf5";

bool isReproduction(const Notebook& notebook) {
    const Survey* survey = notebook.entries.front().survey();
    return survey != nullptr && std::holds_alternative<ReproductionPlan>(survey->plan());
}

/// The files that a reproduction in a folder has for each of its studies.
std::map<fs::path, StudyPtr> studiesBeside(const fs::path& path, const Notebook& notebook) {
    std::map<fs::path, StudyPtr> studies;
    if (path.filename() == kNotebookInFolder && isReproduction(notebook)) {
        for (const Task& task : notebook.entries.front().survey()->studies()) {
            studies[path.parent_path() / (reproducedStudies()[task.index].fileName() + ".h5")] =
                task.study;
        }
    }
    return studies;
}

bool allFinished(std::span<const EntrySnapshot> entries) {
    return std::all_of(entries.begin(), entries.end(), std::mem_fn(&EntrySnapshot::finished));
}

/// A file that the user has resumed by itself may hold more work, which it then keeps.
void saveStudiesBeside(const fs::path& path, const Notebook& notebook) {
    for (const auto& [file, study] : studiesBeside(path, notebook)) {
        try {
            NotebookWriter(file).write(capture({{{study}}}).record);
        } catch (const WouldLoseWork& loss) {
            fmt::print(stderr, "warning: {}, and is left as it is\n", loss.what());
        }
    }
}

/// A failure to save only prints a warning, since the disk may have room again by the end of the
/// run.
void tryToSave(const std::function<SavedNotebook()>& captureNow, NotebookWriter& writer) {
    try {
        writer.write(captureNow().record);
    } catch (const std::exception& error) {
        std::fputs(
            fmt::format("\nNot saved: {}. The last saved state is kept, and the run goes on.\n",
                        reasonOf(error))
                .c_str(),
            stderr);
    }
}

/// Writes a study's series for as long as this object lives. A failed write ends the run, but the
/// study must survive it to be saved.
class SeriesTap {
public:
    /// `replaced` are files to remove, once their folder is locked.
    SeriesTap(Study& study, const fs::path& folder, const std::vector<fs::path>& replaced)
        : study_(study), sink_(seriesWriter(folder, study, [](const std::string& news) {
              std::fputs((news + '\n').c_str(), stderr);
          })) {
        for (const fs::path& path : replaced) {
            fs::remove(path);
        }
        study.setSeriesSink([this](auto... slice) {
            try {
                if (!failed_) {
                    sink_(slice...);
                }
            } catch (const std::exception&) {
                if (!failed_.exchange(true)) {
                    failure_ = std::current_exception();
                }
            }
        });
    }
    ~SeriesTap() { study_.setSeriesSink({}); }
    SeriesTap(const SeriesTap&) = delete;
    SeriesTap& operator=(const SeriesTap&) = delete;

    [[nodiscard]] bool failed() const { return failed_; }
    /// Call this only while no thread works on the study.
    void throwIfFailed() const {
        if (failure_) {
            std::rethrow_exception(failure_);
        }
    }

private:
    Study& study_;
    SeriesSink sink_;
    std::atomic<bool> failed_ = false;
    std::exception_ptr failure_;
};

/// Throws unless every entry has reached its stop rule.
void requireFinished(std::span<const EntrySnapshot> entries, const NotebookWriter* writer) {
    const auto broken =
        std::find_if(entries.begin(), entries.end(),
                     [](const EntrySnapshot& entry) { return entry.failure().has_value(); });
    if (broken != entries.end() || !allFinished(entries)) {
        throw std::runtime_error(
            (broken != entries.end() ? *broken->failure() + ": " : "") +
            (writer != nullptr ? "stopped early, and saved; go on with: clusterflip-cli resume " +
                                     writer->path().string()
                               : "stopped early; nothing is saved, so add --out FILE.h5 next time "
                                 "to be able to resume"));
    }
}

} // namespace

void NotebookRun::addTo(Command command, OutputOptions::For results) {
    command.addOption("--checkpoint", "SECONDS", checkpoint_,
                      "The time between saves (default 300)");
    if (results == OutputOptions::For::Study || results == OutputOptions::For::Any) {
        command.addOption(
            "--series", "DIR", series_,
            "Also write each chain's measurements, sweep by sweep, as CSV files in this folder");
    }
    output_.addTo(command, results);
}

void NotebookRun::addOutTo(Command command, const std::string& what) {
    command.addOption("--out", "FILE.h5", out_, "Save " + what + ", as it goes and at the end");
    command.addSwitch("--force", force_, "Replace files that exist");
}

void NotebookRun::addShardTo(Command command, const std::string& parts) {
    command.addOption("--shard", "I/N", shard_,
                      "Divide the " + parts +
                          " among N separate jobs, called shards, and run only job I, from 0 to N "
                          "− 1; merge combines their files");
}

Share NotebookRun::share() const {
    const std::vector<std::string_view> parts =
        split(shard_ ? std::string_view(*shard_) : "0/1", '/');
    if (parts.size() != 2) {
        throw InputError("shard", "give the number of this job, counted from 0, and the number of "
                                  "jobs as I/N, such as 0/8");
    }
    return {parseInt(parts[1], "shard"), {parseInt(parts[0], "shard")}};
}

double NotebookRun::checkpointSeconds() const {
    const double seconds = parseReal(checkpoint_.value_or("300"), "checkpoint");
    if (seconds <= 0) {
        throw InputError("checkpoint", "the time between saves must be more than 0 seconds");
    }
    return seconds;
}

void NotebookRun::check(const Notebook& notebook) const {
    static_cast<void>(checkpointSeconds());
    output_.check(notebook);
    if (series_ && (notebook.entries.size() > 1 || notebook.entries.front().study() == nullptr)) {
        throw InputError("series", "time series can be written only for a file of one run, and not "
                                   "for a scan, a comparison or several runs");
    }
    if (series_ && notebook.entries.front().study()->snapshot().isMerged()) {
        throw InputError("series", "a merged run has the chains of several files; write the "
                                   "series of each file by itself");
    }
}

void NotebookRun::begin(const Notebook& notebook, int threads) const {
    if (checkpoint_ && !out_) {
        throw InputError("checkpoint", "there is no file to save in; add --out FILE.h5");
    }
    check(notebook);
    std::optional<NotebookWriter> writer;
    if (out_) {
        if (std::error_code reportedByTheWriter;
            isReproduction(notebook) && !out_->ends_with(".h5")) {
            fs::create_directories(*out_, reportedByTheWriter);
        }
        writer.emplace(isReproduction(notebook) ? notebookAt(*out_) : fs::path(*out_));
    }
    if (writer && !force_) {
        refuseToOverwrite(writer->path(), "out");
        for (const auto& [path, study] : studiesBeside(writer->path(), notebook)) {
            refuseToOverwrite(path, "out");
        }
    }
    std::vector<fs::path> replaced;
    const Parameters parameters = notebook.entries.front().settings();
    for (const int L : series_ ? parameters.sizes : std::vector<int>()) {
        for (const int replica : parameters.replicasHere(L)) {
            const fs::path path = seriesPath(*series_, L, replica);
            force_ ? replaced.push_back(path) : refuseToOverwrite(path, "series");
        }
    }
    carryOut(notebook, threads, writer ? &*writer : nullptr, replaced);
}

void NotebookRun::resume(const fs::path& path, int threads,
                         const std::function<void(const Notebook&)>& change) const {
    // The file is locked before it is read, or another process could write to it in between.
    // openNotebook reports a missing file.
    std::optional<NotebookWriter> writer;
    if (std::error_code unknown; fs::is_regular_file(path, unknown)) {
        writer.emplace(path);
    }
    const Notebook notebook = openNotebook(path);
    check(notebook);
    const Entry& current = notebook.entries[notebook.current];
    const std::vector<int> savedSizes = current.settings().sizes;
    change(notebook);
    // A size that was removed comes back with its data, so a finished study may still need saving.
    if (const std::vector<EntrySnapshot> entries = snapshotOf(notebook);
        allFinished(entries) && !series_ && current.settings().sizes == savedSizes) {
        return output_.print(entries, notebook);
    }
    carryOut(notebook, threads, &writer.value());
}

void NotebookRun::carryOut(const Notebook& notebook, int threads, NotebookWriter* writer,
                           const std::vector<fs::path>& replaced) const {
    requireMemory(notebook, threads);
    machine::catchStopSignals();
    std::optional<SeriesTap> series;
    if (series_) {
        series.emplace(*notebook.entries.front().study(), *series_, replaced).throwIfFailed();
    }
    // Saving before the run finds a full disk at once, and leaves something to resume.
    if (writer != nullptr && force_) {
        writer->replace(capture(notebook).record);
        for (const auto& [path, study] : studiesBeside(writer->path(), notebook)) {
            fs::remove(path);
        }
    } else if (writer != nullptr) {
        writer->write(capture(notebook).record);
    }
    const auto captureWithSeries = [&] {
        SavedNotebook captured = capture(notebook);
        if (series_ && writer != nullptr) {
            syncSeries(*series_, notebook.entries.front().settings());
        }
        return captured;
    };
    Stopwatch sinceSave;
    measure(notebook, threads, output_.quiet(), [&, interval = checkpointSeconds()] {
        if (writer != nullptr && sinceSave.seconds() >= interval) {
            tryToSave(captureWithSeries, *writer);
            sinceSave = {};
        }
        return !machine::askedToStop() && !(series && series->failed());
    });

    // The results are saved first, as printing can end the process. They are printed even if saving
    // fails.
    std::vector<EntrySnapshot> entries = snapshotOf(notebook);
    std::optional<std::vector<EntrySnapshot>> withStoredChains;
    std::optional<std::string> notSaved;
    try {
        SavedNotebook saved = captureWithSeries();
        entries = std::move(saved.entries);
        if (writer != nullptr) {
            withStoredChains = writer->write(std::move(saved.record));
            saveStudiesBeside(writer->path(), notebook);
        }
    } catch (const std::exception& error) {
        notSaved = reasonOf(error);
    }
    output_.print(withStoredChains ? *withStoredChains : entries, notebook);
    if (notSaved && writer != nullptr) {
        throw std::runtime_error(*notSaved + "; the last saved state is kept");
    }
    if (series) {
        series->throwIfFailed();
    }
    requireFinished(entries, writer);
}

fs::path notebookAt(const fs::path& path) {
    std::error_code unknown;
    return fs::is_directory(path, unknown) ? path / kNotebookInFolder : path;
}

void refuseToOverwrite(const fs::path& path, const std::string& setting) {
    if (std::error_code unknown; fs::exists(path, unknown)) {
        throw InputError(setting, path.string() +
                                      " exists; choose another name, or add --force to replace it");
    }
}

} // namespace clusterflip
