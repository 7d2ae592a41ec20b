#include "figure/comparison_figure.h"

#include "figure/size_plot.h"
#include "figure/study_figure.h"
#include "report/comparison_output.h"
#include "report/describe.h"
#include "report/estimate_text.h"
#include "style/rich_text.h"

#include <fmt/format.h>

namespace clusterflip {

Figure comparisonFigure(const Overlay& shown, Cost cost) {
    const Run& study = shown.study();
    const Run& second = shown.second.value();
    const bool inSweeps = !cost.inSeconds;
    const bool ofEnergy = cost.of == RhoOf::Energy;
    const char* symbol = inSweeps ? "z" : "slope";
    Figure frame =
        figureOf(study, "comparison",
                 fmt::format("--against {}{}{} ", second.parameters.recipe.algorithm->name,
                             inSweeps ? "" : " --cpu-time", ofEnergy ? "" : " --cost-of m2"));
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
        plot.addFit(fmt::format("{}_fit", algorithm.name), {}, line, curve.slope);
        plot.addKey(nameOf(run),
                    toQt(fmt::format("{}, {} = {}", algorithm.title, symbol,
                                     formatEstimate(curve.slope.exponent()))),
                    line);
        plot.addNote(fmt::format("{}: {}", algorithm.title, describeSlope(curve.slope, symbol)));
    }
    return std::move(plot).finish(
        QString(inSweeps ? "τ_int%1 (sweeps)" : "CPU time per sample%1 (s)")
            .arg(ofEnergy ? "" : " of M²"),
        true, kNoTauYet);
}

} // namespace clusterflip
