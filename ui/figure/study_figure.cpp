#include "figure/study_figure.h"

#include "notebook/names.h"
#include "plot/figure_edits.h"
#include "report/describe.h"
#include "style/rich_text.h"

#include <QRegularExpression>
#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <map>
#include <set>

namespace clusterflip {

Setting<RhoOf> seriesSetting(AnySetting declared) {
    declared.valueName = "energy|m2|bonds|crossover";
    declared.usual = kOfEnergy->name;
    declared.inForce = [](const FigureInputs& in, const std::string& chosen) {
        return findNamed(kTrackedSeries, chosen, "observable").isMeasuredBy(in.recipe())
                   ? chosen
                   : std::string(kOfEnergy->name);
    };
    declared.control.choices = [](const FigureInputs& in) {
        Choices choices;
        for (const TrackedSeries& each : kTrackedSeries) {
            if (each.isMeasuredBy(in.recipe())) {
                choices.push_back(
                    {std::string(each.name),
                     std::string(&each == kOfEnergy || each.name == "bonds" ? each.name
                                                                            : each.symbol),
                     std::string(observableNamed(each.tauName).meaning)});
            }
        }
        return choices;
    };
    return {[](std::string_view name, const std::string& flag) {
                return &findNamed(kTrackedSeries, name, flag, "choice");
            },
            std::move(declared)};
}

QString ofSeries(RhoOf series) {
    return series == kOfEnergy ? QString() : " of " + toQt(series->symbol);
}

QString titleOf(const Model& model, const Algorithm& algorithm, Units units) {
    return toQt(fmt::format("{}, {}", factsOf(model)->title(units), algorithm.title));
}

QString titleOf(const LatticeSnapshot& lattice) {
    return toQt(fmt::format("{}, L = {}", automaticName(lattice.recipe), lattice.L));
}

Figure figureOf(const Run& run, Units units) {
    const Recipe& recipe = run.parameters.recipe;
    Figure figure{.title = titleOf(recipe.model, *recipe.algorithm, units),
                  .notes = warningsOn(run)};
    if (!run.finished()) {
        figure.notes.emplace_back("Saved before the run had reached its planned length.");
    }
    figure.notes.emplace_back(kTauConvention);
    return figure;
}

Figure figureOf(const Overlay& shown, Units units) {
    if (shown.runs.size() == 1) {
        return figureOf(shown.study(), units);
    }
    const Model& model = shown.study().parameters.recipe.model;
    Figure figure{.title = toQt(factsOf(model)->title(units))};
    for (const Run& run : shown.runs) {
        figure.title = run.parameters.recipe.model == model ? figure.title : QString();
        std::vector<std::string> notes = figureOf(run, units).notes;
        notes.pop_back();
        for (const std::string& note : notes) {
            figure.notes.push_back(run.name + ": " + note);
        }
    }
    figure.notes.emplace_back(kTauConvention);
    return figure;
}

SeriesStyle styleOfSize(int L) {
    // The colour and the shape of the usual sizes, chosen so that near neighbours differ in both.
    static const std::map<int, std::pair<std::size_t, std::size_t>> kUsual{
        {2, {6, 1}},   {3, {1, 0}},   {4, {4, 6}},   {6, {2, 3}},   {8, {5, 7}},   {12, {3, 4}},
        {16, {0, 0}},  {24, {4, 5}},  {32, {1, 1}},  {48, {6, 3}},  {64, {2, 2}},  {96, {5, 6}},
        {128, {3, 3}}, {192, {6, 7}}, {256, {4, 4}}, {512, {5, 5}}, {1024, {6, 6}}};
    const auto usual = kUsual.find(L);
    const auto [hue, shape] =
        usual != kUsual.end() ? usual->second
                              : std::pair<std::size_t, std::size_t>(L % 7, L + L / 8 + L / 1024);
    return {.colour = colour::ofSeries(hue), .marker = shape % 8};
}

Styles::Styles(const Overlay& shown) : byEntry_(shown.several()) {
    std::set<int> measured;
    for (const Run& run : shown.runs) {
        measured.insert(run.parameters.sizes.begin(), run.parameters.sizes.end());
    }
    sizes_.assign(measured.begin(), measured.end());
}

SeriesStyle Styles::of(const Identity& entry, int L) const {
    SeriesStyle style = styleOfSize(L);
    if (byEntry_) {
        style.colour = colourOf(entry);
        style.fill = keyOf(entry).fill;
    }
    return style;
}

SeriesStyle Styles::keyOf(const Identity& entry) const {
    // The fills leave out the hollow marker, which stands for a doubtful point.
    constexpr std::array kFills{Fill::Solid,  Fill::Left,  Fill::Translucent,
                                Fill::Bottom, Fill::Right, Fill::Top};
    constexpr std::array kLines{Line::Solid, Line::Dashed, Line::Dotted, Line::DashDot,
                                Line::Faint};
    return byEntry_ ? SeriesStyle{.colour = colourOf(entry),
                                  .marker = 0,
                                  .fill = kFills[entry.colour % kFills.size()],
                                  .line = kLines[entry.colour % kLines.size()]}
                    : SeriesStyle{.fill = Fill::Solid, .line = Line::Solid};
}

QRgb Styles::colourOf(const Identity& entry) const {
    return byEntry_ ? colour::ofEntry(entry.colour) : colour::kInk;
}

void addKey(const Overlay& shown, std::span<const KeyedCurve> curves, Figure& figure) {
    const Styles styles(shown);
    for (auto first = curves.begin(); first != curves.end();) {
        const auto end = std::find_if(first, curves.end(), [&](const KeyedCurve& curve) {
            return curve.entry != first->entry;
        });
        const bool drifts = std::any_of(
            first, end, [](const KeyedCurve& curve) { return curve.status == Status::Drifting; });
        const SeriesStyle style = styles.of(*first->entry, first->L);
        figure.series.push_back({labelOf(*first->entry) + (drifts ? " (drifting)" : ""),
                                 {.colour = style.colour, .marker = 0, .fill = style.fill},
                                 {},
                                 {nameOf(*first->entry)}});
        first = end;
    }
    std::set<int> sizes;
    for (const KeyedCurve& curve : curves) {
        sizes.insert(curve.L);
    }
    for (const int L : sizes) {
        figure.series.push_back({QString("L = %1").arg(L),
                                 {.colour = colour::kFaintInk,
                                  .marker = styles.of({}, L).marker,
                                  .fill = Fill::Hollow}});
    }
}

const Observable* parseQuantity(std::string_view name, const std::string& flag) {
    return &findNamed(observables(), name, flag, "quantity");
}

Choices quantityChoices(std::span<const Observable* const> quantities, Units units) {
    // A first course needs the first group, which has no heading.
    constexpr std::array<std::string_view, 6> kFirst{
        "energy", "specific_heat", "magnetisation", "susceptibility_connected", "binder", "xi"};
    constexpr std::array kHeadings{"", "Other averages", "Clusters", "Autocorrelation"};
    const auto placeOf = [&](const Observable* each) {
        const auto first = std::find(kFirst.begin(), kFirst.end(), each->name) - kFirst.begin();
        const bool isOfTime = each->name.starts_with("tau") || each->name.starts_with("rho");
        return std::pair<std::size_t, std::ptrdiff_t>(first < std::ssize(kFirst) ? 0
                                                      : each->ofClusters         ? 2
                                                      : isOfTime                 ? 3
                                                                                 : 1,
                                                      first);
    };
    std::vector listed(quantities.begin(), quantities.end());
    std::stable_sort(listed.begin(), listed.end(), [&](const Observable* a, const Observable* b) {
        return placeOf(a) < placeOf(b);
    });
    Choices choices;
    for (std::size_t group = 0; const Observable* each : listed) {
        if (std::exchange(group, placeOf(each).first) != placeOf(each).first) {
            choices.push_back({.label = kHeadings.at(group), .isHeading = true});
        }
        const TextbookForm* form =
            units == Units::Textbook && each->textbook ? &*each->textbook : nullptr;
        // A title that also serves as the symbol, as the Binder ratio's does, changes with the
        // units.
        choices.push_back(
            {each->name,
             form != nullptr && each->title == each->symbol ? form->symbol : each->title,
             form != nullptr ? form->meaning : each->meaning});
    }
    return choices;
}

Choices sizeChoices(const std::vector<int>& sizes) {
    Choices choices;
    for (const int L : sizes) {
        choices.push_back({std::to_string(L), std::to_string(L)});
    }
    return choices;
}

QString sizeLabel(const SizeSnapshot& size, const SeriesAnalysis& series) {
    const bool plain = series.tauInt && series.status != Status::Drifting;
    const std::string_view state = size.burningIn       ? "burning in"
                                   : size.result->stuck ? "stuck"
                                                        : statusName(series.status);
    return toQt(fmt::format("L = {}{}", size.result->L, plain ? "" : fmt::format(" ({})", state)));
}

} // namespace clusterflip
