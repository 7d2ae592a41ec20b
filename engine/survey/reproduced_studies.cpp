#include "survey/reproduced_studies.h"

#include "model/presets.h"

#include <fmt/format.h>

#include <algorithm>

namespace clusterflip {
namespace {

std::vector<ReproducedStudy> listStudies() {
    std::vector<ReproducedStudy> all;
    for (const PublishedModel& paper : publishedModels()) {
        // Ising is cheap enough to go well past the paper's sizes.
        const bool isIsing = paper.preset == "ising";
        std::vector<int> sizes;
        if (isIsing) {
            sizes = {paper.p.Lmin, paper.z.Lmin};
        }
        for (int L = 16; L <= (isIsing ? 4096 : paper.z.Lmax); L *= 2) {
            sizes.push_back(L);
        }
        std::sort(sizes.begin(), sizes.end());
        all.push_back({paper.name, paper.preset, paper.algorithm, 2, sizes, &paper});
    }
    all.push_back({"q = 4, direct", "p", "direct", 2, {16, 32, 64, 128, 256}});
    all.push_back({"3D Ising", "ising", "sw", 3, {4, 8, 16, 32, 64, 128}});
    all.push_back({"4D Ising", "ising", "sw", 4, {4, 6, 8, 12, 16, 24, 32}});
    return all;
}

} // namespace

Recipe ReproducedStudy::recipe() const {
    return {presetIn(dim, preset), &algorithmNamed(algorithm)};
}

std::string ReproducedStudy::fileName() const {
    return fmt::format("{}{}-{}", preset, dim == 2 ? "" : fmt::format("-{}d", dim), algorithm);
}

std::span<const ReproducedStudy> reproducedStudies() {
    static const std::vector<ReproducedStudy> all = listStudies();
    return all;
}

} // namespace clusterflip
