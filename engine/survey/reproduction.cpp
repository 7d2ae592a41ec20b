#include "survey/reproduction.h"

#include "model/presets.h"

#include <algorithm>

namespace clusterflip {
namespace {

std::vector<int> sizesFor(int largest, std::initializer_list<int> between = {}) {
    std::vector<int> sizes(between);
    for (int L = 16; L <= largest; L *= 2) {
        sizes.push_back(L);
    }
    std::sort(sizes.begin(), sizes.end());
    return sizes;
}

std::vector<Effort> effortsOf(const StudySnapshot& study) {
    std::vector<Effort> efforts;
    for (const SizeSnapshot& size : study.sizes) {
        const SeriesAnalysis& series = size.result->energySeries;
        efforts.push_back({size.result->L, series.tauInt ? series.taus() : 0,
                           size.secondsPerSweep * series.planningTau});
    }
    return efforts;
}

} // namespace

Reproduction::Reproduction(std::uint64_t seed, double seconds, int threads)
    : seconds_(seconds), threads_(threads) {
    const auto add = [&](const PublishedModel* paper, std::string_view preset,
                         std::string_view algorithm, const std::vector<int>& sizes) {
        // The paper's longest runs. A seed for each part keeps them independent.
        constexpr double kMostTaus = 1e6;
        const Recipe recipe{presetNamed(preset).model, &algorithmNamed(algorithm),
                            seed + parts_.size()};
        parts_.push_back(
            {paper, sizes,
             std::make_shared<Study>(Parameters{recipe, {sizes.front()}, {.taus = kMostTaus}})});
    };
    for (const PublishedModel& paper : publishedModels()) {
        add(&paper, paper.preset, paper.algorithm,
            paper.preset == "ising" ? sizesFor(paper.z.Lmax, {paper.p.Lmin, paper.z.Lmin})
                                    : sizesFor(paper.z.Lmax));
    }
    add(nullptr, "p", "direct", sizesFor(256));
}

std::vector<std::shared_ptr<Study>> Reproduction::studies() const {
    std::vector<std::shared_ptr<Study>> all;
    for (const Part& part : parts_) {
        all.push_back(part.study);
    }
    return all;
}

ReproductionSnapshot Reproduction::snapshot() const {
    ReproductionSnapshot snapshot{.seconds = clock_.seconds()};
    for (const Part& part : parts_) {
        snapshot.studies.push_back(part.study->snapshot());
    }
    return snapshot;
}

void Reproduction::beginNextSize(const Part& part, std::span<const Effort> efforts) const {
    if (efforts.size() == part.sizes.size() || efforts.back().taus < kFloorTaus) {
        return;
    }
    // A chain has one thread, however many there are.
    constexpr double kLargestShare = 0.07;
    const double affordable =
        std::min(kLargestShare * threads_ * seconds_, (seconds_ - clock_.seconds()) / 2);
    if (secondsToBegin(part.sizes[efforts.size()], efforts.back()) < affordable) {
        part.study->setSizes({part.sizes.begin(), part.sizes.begin() + std::ssize(efforts) + 1});
    }
}

std::vector<Reproduction::Task> Reproduction::tasksByGain() {
    const std::scoped_lock lock(planning_);
    std::vector<Task> tasks;
    for (const Part& part : parts_) {
        beginNextSize(part, effortsOf(part.study->snapshot()));
        const std::vector<Effort> efforts = effortsOf(part.study->snapshot());
        for (std::size_t i = 0; const double gain : gainsPerSecond(efforts, part.paper)) {
            tasks.push_back({gain, part.study.get(), efforts[i++].L});
        }
    }
    std::sort(tasks.begin(), tasks.end(),
              [](const Task& a, const Task& b) { return a.gain > b.gain; });
    return tasks;
}

bool Reproduction::runSlice() noexcept {
    if (clock_.seconds() >= seconds_) {
        return false;
    }
    const std::vector<Task> tasks = tasksByGain();
    return std::any_of(tasks.begin(), tasks.end(),
                       [](const Task& task) { return task.study->runSliceOf(task.L); });
}

} // namespace clusterflip
