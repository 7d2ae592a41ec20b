#include "study/study.h"
#include "platform/failure.h"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <set>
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

std::optional<double> StudySnapshot::secondsLeft() const {
    double spent = 0;
    double needed = 0;
    for (const SizeSnapshot& size : sizes) {
        const auto measured = static_cast<double>(size.result->energySeries.samples);
        spent += size.cpuSeconds;
        if (!size.finished) {
            needed += size.progress > 0 ? size.cpuSeconds * measured /
                                              (measured + static_cast<double>(size.discarded)) *
                                              (1 / size.progress - 1)
                                        : HUGE_VAL;
        }
    }
    const double left =
        std::fmin(needed * seconds / spent, parameters.stop.seconds.value_or(HUGE_VAL) - seconds);
    return std::isfinite(left) ? std::optional(std::max(left, 0.0)) : std::nullopt;
}

bool StudySnapshot::isMerged() const {
    return std::any_of(sizes.begin(), sizes.end(),
                       [](const SizeSnapshot& size) { return !size.merged.empty(); });
}

std::vector<std::uint64_t> StudySnapshot::seeds() const {
    std::set<std::uint64_t> all;
    for (const SizeSnapshot& size : sizes) {
        if (size.merged.empty()) {
            all.insert(parameters.recipe.seed);
        }
        for (const ChainName& name : size.merged) {
            all.insert(name.seed);
        }
    }
    return {all.begin(), all.end()};
}

const SizeSnapshot& StudySnapshot::sizeOrSmallest(int L) const {
    const auto found = std::find_if(sizes.begin(), sizes.end(),
                                    [L](const SizeSnapshot& size) { return size.result->L == L; });
    return found != sizes.end() ? *found : sizes.front();
}

Study::Study(const Parameters& parameters) : parameters_(parameters) {
    setSizes(parameters.sizes);
}

MeasuredEnergies Study::measuredEnergies() const {
    MeasuredEnergies all;
    for (const std::shared_ptr<SizeRun>& run : runs_) {
        run->addMeasuredEnergies(all);
    }
    return all;
}

void Study::setSeriesSink(SeriesSink sink) {
    sink_ = std::move(sink);
    for (std::size_t i = 0; sink_ && i < runs_.size(); ++i) {
        runs_[i]->tellLengths(sink_);
    }
}

void Study::setSizes(const std::vector<int>& sizes) {
    const std::scoped_lock lock(mutex_);
    removed_.insert(removed_.end(), runs_.begin(), runs_.end());
    runs_.clear();
    parameters_.sizes = sizes;
    for (const int L : sizes) {
        const auto kept = std::find_if(removed_.begin(), removed_.end(),
                                       [L](const auto& run) { return run->L() == L; });
        if (kept != removed_.end()) {
            runs_.push_back(*kept);
            removed_.erase(kept);
        } else {
            runs_.push_back(std::make_shared<SizeRun>(
                parameters_.recipe, L, parameters_.replicasHere(L), parameters_.stop));
        }
    }
    std::erase_if(removed_, [](const auto& run) { return run->bytes() == 0 || run->failure(); });
}

std::shared_ptr<const void> Study::forgetRemovedSizes() {
    const std::scoped_lock lock(mutex_);
    return std::make_shared<decltype(removed_)>(std::exchange(removed_, {}));
}

void Study::setStopRule(const StopRule& stop) {
    const std::scoped_lock lock(mutex_);
    if (std::exchange(parameters_.stop, stop) == stop) {
        return;
    }
    for (const auto& run : allRuns()) {
        run->setStopRule(stop);
    }
}

std::vector<std::shared_ptr<SizeRun>> Study::allRuns() const {
    std::vector<std::shared_ptr<SizeRun>> all = runs_;
    all.insert(all.end(), removed_.begin(), removed_.end());
    return all;
}

std::optional<std::string> Study::failure() const {
    const auto failed = std::find_if(runs_.begin(), runs_.end(),
                                     [](const auto& run) { return run->failure().has_value(); });
    return failed != runs_.end() ? (*failed)->failure() : std::nullopt;
}

Parameters Study::parameters() const {
    const std::scoped_lock lock(mutex_);
    return parameters_;
}

StudySnapshot Study::snapshot() const {
    const std::scoped_lock lock(mutex_);
    return snapshotWhileLocked();
}

StudySnapshot Study::snapshotWhileLocked() const {
    StudySnapshot snapshot{
        .parameters = parameters_, .seconds = clock_.seconds(), .failure = failure()};
    for (const auto& run : runs_) {
        snapshot.sizes.push_back(run->snapshot());
        snapshot.bytes += run->bytes();
    }
    for (const auto& run : removed_) {
        snapshot.removedSizes.push_back(run->L());
        snapshot.removedBytes += run->bytes();
    }
    return snapshot;
}

/// Usually picks the size with the fewest independent samples. Every fourth turn goes to the size
/// that has had the least time, or the long burn-in of a large lattice would keep all others
/// waiting.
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
    // `run` is declared before the lock, so that a last owner frees the size after unlocking.
    std::shared_ptr<SizeRun> run;
    std::unique_lock lock(mutex_);
    activityChanged_.wait(lock, [this] { return !isHeld_; });
    if (parameters_.stop.seconds && clock_.seconds() >= *parameters_.stop.seconds) {
        for (const auto& each : runs_) {
            each->timeIsUp();
        }
    }
    run = failure() ? nullptr : neediestRun(L);
    if (!run) {
        return false;
    }
    ++slicesBegun_;
    clock_.enter();
    try {
        run->work(lock, sink_);
    } catch (const std::exception& error) {
        run->fail(fmt::format("{} at L = {}", reasonOf(error), run->L()));
    }
    if (run->failure()) {
        std::erase(removed_, run); // The size may have been removed during the slice.
    }
    clock_.leave();
    if (!clock_.busy()) {
        activityChanged_.notify_all();
    }
    return true;
}

StudySnapshot runStudy(const Parameters& parameters, int threads) {
    const auto study = std::make_shared<Study>(parameters);
    ThreadPool pool(std::min(threads, parameters.mostThreads()));
    pool.run({study});
    while (!pool.waitUntilIdle(std::chrono::hours(1))) {
    }
    StudySnapshot last = study->snapshot();
    if (last.failure) {
        throw std::runtime_error(*last.failure);
    }
    return last;
}

} // namespace clusterflip
