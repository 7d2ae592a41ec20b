#pragma once

#include "survey/plan.h"

#include <deque>
#include <mutex>

namespace clusterflip {

/// A result for each size of a scan's point. The results keep only their estimates.
using PointResults = std::vector<SizeResult>;

struct SurveySnapshot {
    Plan plan;
    /// The studies that still have chains: all of them, or a scan's points under way.
    std::vector<StudySnapshot> studies;
    /// A scan's results by point index; null until a point is measured.
    std::vector<std::shared_ptr<const PointResults>> points;
    std::size_t measured = 0;
    std::size_t waiting = 0; ///< The number of this share's studies that have not begun.
    double seconds = 0;      ///< The time spent running.
    std::optional<std::string> failure;

    /// The survey must be a scan.
    [[nodiscard]] const ScanPlan& scan() const { return std::get<ScanPlan>(plan); }
    /// Returns no results if the point has not been measured.
    [[nodiscard]] std::span<const SizeResult> at(std::size_t point) const {
        return points[point] ? *points[point] : std::span<const SizeResult>();
    }
    [[nodiscard]] std::size_t pointsHere() const { return measured + studies.size() + waiting; }

    [[nodiscard]] bool finished() const;
    /// Estimates the fraction of the work that is done, from 0 to 1.
    [[nodiscard]] double progress() const;
    /// Returns a rough estimate, which is only a lower limit for a line that may still add points.
    [[nodiscard]] std::optional<double> secondsLeft() const;
};

/// The studies of a plan, and the rule by which they share the time. A scan goes through its points
/// from coarse to fine, two algorithms take turns, and a reproduction works where it gains the
/// most. Any thread may call anything.
class Survey final : public Workload {
public:
    // The constructors and `capture` work as Study's do.
    explicit Survey(Plan plan);
    explicit Survey(const Archive& archive);
    explicit Survey(
        std::span<const std::shared_ptr<Survey>> parts); ///< Whole scans must be finished.
    SurveySnapshot capture(const Archive& archive);
    /// A scan cannot take a new rule, as its finished points have no chains.
    void setStopRule(const StopRule& stop);

    [[nodiscard]] Plan plan() const;
    [[nodiscard]] SurveySnapshot snapshot() const;
    /// The studies, in the order that a snapshot has them.
    [[nodiscard]] std::vector<Task> studies() const;

    bool runSlice() noexcept override;
    void rest() override;

private:
    // The private functions must be called with the lock held.
    [[nodiscard]] bool isScan() const { return std::holds_alternative<ScanPlan>(state_.plan); }
    [[nodiscard]] bool timeIsUp() const;
    [[nodiscard]] std::vector<Task> tasksInOrder();
    [[nodiscard]] bool isWanted(std::size_t index) const;
    /// Lists the studies that are neither open nor measured.
    void lineUp();
    bool openNext();
    void collect(const Task& task);
    void mergeWholeScans(std::span<const std::shared_ptr<Survey>> parts);

    /// A snapshot with the studies' results as `take` gives them.
    [[nodiscard]] SurveySnapshot
    gather(const std::function<StudySnapshot(const Task&)>& take) const;

    mutable std::mutex mutex_;
    SurveySnapshot state_; ///< The studies, seconds and `waiting` are filled in for each snapshot.
    std::deque<std::size_t> waiting_;
    std::vector<Task> open_;
    std::size_t turn_ = 0;
    BusyClock clock_;
};

using SurveyPtr = std::shared_ptr<Survey>;

} // namespace clusterflip
