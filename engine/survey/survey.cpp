#include "survey/survey.h"

#include "platform/failure.h"
#include "survey/refinement.h"

#include <algorithm>
#include <numeric>

namespace clusterflip {

bool SurveySnapshot::finished() const {
    return failure || (waiting == 0 && std::all_of(studies.begin(), studies.end(),
                                                   std::mem_fn(&StudySnapshot::finished)));
}

double SurveySnapshot::progress() const {
    if (const std::optional<double> limit = settingsOf(plan).stop.seconds;
        limit && points.empty()) {
        return finished() ? 1 : std::min(1.0, seconds / *limit);
    }
    auto done = static_cast<double>(measured);
    for (const StudySnapshot& study : studies) {
        done += study.progress();
    }
    return done / static_cast<double>(std::max<std::size_t>(pointsHere(), 1));
}

std::optional<double> SurveySnapshot::secondsLeft() const {
    double share = progress();
    if (!points.empty() && scan().refine > 0) {
        // The points that refining adds come last, and run longer.
        const auto work = [even = 1.0 * scan().columns * scan().rows](double count) {
            return std::min(count, even) + kRefinedLength * std::max(0.0, count - even);
        };
        const auto all = static_cast<double>(pointsHere());
        share = work(share * all) / work(all);
    }
    return share > 0 ? std::optional(seconds * (1 / share - 1)) : std::nullopt;
}

Survey::Survey(Plan plan) : state_{.plan = std::move(plan)} {
    lineUp();
}

bool Survey::isWanted(std::size_t index) const {
    const ScanPlan& plan = state_.scan();
    const std::size_t half = plan.halfStep(index);
    if (half == 0 || !plan.merged.empty()) {
        return plan.merged.empty() && plan.each.share.has(index);
    }
    // The decision uses only finished points, so that timing changes nothing.
    const auto& before = state_.points[index - half];
    const auto& after = state_.points[index + half];
    return before && after && changesFast(before->back(), after->back(), plan.each.recipe.model);
}

void Survey::lineUp() {
    const std::size_t count =
        std::visit([](const auto& kind) { return kind.count(); }, state_.plan);
    std::vector<std::size_t> order(count);
    std::iota(order.begin(), order.end(), 0);
    if (isScan()) {
        state_.points.resize(count);
        order = coarseToFine(state_.scan());
        std::erase_if(
            order, [this](std::size_t index) { return state_.points[index] || !isWanted(index); });
    }
    for (const Task& task : open_) {
        std::erase(order, task.index);
    }
    waiting_.assign(order.begin(), order.end());
    while (!isScan() && openNext()) {
    }
}

bool Survey::openNext() {
    if (state_.failure || waiting_.empty()) {
        return false;
    }
    const std::size_t index = waiting_.front();
    open_.push_back(
        {index, std::make_shared<Study>(std::visit(
                    [index](const auto& kind) { return kind.parameters(index); }, state_.plan))});
    waiting_.pop_front();
    return true;
}

void Survey::setStopRule(const StopRule& stop) {
    const std::scoped_lock lock(mutex_);
    settingsOf(state_.plan).stop = stop;
    for (const Task& task : open_) {
        if (std::holds_alternative<ComparisonPlan>(state_.plan)) {
            task.study->setStopRule(stop);
        }
    }
}

Plan Survey::plan() const {
    const std::scoped_lock lock(mutex_);
    return state_.plan;
}

void Survey::rest() {
    for (const Task& task : studies()) {
        task.study->rest();
    }
}

std::vector<Task> Survey::studies() const {
    const std::scoped_lock lock(mutex_);
    return open_;
}

bool Survey::timeIsUp() const {
    // A scan's limit is for each point.
    const std::optional<double> limit = settingsOf(state_.plan).stop.seconds;
    return !isScan() && limit && clock_.seconds() >= *limit;
}

SurveySnapshot Survey::gather(const std::function<StudySnapshot(const Task&)>& take) const {
    std::unique_lock lock(mutex_);
    SurveySnapshot snapshot = state_;
    snapshot.waiting = waiting_.size();
    snapshot.seconds = clock_.seconds();
    const std::vector<Task> open = open_;
    const bool over = timeIsUp();
    lock.unlock();
    for (const Task& task : open) {
        for (SizeSnapshot& size : snapshot.studies.emplace_back(take(task)).sizes) {
            size.finished |= over;
        }
    }
    return snapshot;
}

SurveySnapshot Survey::snapshot() const {
    return gather([](const Task& task) { return task.study->snapshot(); });
}

std::vector<Task> Survey::tasksInOrder() {
    if (state_.failure || timeIsUp()) {
        return {};
    }
    if (const auto* reproduction = std::get_if<ReproductionPlan>(&state_.plan)) {
        return reproduction->byGain(open_, clock_.seconds());
    }
    std::vector<Task> tasks = open_;
    if (!isScan()) {
        std::swap(tasks.front(), tasks[turn_++ % tasks.size()]);
    }
    return tasks;
}

void Survey::collect(const Task& task) {
    const StudySnapshot study = task.study->snapshot();
    if (study.failure) {
        state_.failure = study.failure;
    } else if (isScan() && study.finished() && std::erase_if(open_, [&](const Task& open) {
                                                   return open.index == task.index;
                                               }) > 0) {
        const auto results = std::make_shared<PointResults>();
        for (const SizeSnapshot& size : study.sizes) {
            results->emplace_back(*size.result).keepOnlyEstimates();
        }
        state_.points[task.index] = results;
        ++state_.measured;
        if (state_.scan().refine > 0) {
            lineUp();
        }
    }
}

bool Survey::runSlice() noexcept {
    std::unique_lock lock(mutex_);
    clock_.enter();
    bool worked = false;
    try {
        // A point is opened only when the open ones have nothing for this thread to do, so there
        // are about as many as there are threads.
        do {
            const std::vector<Task> tasks = tasksInOrder();
            lock.unlock();
            const auto task = std::find_if(tasks.begin(), tasks.end(), [](const Task& each) {
                return each.study->runSliceOf(each.L);
            });
            lock.lock();
            if (worked = task != tasks.end(); worked) {
                collect(*task);
            }
        } while (!worked && openNext());
    } catch (const std::exception& error) {
        state_.failure = reasonOf(error);
    }
    clock_.leave();
    return worked;
}

} // namespace clusterflip
