#include "figure/line_plot.h"
#include "report/line_output.h"
#include "style/rich_text.h"

#include <cmath>

namespace clusterflip {
namespace {

/// A pair of sizes stands at the inverse of their geometric mean.
DataPoint placeOf(const Landmark& landmark) {
    return {1 / std::sqrt(1.0 * landmark.sizes.front() * landmark.sizes.back()), landmark.x.value,
            landmark.x.error};
}

/// Adds a series for each quantity, and a row with the larger L for each landmark.
void addLandmarks(LinePlot& plot, std::span<const Landmark> landmarks, const std::string& what,
                  Units units, bool labelled, std::size_t& marker) {
    std::map<const Observable*, std::vector<const Landmark*>> byQuantity;
    for (const Landmark& landmark : landmarks) {
        byQuantity[landmark.quantity].push_back(&landmark);
    }
    for (const auto& [quantity, own] : byQuantity) {
        const SeriesStyle style{.colour = plot.colour(),
                                .marker = marker++,
                                .fill = what == "peak" ? Fill::Hollow : plot.key().fill};
        const std::string symbol = InUnits(quantity->name, units).symbol();
        for (const Landmark* landmark : own) {
            plot.add(
                what + '_' + quantity->name, landmark->sizes.back(),
                {labelled && landmark == own.front() ? toQt(what + " of " + symbol) : QString(),
                 style,
                 {placeOf(*landmark)}});
        }
    }
}

FigurePage criticalLimitPage(const FigureInputs& in) {
    LinePlot plot(in);
    double widest = 0;
    plot.forEachLine([&](const ShownLine& line, const LineAnalysis& analysis) {
        const Units units = unitsFor(line.scan().each.recipe.model, in[setting::kUnits]);
        const bool leads = &line == &plot.leading();
        widest = std::max(widest, 1.1 / line.scan().each.sizes.front());
        std::size_t marker = 0;
        addLandmarks(plot, analysis.crossings, "crossing", units, leads, marker);
        addLandmarks(plot, units == Units::Textbook ? analysis.textbookPeaks : analysis.peaks,
                     "peak", units, leads, marker);
        plot.addTransitions(line, analysis.transitions, &DataPoint::x, {0, 1});
        for (const Transition& transition : analysis.transitions) {
            const bool isFirst = leads && &transition == &analysis.transitions.front();
            if (transition.isExtrapolated()) {
                constexpr int kSteps = 40;
                Series fit{isFirst ? "extrapolation" : "",
                           {.colour = plot.colour(), .line = plot.key().line},
                           {{0, transition.x.value}}};
                const std::vector<int>& sizes = transition.sizes;
                const double smallest =
                    transition.isFirstOrder ? sizes[0] : std::sqrt(1.0 * sizes[0] * sizes[1]);
                for (int step = 1; step <= kSteps; ++step) {
                    const double inverse = 1.0 * step / kSteps / smallest;
                    fit.points.push_back({inverse, transition.landmarkNear(1 / inverse)});
                }
                plot.add("extrapolation", 0, fit);
            }
            if (transition.knownX && in[setting::kExact] > Exact::None) {
                plot.add("exact", 0,
                         {isFirst
                              ? (dimension(line.scan().each.recipe.model) == 2 ? "exact" : "known")
                              : "",
                          {.colour = colour::kVermilion, .line = Line::Dashed},
                          {{0, *transition.knownX}, {widest, *transition.knownX}}});
            }
            plot.include({0, transition.x.value - transition.x.error});
            plot.include({0, transition.x.value + transition.x.error});
        }
    });
    const std::vector<Transition>& found = plot.leadingAnalysis().transitions;
    plot.figure().notes.emplace_back(
        !found.empty() && found.front().isFirstOrder
            ? "The extrapolation is that of the peaks of C_H, the variance of the energy per site."
            : "The crossing of two sizes is drawn at 1/√(L₁L₂), and listed under the larger L. The "
              "peaks take no part in the extrapolation.");
    const std::vector<std::string> verdict = plot.describeTransitions();
    const ScanPlan& plan = plot.leading().scan();
    FigurePage page = std::move(plot).finish(
        {"1/L", 0, widest}, fitted(toQt(symbolOfVariable(plan))), "No peak or crossing is seen.");
    page.verdict = verdict;
    return page;
}

} // namespace

FigureKind criticalLimitKind() {
    return {.name = "critical-limit",
            .title = "Limit of the crossings",
            .topic = "Limit of the crossings",
            .tip = "The places where the curves of two sizes cross, and where a curve peaks, move "
                   "towards the critical point as L grows.",
            .source = linesSource(),
            .settings = {&setting::kUnits, &setting::kExact},
            .make = criticalLimitPage};
}

} // namespace clusterflip
