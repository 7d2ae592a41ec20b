#pragma once

#include "study/study.h"

#include <deque>

namespace clusterflip {

/// The studies last set aside, so that going back to a recipe brings its results back.
class StudyHistory {
public:
    static constexpr std::size_t kMostStudies = 12;

    /// The studies together never need more than `mostBytes`.
    explicit StudyHistory(double mostBytes) : mostBytes_(mostBytes) {}

    /// Returns those that this pushes out, for the caller to dispose of. A study that has barely
    /// run, as in the middle of a drag, is not kept; nor is a shard.
    std::shared_ptr<const void> keep(std::shared_ptr<Study> study);

    /// Null if there is none.
    std::shared_ptr<Study> take(const Recipe& recipe);

    [[nodiscard]] std::vector<Recipe> recipes() const;

private:
    struct Entry {
        Recipe recipe;
        double bytes;
        std::shared_ptr<Study> study;
    };

    double mostBytes_;
    std::deque<Entry> entries_; ///< Oldest first.
};

} // namespace clusterflip
