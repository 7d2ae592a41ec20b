#include "analysis/relaxation.h"
#include "figure/traced.h"
#include "model/number_text.h"
#include "plot/ticks.h"
#include "settings/view_settings.h"
#include "style/rich_text.h"

#include <fmt/format.h>

namespace clusterflip {
namespace {

int longestRelaxationOf(const FigureInputs& in) {
    return longestRelaxation(in.recipe(), in[setting::kTraceL].value());
}

std::optional<int> parseRelaxSweeps(std::string_view text, const std::string& flag) {
    if (text == "auto") {
        return std::nullopt;
    }
    const int sweeps = parseInt(text, flag);
    if (sweeps < 1) {
        throw InputError(flag, "give at least one sweep, or auto");
    }
    return sweeps;
}

const Setting<std::optional<int>> kRelaxSweeps{
    parseRelaxSweeps,
    {.flag = "relax-sweeps",
     .valueName = "N",
     .usual = "auto",
     .help = "Sweeps in the figure relaxation; auto goes on until chains from an ordered and a "
             "disordered start agree",
     .inForce =
         [](const FigureInputs& in, const std::string& chosen) {
             const int longest = std::max(1, longestRelaxationOf(in));
             return parseRelaxSweeps(chosen, "relax-sweeps") > longest ? std::to_string(longest)
                                                                       : chosen;
         },
     .control = {Control::List, "Relaxation length", "Sweeps",
                 "How long the chains run. Automatic goes on until the curves from the ordered and "
                 "the disordered start meet, but for a few seconds at most. The longer the chains, "
                 "the fewer of them are averaged.",
                 [](const FigureInputs& in) {
                     Choices choices{{"auto", "automatic"}};
                     const int longest = longestRelaxationOf(in);
                     for (int sweeps = 10; sweeps < 10 * longest; sweeps *= 10) {
                         const std::string text = std::to_string(std::min(sweeps, longest));
                         choices.push_back({text, text});
                     }
                     return choices;
                 }}}};

/// The measured mean, unless the measuring chains are out of equilibrium themselves.
MaybeEstimate equilibriumOf(const Run& study, int L, Traced traced) {
    const SizeResult& size = *study.sizeOrSmallest(L).result;
    if (size.energySeries.status == Status::Drifting) {
        return std::nullopt;
    }
    return size[traced == Traced::Energy
                    ? "energy"
                    : leadingOrderOf(study.parameters.recipe.model).nameOf("magnetisation")];
}

std::string verdictOn(const Relaxation& relaxation) {
    const int last = relaxation.sweeps.back();
    if (relaxation.meeting) {
        return fmt::format("Means over {} chains: the starts meet after about {} sweep{}.",
                           relaxation.chains, *relaxation.meeting,
                           *relaxation.meeting == 1 ? "" : "s");
    }
    return fmt::format(
        "Means over {} chains: the starts have not met and stayed together in {} sweep{}. {}",
        relaxation.chains, last, last == 1 ? "" : "s",
        last < longestRelaxation(relaxation.plan.recipe, relaxation.plan.L) ? "Try more sweeps."
                                                                            : "Try a smaller L.");
}

FigurePage relaxationPage(const FigureInputs& in) {
    const Run& study = in.shown.study();
    const Traced traced = in[setting::kTraceOf];
    const std::shared_ptr relaxation = in.data<Relaxation>();
    const int L = relaxation->plan.L;
    Figure figure = figureOf(study, in[setting::kUnits]);
    figure.x.label = "sweeps";
    figure.y.label = traced == Traced::Energy ? kEnergyLabel : orderSizeLabel(in.recipe().model);
    figure.data.columns = {"item", "sweep", withErrors(nameOf(traced))};
    if (relaxation->chains == 0) {
        figure.placeholder = "Many chains of this size would take too long. Choose a smaller one.";
        return {figure};
    }
    const std::vector<int>& sweeps = relaxation->sweeps;
    // A long way has a quick part and a slow part, and only a logarithmic axis shows both.
    constexpr int kMostOnLinearAxis = 300;
    const double last = sweeps.back();
    figure.x = last > kMostOnLinearAxis ? FigureAxis{"sweeps", 0.9, 1.1 * last, true}
                                        : FigureAxis{"sweeps", -0.02 * last, 1.02 * last};

    const Affine inUnits = traced == Traced::Energy ? energyIn(in, study, {&study, 1}) : Affine();
    ValueRange values;
    const auto add = [&](const std::string& item, int sweep, Estimate value, bool isMean) {
        value = inUnits(value).value();
        figure.data.rows.push_back({item, sweep, isMean ? Cell(value) : Cell(value.value)});
        figure.series.back().names = {toQt(item)};
        if (sweep > 0 || !figure.x.logarithmic) {
            figure.series.back().points.push_back({1.0 * sweep, value.value, value.error});
            values.include(value.value);
        }
    };
    // The ordered start is the cold one and so blue, and the disordered start is warm in colour.
    for (std::size_t start = 0; start < kBothStarts.size(); ++start) {
        const std::string name(nameIn(kStarts, kBothStarts.at(start)));
        const Approach& approach = relaxation->from.at(start)[traced];
        const QRgb colour = colour::ofSeries(start);
        figure.series.push_back(
            {toQt(fmt::format("{} start, mean of {} chains", name, relaxation->chains)),
             {.colour = colour,
              .marker = start,
              .markerScale = 0.6,
              .fill = start == 0 ? Fill::Solid : Fill::Hollow}});
        for (std::size_t i = 0; i < sweeps.size(); ++i) {
            add(name, sweeps[i], approach.mean[i], true);
        }
        figure.series.push_back(
            {toQt(name + " start, one chain"), {.colour = colour, .line = Line::Faint}});
        for (std::size_t i = 0; i < sweeps.size(); ++i) {
            add(name + "_chain", sweeps[i], {approach.firstChain[i], 0}, false);
        }
    }
    if (const MaybeEstimate equilibrium = equilibriumOf(study, L, traced)) {
        figure.series.push_back({QString("equilibrium, L = %1").arg(L), {.line = Line::Dashed}});
        add("equilibrium", figure.x.logarithmic ? 1 : 0, *equilibrium, true);
        add("equilibrium", sweeps.back(), *equilibrium, true);
    }
    figure.y = axisAround(figure.y.label, values.low, values.high);
    if (!relaxation->meeting) {
        figure.title += " (starts not met)";
    }
    figure.notes.push_back(
        fmt::format("The chains are new ones at L = {}. Neighbouring points are correlated.", L));
    return {.figure = figure, .verdict = {verdictOn(*relaxation)}};
}

} // namespace

FigureKind relaxationKind() {
    return {.name = "relaxation",
            .title = "Relaxation from both starts",
            .topic = "from the start",
            .tip = "The mean over many new chains from a cold and from a hot start, and one chain "
                   "of each. What is measured before the two starts meet is biased, and the "
                   "burn-in discards it.",
            .source = relaxationSource(setting::kTraceL, kRelaxSweeps),
            .settings = {&setting::kUnits, &setting::kTraceOf, &setting::kTraceL, &kRelaxSweeps},
            .make = relaxationPage,
            .restMilliseconds = 800};
}

} // namespace clusterflip
