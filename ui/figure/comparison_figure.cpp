#include "figure/comparison_figure.h"

#include "figure/size_plot.h"
#include "figure/study_figure.h"
#include "report/comparison_output.h"
#include "report/describe.h"
#include "style/rich_text.h"

#include <fmt/format.h>

namespace clusterflip {

Figure comparisonFigure(const Overlay& shown, Cost cost) {
    const Run& study = shown.study();
    const Run& second = shown.second.value();
    const bool inSweeps = cost == Cost::Sweeps;
    Figure frame = figureOf(study, fmt::format("--against {}{} --figure comparison",
                                               second.parameters.recipe.algorithm->name,
                                               inSweeps ? "" : " --cpu-time"));
    frame.title = toQt(describeModel(study.parameters.recipe.model));
    Overlay withSecond = shown; // So that colour stands for the run.
    withSecond.runs.push_back(second);
    SizePlot plot(std::move(frame), withSecond);
    for (const Run* each : {&study, &second}) {
        const Run& run = *each;
        const Algorithm& algorithm = *run.parameters.recipe.algorithm;
        const CostCurve curve = costCurve(run, cost);
        const SeriesStyle line{.colour = plot.turnTo(run),
                               .line = each == &study ? Line::Solid : Line::Dashed};
        plot.addSizes(std::string(algorithm.name), curve.points);
        plot.addFit(fmt::format("{}_fit", algorithm.name),
                    toQt(fmt::format("{}: {}", algorithm.title,
                                     describeSlope(curve.slope, inSweeps ? "z" : "slope"))),
                    line, curve.slope);
    }
    return std::move(plot).finish(inSweeps ? "τ_int (sweeps)" : "CPU seconds a sample", true,
                                  kNoTauYet);
}

} // namespace clusterflip
