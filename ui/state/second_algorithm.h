#pragma once

#include "state/lattice_feed.h"
#include "study/study.h"

namespace clusterflip {

/// The second algorithm of a comparison, with a study and a lattice that follow those of the first.
class SecondAlgorithm {
public:
    /// The pool frees the studies that it replaces.
    SecondAlgorithm(LatticeFeed& firstLattice, ThreadPool& pool)
        : firstLattice_(firstLattice), pool_(pool) {}

    /// Takes up the first algorithm's parameters. It keeps its own algorithm if that still fits.
    /// Throws InputError, with nothing changed, if `chosen` does not or memory is short.
    void follow(const Parameters& first, const Algorithm* chosen = nullptr);
    /// Keeps the results, for as long as the parameters stay.
    void rest();
    void setRunning(bool running);
    void reset();
    void poll();

    [[nodiscard]] bool active() const { return active_; }
    /// Null unless active.
    [[nodiscard]] std::shared_ptr<Study> workload() const { return active_ ? study_ : nullptr; }
    /// Empty before it was first active.
    [[nodiscard]] const std::optional<StudySnapshot>& study() const { return snapshot_; }
    /// Only once it has been active.
    [[nodiscard]] LatticeFeed& lattice() { return *lattice_; }

private:
    void copySettings();

    LatticeFeed& firstLattice_;
    ThreadPool& pool_;
    std::shared_ptr<Study> study_;
    std::optional<StudySnapshot> snapshot_;
    std::unique_ptr<LatticeFeed> lattice_;
    bool active_ = false;
    bool running_ = false;
};

/// False for null.
bool canBeSecond(const Algorithm* second, const Recipe& first);

} // namespace clusterflip
