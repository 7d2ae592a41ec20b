#pragma once

#include "notebook/study_file.h"
#include "options/output_options.h"

#include <atomic>

namespace clusterflip {

/// What `run` and `resume` share: running a study, saving it as it goes, and printing its results.
class StudyRun {
public:
    void addTo(Command command);

    /// Throws InputError. `saved` says whether the study will have a file.
    void checkFlags(bool saved) const;
    [[nodiscard]] const OptionText& seriesFolder() const { return series_; }

    /// Has carryOut remove these files once it holds the lock of their folder.
    void replaceSeries(std::vector<std::filesystem::path> paths) { replaced_ = std::move(paths); }

    /// To the stop rule, or until SIGINT or SIGTERM, which is a failure. `writer` may be null.
    void carryOut(const std::shared_ptr<Study>& study, int threads,
                  const StudyWriter* writer) const;

private:
    [[nodiscard]] double checkpointSeconds() const;
    void work(const std::shared_ptr<Study>& study, int threads, const StudyWriter* writer,
              const std::atomic<bool>& giveUp) const;

    OutputOptions output_;
    OptionText checkpoint_, series_;
    std::vector<std::filesystem::path> replaced_;
};

/// Saves first, as printing can end the process; but prints even if saving fails, and then throws.
void saveThenPrint(const std::function<void()>& save, const std::function<void()>& print);

/// Throws an InputError for `setting` if there is such a file.
void refuseToOverwrite(const std::filesystem::path& path, const std::string& setting);

} // namespace clusterflip
