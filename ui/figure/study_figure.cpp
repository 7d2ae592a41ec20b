#include "figure/study_figure.h"

#include "report/describe.h"
#include "style/rich_text.h"

#include <fmt/format.h>

#include <algorithm>
#include <bit>
#include <cmath>
#include <set>

namespace clusterflip {

Figure figureOf(const StudySnapshot& study, const std::string& flags) {
    const Recipe& recipe = study.parameters.recipe;
    Parameters again = study.parameters;
    if (again.stop == StopRule{}) {
        // A run with no limit is made again to the length that all of its sizes have reached.
        for (const SizeSnapshot& size : study.sizes) {
            const SeriesAnalysis& series = size.result->energySeries;
            const double taus = std::max(1.0, std::floor(series.taus()));
            again.stop.taus = std::min(taus, again.stop.taus.value_or(taus));
        }
    }
    Figure figure{
        .title = toQt(fmt::format("{}, {}", describeModel(recipe.model), recipe.algorithm->title)),
        .notes = {
            fmt::format("Made by: clusterflip {} {} --export FILE", commandFlags(again), flags),
            std::string(kTauConvention)}};
    if (!study.finished()) {
        figure.notes.emplace_back("Saved before the run had reached its stop rule.");
    }
    if (const auto warning = caveat(study.parameters)) {
        figure.notes.push_back(*warning);
    }
    return figure;
}

std::vector<SeriesStyle> sizeStyles(const std::vector<int>& sizes) {
    // The powers of two from 16 to 1024 own the seven colours; other sizes take what is free.
    const auto ownIndex = [](unsigned L) {
        return std::has_single_bit(L) && L >= 16 && L <= 1024
                   ? std::optional<std::size_t>(std::countr_zero(L / 16))
                   : std::nullopt;
    };
    std::set<std::optional<std::size_t>> owned;
    for (const int L : sizes) {
        owned.insert(ownIndex(L));
    }
    std::vector<SeriesStyle> styles;
    std::size_t nextFree = 0;
    for (const int L : sizes) {
        while (owned.contains(nextFree)) {
            ++nextFree;
        }
        const std::size_t index = ownIndex(L) ? *ownIndex(L) : nextFree++;
        styles.push_back({.colour = colour::ofSeries(index), .marker = index});
    }
    return styles;
}

QString sizeLabel(const SizeSnapshot& size, const SeriesAnalysis& series) {
    const bool plain = series.tauInt && series.status != Status::Drifting;
    const std::string_view state = size.burningIn                    ? "burning in"
                                   : size.result->startsMet == false ? "stuck"
                                                                     : statusName(series.status);
    return toQt(fmt::format("L = {}{}", size.result->L, plain ? "" : fmt::format(" ({})", state)));
}

} // namespace clusterflip
