#include "schedule/shared_loop.h"
#include "study/parameter_record.h"
#include "study/study.h"

#include <fmt/format.h>

#include <map>
#include <set>
#include <utility>

namespace clusterflip {
namespace {

Archive partFor(const Archive& whole, const SizeRun& run) {
    return whole.part("state").part(fmt::format("L{}", run.L()));
}

} // namespace

/// Keeps all other threads away from the chains, while snapshots can still be taken.
class Study::Hold {
public:
    explicit Hold(Study& study) : study_(study) {
        std::unique_lock lock(study.mutex_);
        study.activityChanged_.wait(lock, [&study] { return !study.isHeld_; });
        study.isHeld_ = true;
        study.activityChanged_.wait(lock, [&study] { return !study.clock_.busy(); });
    }
    ~Hold() {
        const std::scoped_lock lock(study_.mutex_);
        study_.isHeld_ = false;
        study_.activityChanged_.notify_all();
    }
    Hold(const Hold&) = delete;
    Hold& operator=(const Hold&) = delete;

private:
    Study& study_;
};

Study::Study(const Archive& archive) : Study(loadParameters(archive.part("parameters"))) {
    const Archive state = archive.part("state");
    state.value("seconds", clock_.earlierSeconds);
    std::vector<int> removedSizes;
    if (state.has("removed_L", false)) {
        state.array("removed_L", removedSizes);
    }
    for (std::set seen(parameters_.sizes.begin(), parameters_.sizes.end());
         const int L : removedSizes) {
        state.require(L >= 2 && L <= maxSize(dimension(parameters_.recipe.model)) &&
                          seen.insert(L).second,
                      "removed_L");
        removed_.push_back(std::make_shared<SizeRun>(
            parameters_.recipe, L, parameters_.replicasHere(L), parameters_.stop));
    }
    const std::vector<std::shared_ptr<SizeRun>> runs = allRuns();
    shareLoop(runs.size(), [&](std::size_t index) {
        SizeRun& run = *runs[index];
        run.transferProgress(partFor(archive, run));
        run.transferChains(partFor(archive, run));
        run.takeStock();
    });
}

Study::Study(std::span<const StudyPtr> parts) {
    std::vector<Parameters> all;
    std::map<int, std::shared_ptr<SizeRun>> bySize;
    for (const StudyPtr& part : parts) {
        all.push_back(part->parameters_);
        clock_.earlierSeconds = std::max(clock_.seconds(), part->clock_.seconds());
        for (const auto& run : std::exchange(part->runs_, {})) {
            if (const auto [first, isNew] = bySize.emplace(run->L(), run); !isNew) {
                first->second->absorb(*run);
            }
        }
    }
    parameters_ = mergedParameters(all);
    if (parameters_.share.whole()) {
        int samples = mostSamples(parameters_.recipe);
        for (const auto& [L, run] : bySize) {
            samples = std::min(samples, run->placements());
        }
        parameters_.recipe.model = withSamples(parameters_.recipe.model, samples);
    }
    for (const auto& [L, run] : bySize) {
        run->adopt(parameters_.recipe, parameters_.replicasHere(L), parameters_.stop);
        run->takeStock();
        runs_.push_back(run);
    }
}

void Study::growTo(const Recipe& recipe) {
    const std::scoped_lock lock(mutex_);
    parameters_.recipe = recipe;
    for (const auto& run : allRuns()) {
        run->growTo(recipe);
        run->adopt(parameters_.recipe, parameters_.replicasHere(run->L()), parameters_.stop);
    }
}

std::vector<ChainName> Study::chainsOf(int L) const {
    const std::scoped_lock lock(mutex_);
    return (*std::find_if(runs_.begin(), runs_.end(),
                          [L](const auto& run) { return run->L() == L; }))
        ->names();
}

void Study::rest() {
    const Hold hold(*this);
    std::unique_lock lock(mutex_);
    const std::vector<std::shared_ptr<SizeRun>> runs = allRuns();
    lock.unlock();
    for (const auto& run : runs) {
        run->rest(mutex_);
    }
}

StudySnapshot Study::capture(const Archive& archive) {
    const Hold hold(*this);
    StudySnapshot saved;
    std::vector<std::shared_ptr<SizeRun>> runs;
    {
        const std::scoped_lock lock(mutex_);
        saved = snapshotWhileLocked();
        runs = allRuns();
        for (const auto& run : runs) {
            run->transferProgress(partFor(archive, *run));
        }
    }
    // Saving is slow, so it is done without the lock, and snapshots can still be taken.
    save(archive.part("parameters"), saved.parameters);
    archive.part("state").value("seconds", saved.seconds);
    if (!saved.removedSizes.empty()) {
        archive.part("state").array("removed_L", saved.removedSizes);
    }
    for (const auto& run : runs) {
        run->transferChains(partFor(archive, *run));
    }
    for (std::size_t i = 0; i < saved.sizes.size(); ++i) {
        saved.sizes[i].result = runs[i]->pool();
        // A run that is paused within a round then shows the very numbers that were saved.
        const std::scoped_lock lock(mutex_);
        runs[i]->show(saved.sizes[i].result);
    }
    return saved;
}

} // namespace clusterflip
