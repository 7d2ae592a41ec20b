#include "analysis/published.h"
#include "figure/scaling_page.h"
#include "figure/study_figure.h"
#include "model/presets.h"
#include "plot/ticks.h"
#include "report/fit_output.h"
#include "style/rich_text.h"

#include <fmt/format.h>

#include <algorithm>

namespace clusterflip {

namespace {

FigurePage trendPage(const FigureInputs& in) {
    const Overlay& shown = in.shown;
    const std::vector<Scaling> scalings = scalingsOf(in);
    Figure figure = figureOf(shown, in[setting::kUnits]);
    figure.title = "τ_int/C_H = A L^p across models";
    figure.data.columns = {"item", "alpha_over_nu", withErrors("p")};
    figure.data.namesOwners = shown.runs.size() > 1;
    Span exponents{0, 1};
    Span powers{0, 0};
    const auto add = [&](Series& series, const std::string& item, const std::string& owner,
                         double alphaOverNu, Estimate p) {
        series.points.push_back({alphaOverNu, p.value, p.error});
        exponents.first = std::min(exponents.first, alphaOverNu);
        powers = {std::min(powers.first, p.value - p.error),
                  std::max(powers.last, p.value + p.error)};
        figure.data.append({figure.data.columns, {{item, alphaOverNu, p}}}, owner);
    };
    Series paper{
        toQt(kPaperCitation),
        {.colour = colour::kFaintInk, .marker = 0, .markerScale = 1.4, .fill = Fill::Hollow},
        {},
        {"published"}};
    for (const PublishedModel& model : publishedModels()) {
        add(paper, "published", "",
            criticalPointOf(presetNamed(model.preset).model).value().alphaOverNu, model.p.estimate);
    }
    figure.series.push_back(std::move(paper));
    const Styles styles(shown);
    for (std::size_t index = 0; const Run& run : shown.runs) {
        const Scaling& scaling = scalings[index++];
        const SizeFit& fit = scaling.tauOverHeat.power();
        if (scaling.critical && fit.exponent()) {
            Series ours{shown.runs.size() > 1 ? labelOf(run) : "measured",
                        {.colour = styles.colourOf(run), .marker = index, .fill = Fill::Solid},
                        {},
                        {shown.runs.size() > 1 ? nameOf(run) : "p"}};
            add(ours, "p", run.name, scaling.critical->alphaOverNu, *fit.exponentWithTotalError());
            figure.series.push_back(std::move(ours));
            figure.notes.push_back(
                fmt::format("{}: p over L = {}, {}; its error includes the systematic one",
                            run.name, describeRange(fit), describeVerdict(fit)));
        }
    }
    const double margin = (exponents.last - exponents.first) / 12;
    figure.x = {"α/ν", exponents.first - margin, exponents.last + margin};
    figure.y = axisAround("p", powers.first, powers.last);
    return scalingPage(figure, shown, scalings, &Scaling::tauOverHeat, "p");
}

} // namespace

FigureKind trendKind() {
    return {.name = "p-trend",
            .title = "p across models",
            .topic = "p across models",
            .tip = "For each critical run, the power p in τ_int/C_H = A·L^p is plotted against the "
                   "model's α/ν, beside the values of the paper, Salas (2000).",
            .hint = "Tick the runs of several critical models to see how p varies.",
            .settings = {&setting::kLmin, &setting::kLmax},
            .make = trendPage};
}

} // namespace clusterflip
