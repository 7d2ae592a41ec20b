#include "figure/comparison_figure.h"

#include "figure/size_plot.h"
#include "figure/study_figure.h"
#include "report/comparison_output.h"
#include "report/describe.h"
#include "style/rich_text.h"

#include <fmt/format.h>

namespace clusterflip {

Figure comparisonFigure(const StudySnapshot& study, const StudySnapshot& second, Cost cost) {
    const bool inSweeps = cost == Cost::Sweeps;
    Figure frame = figureOf(study, fmt::format("--against {}{} --figure comparison",
                                               second.parameters.recipe.algorithm->name,
                                               inSweeps ? "" : " --cpu-time"));
    frame.title = toQt(describeModel(study.parameters.recipe.model));
    SizePlot plot(std::move(frame), study.parameters.sizes);
    for (std::size_t index = 0; const StudySnapshot* each : {&study, &second}) {
        const Algorithm& algorithm = *each->parameters.recipe.algorithm;
        const CostCurve curve = costCurve(*each, cost);
        const QRgb colour = colour::ofSeries(index);
        plot.addPoints(std::string(algorithm.name), toQt(algorithm.title),
                       {.colour = colour, .marker = index}, curve.points);
        plot.addFit(fmt::format("{}_fit", algorithm.name),
                    toQt(describeSlope(curve.slope, inSweeps ? "z" : "slope")),
                    {.colour = colour, .line = index == 0 ? Line::Solid : Line::Dashed},
                    curve.slope);
        ++index;
    }
    return std::move(plot).finish(inSweeps ? "τ_int (sweeps)" : "CPU seconds a sample", true,
                                  kNoTauYet);
}

} // namespace clusterflip
