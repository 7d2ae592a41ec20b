#pragma once

#include "study/study.h"
#include "survey/allocation.h"

namespace clusterflip {

struct ReproductionSnapshot {
    /// One for each of publishedModels(), and last the direct algorithm at P.
    std::vector<StudySnapshot> studies;
    double seconds = 0;
};

/// The paper's study, as far as the time allows. Sizes are begun from the smallest up, for as long
/// as they are cheap enough, and then share the time by gainsPerSecond. Any thread may call
/// anything.
class Reproduction final : public Workload {
public:
    Reproduction(std::uint64_t seed, double seconds, int threads);

    [[nodiscard]] ReproductionSnapshot snapshot() const;
    bool runSlice() noexcept override;

    /// In the order of the snapshot's.
    [[nodiscard]] std::vector<std::shared_ptr<Study>> studies() const;

private:
    struct Part {
        const PublishedModel* paper;
        std::vector<int> sizes; ///< All that it may come to have.
        std::shared_ptr<Study> study;
    };
    struct Task {
        double gain;
        Study* study;
        int L;
    };

    [[nodiscard]] std::vector<Task> tasksByGain();
    void beginNextSize(const Part& part, std::span<const Effort> efforts) const;

    std::vector<Part> parts_;
    double seconds_;
    int threads_;
    Stopwatch clock_;
    std::mutex planning_;
};

} // namespace clusterflip
