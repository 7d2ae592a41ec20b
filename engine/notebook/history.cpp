#include "notebook/history.h"

#include <algorithm>
#include <numeric>

namespace clusterflip {

std::shared_ptr<const void> StudyHistory::keep(std::shared_ptr<Study> study) {
    constexpr double kWorthKeepingSeconds = 0.3;
    const StudySnapshot state = study->snapshot();
    const double bytes = bytesNeeded(state.parameters);
    if (state.failure || !state.parameters.share.whole() || bytes > mostBytes_ ||
        (state.seconds < kWorthKeepingSeconds && !state.finished())) {
        return study;
    }
    entries_.push_back({state.parameters.recipe, bytes, std::move(study)});
    const auto addBytes = [](double sum, const Entry& entry) { return sum + entry.bytes; };
    const auto dropped = std::make_shared<std::vector<Entry>>();
    while (entries_.size() > kMostStudies ||
           std::accumulate(entries_.begin(), entries_.end(), 0.0, addBytes) > mostBytes_) {
        dropped->push_back(std::move(entries_.front()));
        entries_.pop_front();
    }
    return dropped;
}

std::shared_ptr<Study> StudyHistory::take(const Recipe& recipe) {
    const auto found = std::find_if(entries_.begin(), entries_.end(),
                                    [&](const Entry& entry) { return entry.recipe == recipe; });
    if (found == entries_.end()) {
        return nullptr;
    }
    std::shared_ptr<Study> study = std::move(found->study);
    entries_.erase(found);
    return study;
}

std::vector<Recipe> StudyHistory::recipes() const {
    std::vector<Recipe> all;
    for (const Entry& entry : entries_) {
        all.push_back(entry.recipe);
    }
    return all;
}

} // namespace clusterflip
