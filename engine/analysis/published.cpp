#include "analysis/published.h"

#include "model/presets.h"

#include <array>

namespace clusterflip {

std::span<const PublishedModel> publishedModels() {
    static constexpr std::array<PublishedModel, 5> kModels{{
        {"Ising", "ising", "sw", {{0.2265, 0.0050}, 192, 512, 4}, {{0.0593, 0.0023}, 96, 512, 4}},
        {"q = 3", "potts3", "sw", {{0.515, 0.006}, 128, 1024}, {{0.084, 0.002}, 32, 1024}},
        {"q = 4", "p", "embedding", {{0.876, 0.011}, 32, 1024}, {{0.119, 0.011}, 16, 1024}},
        {"X2", "x2", "embedding", {{0.477, 0.028}, 128, 512}, {{0.051, 0.009}, 16, 512}},
        {"ZF", "zf", "embedding", {{0.733, 0.014}, 32, 512}, {{0.077, 0.012}, 16, 512}},
    }};
    return kModels;
}

std::span<const QuotedExponent> quotedExponents() {
    static constexpr std::array<QuotedExponent, 5> kQuoted{{
        {3, "Ossola and Sokal (2004)", {{0.459, 0.025}}},
        {3, "Wang (1990)", {{0.339, 0.004}}},
        {3, "Wolff (1989); Baillie and Coddington (1992)", {{0.50, 0.03}, 0, 0, 2}},
        {3, "Swendsen and Wang (1987)", {{0.75, 0.01}, 0, 0, 2}},
        {4, "Baillie and Coddington (1992)", {{0.86, 0.02}, 0, 0, 2}},
    }};
    return kQuoted;
}

const PublishedModel* publishedFor(const Recipe& recipe) {
    const Preset* preset = presetFor(recipe.model);
    for (const PublishedModel& model : publishedModels()) {
        if (preset != nullptr &&
            ((preset->name == model.preset && recipe.algorithm->name == model.algorithm) ||
             (model.preset == "p" && preset->name == "potts4" && recipe.algorithm->name == "sw"))) {
            return &model;
        }
    }
    return nullptr;
}

} // namespace clusterflip
