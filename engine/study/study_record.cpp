#include "study/parameter_record.h"
#include "study/study.h"

#include <fmt/core.h>

namespace clusterflip {
namespace {

Archive partFor(const Archive& whole, const SizeRun& run) {
    return whole.part("state").part(fmt::format("L{}", run.L()));
}

} // namespace

Study::Study(const Record& record)
    : Study(loadParameters(Archive::from(record).part("parameters"))) {
    const Archive archive = Archive::from(record);
    archive.part("state").value("seconds", earlierSeconds_);
    for (const auto& run : runs_) {
        run->transferProgress(partFor(archive, *run));
        run->transferChains(partFor(archive, *run));
        run->takeStock();
    }
}

Study::Study(std::span<const std::shared_ptr<Study>> shares)
    : parameters_(shares.front()->parameters_), runs_(std::move(shares.front()->runs_)),
      earlierSeconds_(shares.front()->earlierSeconds_) {
    std::vector<int>& shards = parameters_.share.shards;
    for (const std::shared_ptr<Study>& other : shares.subspan(1)) {
        shards.insert(shards.end(), other->parameters_.share.shards.begin(),
                      other->parameters_.share.shards.end());
        earlierSeconds_ = std::max(earlierSeconds_, other->earlierSeconds_);
        for (std::size_t i = 0; i < runs_.size(); ++i) {
            runs_[i]->absorb(*other->runs_[i]);
        }
    }
    std::sort(shards.begin(), shards.end());
    if (parameters_.share.missing().empty()) {
        parameters_.share = {};
    }
    for (const auto& run : runs_) {
        run->takeStock();
    }
}

SavedStudy Study::capture() {
    SavedStudy saved;
    const Archive archive = Archive::into(saved.record);
    std::vector<std::shared_ptr<SizeRun>> runs;
    const auto release = [](Study* study) {
        const std::scoped_lock lock(study->mutex_);
        --study->captures_;
        study->activityChanged_.notify_all();
    };
    std::unique_ptr<Study, decltype(release)> hold;
    {
        std::unique_lock lock(mutex_);
        ++captures_;
        hold.reset(this);
        activityChanged_.wait(lock, [this] { return slicesUnderWay_ == 0; });
        if (const std::optional<std::string> reason = failure()) {
            throw std::runtime_error(*reason);
        }
        runs = runs_;
        saved.snapshot = {.parameters = parameters_, .seconds = earlierSeconds_};
        for (const auto& run : runs) {
            run->transferProgress(partFor(archive, *run));
            saved.snapshot.sizes.push_back(run->snapshot());
        }
    }
    // The slow part, with the lock free for snapshots.
    save(archive.part("parameters"), saved.snapshot.parameters);
    archive.part("state").value("seconds", saved.snapshot.seconds);
    for (std::size_t i = 0; i < runs.size(); ++i) {
        runs[i]->transferChains(partFor(archive, *runs[i]));
        saved.snapshot.sizes[i].result = runs[i]->pool();
    }
    return saved;
}

} // namespace clusterflip
