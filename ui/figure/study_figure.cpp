#include "figure/study_figure.h"

#include "report/describe.h"
#include "style/rich_text.h"

#include <fmt/format.h>

#include <algorithm>
#include <bit>
#include <cmath>
#include <set>

namespace clusterflip {

namespace {

/// A run with no limit is made again to the length that all of its sizes have reached.
std::string flagsToRepeat(const StudySnapshot& study) {
    Parameters again = study.parameters;
    if (again.stop == StopRule{}) {
        for (const SizeSnapshot& size : study.sizes) {
            const double taus = std::max(1.0, std::floor(size.result->energySeries.taus()));
            again.stop.taus = std::min(taus, again.stop.taus.value_or(taus));
        }
    }
    return commandFlags(again);
}

} // namespace

Figure figureOf(const StudySnapshot& study, const std::string& flags) {
    const Recipe& recipe = study.parameters.recipe;
    Figure figure{
        .title = toQt(fmt::format("{}, {}", describeModel(recipe.model), recipe.algorithm->title)),
        .notes = {
            fmt::format("Made by: clusterflip {} {} --export FILE", flagsToRepeat(study), flags),
            std::string(kTauConvention)}};
    if (!study.finished()) {
        figure.notes.emplace_back("Saved before the run had reached its stop rule.");
    }
    if (const auto warning = caveat(study.parameters)) {
        figure.notes.push_back(*warning);
    }
    return figure;
}

Figure figureOf(const Overlay& shown, const std::string& flags) {
    if (shown.runs.size() == 1) {
        return figureOf(shown.study(), flags);
    }
    const Model& model = shown.study().parameters.recipe.model;
    const bool oneModel = std::all_of(shown.runs.begin(), shown.runs.end(), [&](const Run& run) {
        return run.parameters.recipe.model == model;
    });
    Figure figure{.title = oneModel ? toQt(describeModel(model)) : QString(),
                  .notes = {"Made by: clusterflip"}};
    for (int number = 1; const Run& run : shown.runs) {
        figure.notes.front() += fmt::format(" run{}.h5", number);
        figure.notes.push_back(
            fmt::format("{}{}: clusterflip-cli run {} --out run{}.h5", run.name,
                        run.finished() ? "" : ", before it had reached its stop rule",
                        flagsToRepeat(run), number++));
        if (const auto warning = caveat(run.parameters)) {
            figure.notes.push_back(*warning);
        }
    }
    figure.notes.front() += fmt::format(" {} --export FILE", flags);
    figure.notes.emplace_back(kTauConvention);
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

Styles::Styles(const Overlay& shown) : byEntry_(shown.several()) {
    std::set<int> sizes;
    for (const Run& run : shown.runs) {
        sizes.insert(run.parameters.sizes.begin(), run.parameters.sizes.end());
    }
    for (const ShownSeries& imported : shown.imports) {
        sizes.insert(imported.series->L);
    }
    sizes_.assign(sizes.begin(), sizes.end());
    bySize_ = sizeStyles(sizes_);
}

SeriesStyle Styles::of(const Identity& entry, int L) const {
    SeriesStyle style =
        bySize_.at(std::lower_bound(sizes_.begin(), sizes_.end(), L) - sizes_.begin());
    style.colour = byEntry_ ? colourOf(entry) : style.colour;
    return style;
}

QRgb Styles::colourOf(const Identity& entry) const {
    return byEntry_ ? colour::ofEntry(entry.colour) : colour::kInk;
}

QString labelOf(const Identity& entry) {
    constexpr qsizetype kLongest = 48;
    const QString name = toQt(entry.name);
    return asLabel(name.size() > kLongest
                       ? name.left(kLongest / 2) + "…" + name.right(kLongest / 2 - 1)
                       : name);
}

QString sizeLabel(const SizeSnapshot& size, const SeriesAnalysis& series) {
    const bool plain = series.tauInt && series.status != Status::Drifting;
    const std::string_view state = size.burningIn                    ? "burning in"
                                   : size.result->startsMet == false ? "stuck"
                                                                     : statusName(series.status);
    return toQt(fmt::format("L = {}{}", size.result->L, plain ? "" : fmt::format(" ({})", state)));
}

} // namespace clusterflip
