#include "study/study.h"

#include <fmt/core.h>

#include <algorithm>
#include <new>
#include <utility>

namespace clusterflip {

bool StudySnapshot::finished() const {
    return failure || std::all_of(sizes.begin(), sizes.end(),
                                  [](const SizeSnapshot& size) { return size.finished; });
}

double StudySnapshot::progress() const {
    double slowest = 1;
    for (const SizeSnapshot& size : sizes) {
        slowest = std::min(slowest, size.progress);
    }
    const double byTime = parameters.stop.seconds ? seconds / *parameters.stop.seconds : 0;
    return std::clamp(byTime, slowest, 1.0);
}

Study::Study(const Parameters& parameters) : parameters_(parameters) {
    setSizes(parameters.sizes);
}

std::shared_ptr<const void> Study::setSizes(const std::vector<int>& sizes) {
    const std::scoped_lock lock(mutex_);
    const auto before = std::make_shared<decltype(runs_)>(std::exchange(runs_, {}));
    for (const int L : sizes) {
        const auto kept = std::find_if(before->begin(), before->end(),
                                       [L](const auto& run) { return run->L() == L; });
        if (kept != before->end()) {
            runs_.push_back(*kept);
        } else {
            runs_.push_back(std::make_shared<SizeRun>(
                parameters_.recipe, L, parameters_.replicasHere(runs_.size()), parameters_.stop));
        }
    }
    parameters_.sizes = sizes;
    return before;
}

void Study::setStopRule(const StopRule& stop) {
    const std::scoped_lock lock(mutex_);
    if (std::exchange(parameters_.stop, stop) == stop) {
        return;
    }
    for (const auto& run : runs_) {
        run->setStopRule(stop);
    }
}

double Study::secondsRun() const {
    return earlierSeconds_ + (slicesUnderWay_ > 0 ? busyFor_.seconds() : 0);
}

std::optional<std::string> Study::failure() const {
    const auto failed = std::find_if(runs_.begin(), runs_.end(),
                                     [](const auto& run) { return run->failure().has_value(); });
    return failed != runs_.end() ? (*failed)->failure() : std::nullopt;
}

StudySnapshot Study::snapshot() const {
    const std::scoped_lock lock(mutex_);
    StudySnapshot snapshot{
        .parameters = parameters_, .seconds = secondsRun(), .failure = failure()};
    for (const auto& run : runs_) {
        snapshot.sizes.push_back(run->snapshot());
    }
    return snapshot;
}

/// Mostly the size with the fewest independent samples. Every fourth turn goes to the one that has
/// had the least time, or the long burn-in of a large lattice would keep all others waiting.
std::shared_ptr<SizeRun> Study::neediestRun(std::optional<int> L) {
    const bool byTime = slicesBegun_ % 4 == 3;
    const auto served = [byTime](const SizeRun& run) {
        return std::pair(byTime ? 0 : run.independentSamples(), run.cpuSeconds());
    };
    std::shared_ptr<SizeRun> neediest;
    for (const auto& run : runs_) {
        if (L.value_or(run->L()) == run->L() && run->hasWork() &&
            (!neediest || served(*run) < served(*neediest))) {
            neediest = run;
        }
    }
    return neediest;
}

bool Study::runSliceOf(std::optional<int> L) noexcept {
    std::shared_ptr<SizeRun> run; // May be the last owner, so it outlives the lock.
    std::unique_lock lock(mutex_);
    activityChanged_.wait(lock, [this] { return captures_ == 0; });
    if (parameters_.stop.seconds && secondsRun() >= *parameters_.stop.seconds) {
        for (const auto& each : runs_) {
            each->timeIsUp();
        }
    }
    run = failure() ? nullptr : neediestRun(L);
    if (!run) {
        return false;
    }
    ++slicesBegun_;
    if (slicesUnderWay_++ == 0) {
        busyFor_ = {};
    }
    try {
        run->work(lock, sink_);
    } catch (const std::bad_alloc&) {
        run->fail(fmt::format("out of memory at L = {}", run->L()));
    } catch (const std::exception& error) {
        run->fail(error.what());
    }
    if (--slicesUnderWay_ == 0) {
        earlierSeconds_ += busyFor_.seconds();
        activityChanged_.notify_all();
    }
    return true;
}

StudySnapshot runStudy(const Parameters& parameters, int threads,
                       const std::function<void(const StudySnapshot&)>& report) {
    return runToEnd(std::make_shared<Study>(parameters), std::min(threads, parameters.chainCount()),
                    report);
}

} // namespace clusterflip
