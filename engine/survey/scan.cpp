#include "survey/scan.h"

#include <algorithm>

namespace clusterflip {

Scan::Scan(const ScanPlan& plan) : state_{.plan = plan}, order_(coarseToFine(plan)) {
    state_.points.resize(plan.pointCount());
}

ScanSnapshot Scan::snapshot() const {
    const std::scoped_lock lock(mutex_);
    return state_;
}

std::vector<Scan::Task> Scan::openTasks() const {
    const std::scoped_lock lock(mutex_);
    return state_.failure ? std::vector<Task>{} : open_;
}

bool Scan::openNextPoint() {
    const std::scoped_lock lock(mutex_);
    if (state_.failure || opened_ == order_.size()) {
        return false;
    }
    const std::size_t index = order_[opened_++];
    open_.push_back({index, std::make_shared<Study>(state_.plan.parameters(index))});
    return true;
}

void Scan::collect(const Task& task) {
    const StudySnapshot study = task.study->snapshot();
    if (!study.finished()) {
        return;
    }
    const auto results = std::make_shared<PointResults>();
    for (const SizeSnapshot& size : study.sizes) {
        results->push_back(*size.result);
        results->back().keepOnlyEstimates();
    }
    const std::scoped_lock lock(mutex_);
    if (study.failure) {
        state_.failure = study.failure;
    } else if (std::erase_if(open_, [&](const Task& open) { return open.index == task.index; }) >
               0) {
        state_.points[task.index] = results;
        ++state_.measured;
    }
}

bool Scan::runSlice() noexcept {
    try {
        // A point is opened only when the open ones have nothing for this thread to do, so there
        // are about as many as there are threads.
        do {
            for (const Task& task : openTasks()) {
                if (task.study->runSlice()) {
                    collect(task);
                    return true;
                }
            }
        } while (openNextPoint());
    } catch (const std::bad_alloc&) {
        const std::scoped_lock lock(mutex_);
        state_.failure = "out of memory";
    }
    return false;
}

ScanSnapshot runScan(const ScanPlan& plan, int threads,
                     const std::function<void(const ScanSnapshot&)>& report) {
    return runToEnd(std::make_shared<Scan>(plan), threads, report);
}

} // namespace clusterflip
