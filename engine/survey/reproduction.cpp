#include "survey/reproduction.h"

#include "model/presets.h"

#include <algorithm>
#include <map>

namespace clusterflip {
namespace {

/// Null for the direct algorithm.
const PublishedModel* paperOf(std::size_t index) {
    return index < publishedModels().size() ? &publishedModels()[index] : nullptr;
}

/// All that a study may come to have.
std::vector<int> sizesFor(const PublishedModel* paper) {
    std::vector<int> sizes;
    if (paper != nullptr && paper->preset == "ising") {
        sizes = {paper->p.Lmin, paper->z.Lmin};
    }
    for (int L = 16; L <= (paper != nullptr ? paper->z.Lmax : 256); L *= 2) {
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

Parameters ReproductionPlan::parameters(std::size_t index) const {
    constexpr double kPapersLongestTaus = 1e6;
    const PublishedModel* paper = paperOf(index);
    // A seed for each keeps them independent.
    return {{presetNamed(paper != nullptr ? paper->preset : "p").model,
             &algorithmNamed(paper != nullptr ? paper->algorithm : "direct"),
             each.recipe.seed + index},
            {sizesFor(paper).front()},
            {.taus = kPapersLongestTaus}};
}

std::string ReproductionPlan::nameOf(std::size_t index) {
    return paperOf(index) != nullptr ? std::string(paperOf(index)->name) : "q = 4, direct";
}

std::vector<Task> ReproductionPlan::byGain(std::span<const Task> studies,
                                           double secondsSpent) const {
    // A chain has one thread, however many there are.
    constexpr double kLargestShare = 0.07;
    const double seconds = each.stop.seconds.value();
    const double affordable =
        std::min(kLargestShare * threads * seconds, (seconds - secondsSpent) / 2);
    std::multimap<double, Task, std::greater<>> byGain;
    for (const Task& whole : studies) {
        const std::vector<int> sizes = sizesFor(paperOf(whole.index));
        std::vector<Effort> efforts = effortsOf(whole.study->snapshot());
        if (efforts.size() < sizes.size() && efforts.back().taus >= kFloorTaus &&
            secondsToBegin(sizes[efforts.size()], efforts.back()) < affordable) {
            whole.study->setSizes({sizes.begin(), sizes.begin() + std::ssize(efforts) + 1});
            efforts = effortsOf(whole.study->snapshot());
        }
        for (std::size_t i = 0; const double gain : gainsPerSecond(efforts, paperOf(whole.index))) {
            byGain.emplace(gain, Task{whole.index, whole.study, efforts[i++].L});
        }
    }
    std::vector<Task> tasks;
    for (const auto& [gain, task] : byGain) {
        tasks.push_back(task);
    }
    return tasks;
}

} // namespace clusterflip
