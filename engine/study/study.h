#pragma once

#include "schedule/stopwatch.h"
#include "schedule/thread_pool.h"
#include "storage/archive.h"
#include "study/size_run.h"

#include <functional>
#include <string>

namespace clusterflip {

/// A study at one moment. The snapshot carries its parameters, so results are never shown under
/// others.
struct StudySnapshot {
    Parameters parameters;
    std::vector<SizeSnapshot> sizes; ///< The sizes are in the order of parameters.sizes.
    double seconds = 0;              ///< The time spent running.
    /// Why the study broke off, such as lack of memory.
    std::optional<std::string> failure;
    /// Sizes that were taken out of the parameters, and still have their data.
    std::vector<int> removedSizes;
    // The approximate memory that the sizes hold now.
    double bytes = 0;
    double removedBytes = 0;

    [[nodiscard]] bool finished() const;
    /// Estimates the fraction of the work that is done, from 0 to 1.
    [[nodiscard]] double progress() const;
    /// Returns a rough estimate, or nothing if there is no stop rule or too little to go by.
    [[nodiscard]] std::optional<double> secondsLeft() const;
    /// Whether any size has other chains than the parameters give it.
    [[nodiscard]] bool isMerged() const;
    /// The seeds of all chains, ascending and each once.
    [[nodiscard]] std::vector<std::uint64_t> seeds() const;
    /// Returns the size L, or the smallest size if the study lacks L.
    [[nodiscard]] const SizeSnapshot& sizeOrSmallest(int L) const;
};

/// The measuring chains of one recipe, at any number of sizes. Any thread may call anything, and
/// no call but runSlice, capture and rest waits for a sweep.
class Study final : public Workload {
public:
    /// The parameters must be valid.
    explicit Study(const Parameters& parameters);
    /// Loads a study, which goes on to exactly the numbers that the saved one would have reached.
    /// Throws BadRecord.
    explicit Study(const Archive& archive);
    /// Merges the chains of several studies, which are left empty. The parts must suit
    /// mergedParameters and have no chain in common. No thread may work on them.
    explicit Study(std::span<const std::shared_ptr<Study>> parts);

    /// Saves all that is needed to go on, and returns the results of that very moment. Sweeps wait
    /// meanwhile. A chain that broke off is left out, and a file keeps its last saved state.
    StudySnapshot capture(const Archive& archive);
    /// Tells the sink at once where each chain stands. Call this only while no thread works on the
    /// study.
    void setSeriesSink(SeriesSink sink);
    /// Call this too only while no thread works on the study.
    [[nodiscard]] MeasuredEnergies measuredEnergies() const;

    /// Every size keeps its data: one that is left out rests until it is asked for again. A share
    /// of a study cannot have other sizes.
    void setSizes(const std::vector<int>& sizes);
    /// Returns the data of the removed sizes, for the caller to dispose of.
    std::shared_ptr<const void> forgetRemovedSizes();
    void setStopRule(const StopRule& stop);
    /// Gives each size at least the placements and replicas of a recipe that differs from the
    /// study's in nothing else. The study must be whole, and no thread may work on it.
    void growTo(const Recipe& recipe);
    /// L must be one of the study's sizes.
    [[nodiscard]] std::vector<ChainName> chainsOf(int L) const;

    [[nodiscard]] Parameters parameters() const;
    [[nodiscard]] StudySnapshot snapshot() const;

    bool runSlice() noexcept override { return runSliceOf(std::nullopt); }
    /// Runs a slice of the size L, or of any size if L is not given.
    bool runSliceOf(std::optional<int> L) noexcept;
    /// Packs the chains and moves them out of memory. A loaded study begins at rest.
    void rest() override;

private:
    class Hold;

    /// Lists the removed sizes too, after the others.
    [[nodiscard]] std::vector<std::shared_ptr<SizeRun>> allRuns() const;
    [[nodiscard]] StudySnapshot snapshotWhileLocked() const;
    /// Returns the failure of any size. The study goes on once that size is removed.
    [[nodiscard]] std::optional<std::string> failure() const;
    [[nodiscard]] std::shared_ptr<SizeRun> neediestRun(std::optional<int> L);

    mutable std::mutex mutex_;
    Parameters parameters_;
    std::vector<std::shared_ptr<SizeRun>> runs_;
    std::vector<std::shared_ptr<SizeRun>> removed_;

    std::size_t slicesBegun_ = 0;

    bool isHeld_ = false; ///< No slice begins while there is a Hold.
    std::condition_variable activityChanged_;
    SeriesSink sink_;
    BusyClock clock_;
};

using StudyPtr = std::shared_ptr<Study>;

/// Runs a study to its stop rule. Throws if it breaks off.
StudySnapshot runStudy(const Parameters& parameters, int threads);

} // namespace clusterflip
