#include "figure/saved_view.h"
#include "figure/scaling_page.h"
#include "figure/size_plot.h"
#include "figure/study_figure.h"
#include "report/comparison_output.h"
#include "report/describe.h"
#include "style/rich_text.h"
#include "survey/comparison.h"

#include <fmt/format.h>

namespace clusterflip {

namespace {

const Setting<bool> kCpuTime =
    onOff({.flag = "cpu-time",
           .help = "Compare in CPU seconds per independent sample, not in sweeps",
           .control = {Control::Pair, "Cost", "Cost in",
                       "Compare τ_int in sweeps, whose slope against L is z, or compare the "
                       "processor time for one independent sample, which takes 2 τ_int sweeps.",
                       always({{"false", "sweeps"}, {"true", "CPU seconds"}})}});

const Setting<RhoOf> kCostOf =
    seriesSetting({.flag = "cost-of",
                   .help = "The quantity whose τ_int is compared",
                   .alsoSetBy = &setting::kObservable,
                   .control = {Control::List, "Cost of", "of",
                               "The quantity whose τ_int is compared. With algorithms that flip "
                               "single spins, such as Metropolis, the τ_int of M² reaches the "
                               "slope z on smaller lattices than the energy's does."}});

FigurePage comparisonPage(const FigureInputs& in) {
    const Overlay& shown = in.shown;
    const Cost cost{in[kCpuTime], in[kCostOf]};
    const Run& study = shown.study();
    const Run& second = shown.second.value();
    const bool inSweeps = !cost.inSeconds;
    Figure frame = figureOf(study, in[setting::kUnits]);
    frame.title = toQt(factsOf(study.parameters.recipe.model)->title(in[setting::kUnits]));
    // The second algorithm counts as a run, so that colour stands for the run.
    Overlay withSecond = shown;
    withSecond.runs.push_back(second);
    SizePlot plot(std::move(frame), withSecond);
    for (const Run* each : {&study, &second}) {
        const Run& run = *each;
        const Algorithm& algorithm = *run.parameters.recipe.algorithm;
        const CostCurve curve = costCurve(run, cost);
        const std::string symbol = inSweeps ? symbolIn(regimeOf(run), "z") : "slope";
        const SeriesStyle line = plot.turnTo(run);
        plot.addSizes(std::string(algorithm.name), curve.points);
        plot.addFit(fmt::format("{}_fit", algorithm.name), {}, line, curve.slope);
        plot.addKey(nameOf(run),
                    toQt(algorithm.title) + (curve.slope.exponent()
                                                 ? ", " + exponentLabel(symbol, curve.slope)
                                                 : QString()),
                    line);
        plot.addNote(fmt::format("{}: {}", algorithm.title, describeSlope(curve.slope, symbol)));
    }
    const QString label =
        QString(inSweeps ? "τ_int%1 (sweeps)" : "CPU time per sample%1 (s)").arg(ofSeries(cost.of));
    FigurePage page{.figure = std::move(plot).finish(label, true, kNoTauYet),
                    .verdict = {describeRatio(study, second, cost)},
                    .obstacle = inSweeps ? "" : "processor times differ from run to run"};
    if (cost.inSeconds) {
        const std::string why =
            fmt::format("A sweep takes a time ∝ L^{0}, so these slopes tend to z + {0}.",
                        dimension(study.parameters.recipe.model));
        page.verdict.front() += ' ' + why;
        page.figure.notes.push_back(why);
    }
    return page;
}

} // namespace

const Setting<std::optional<const Algorithm*>> setting::kAgainst{
    unlessEmpty([](std::string_view name, const std::string& /*flag*/) {
        return &secondAlgorithmNamed(name);
    }),
    {.flag = "against",
     .valueName = "NAME",
     .help = "The algorithm to compare with (default metropolis)",
     .scope = Scope::Window,
     .inForce =
         [](const FigureInputs& in, const std::string& /*chosen*/) {
             return std::string(in.shown.second ? in.shown.second->parameters.recipe.algorithm->name
                                                : "");
         },
     .check =
         [](const ViewState& view, const Parameters& run) {
             withSecondAlgorithm(run, secondAlgorithmNamed(view.text(kAgainst)));
         },
     .control = {Control::List, "Against", "Against",
                 "The second algorithm. It runs the same model, sizes and seed.",
                 [](const FigureInputs& in) {
                     Choices choices;
                     for (const Algorithm* each : algorithmsFor(in.recipe().model)) {
                         choices.push_back({std::string(each->name), std::string(each->title)});
                     }
                     return choices;
                 }}}};

FigureKind comparisonKind() {
    return {.name = "comparison",
            .title = "Comparison",
            .tip = "At a critical point τ_int grows as L^z, so z is the slope.",
            .source = comparisonSource(),
            .settings = {&setting::kAgainst, &kCpuTime, &kCostOf},
            .make = comparisonPage};
}

} // namespace clusterflip
