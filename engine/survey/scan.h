#pragma once

#include "study/study.h"
#include "survey/scan_plan.h"

namespace clusterflip {

/// One for each size of the plan. They keep only their estimates.
using PointResults = std::vector<SizeResult>;

struct ScanSnapshot {
    ScanPlan plan;
    /// By the plan's index, and null where not yet measured.
    std::vector<std::shared_ptr<const PointResults>> points;
    std::size_t measured = 0;
    std::optional<std::string> failure;

    [[nodiscard]] bool finished() const { return failure || measured == points.size(); }
};

/// A study at each point of a plan, coarse to fine. Any thread may call anything.
class Scan final : public Workload {
public:
    /// The plan must be valid.
    explicit Scan(const ScanPlan& plan);

    [[nodiscard]] ScanSnapshot snapshot() const;

    bool runSlice() noexcept override;

private:
    struct Task {
        std::size_t index;
        std::shared_ptr<Study> study;
    };

    [[nodiscard]] std::vector<Task> openTasks() const;
    [[nodiscard]] bool openNextPoint();
    void collect(const Task& task);

    mutable std::mutex mutex_;
    ScanSnapshot state_;
    std::vector<std::size_t> order_;
    std::size_t opened_ = 0;
    std::vector<Task> open_;
};

/// As runStudy.
ScanSnapshot runScan(const ScanPlan& plan, int threads,
                     const std::function<void(const ScanSnapshot&)>& report = {});

} // namespace clusterflip
