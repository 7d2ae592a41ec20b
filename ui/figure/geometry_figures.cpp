#include "analysis/exact_ising.h"
#include "figure/line_plot.h"
#include "figure/scaling_page.h"
#include "figure/size_plot.h"
#include "plot/ticks.h"
#include "report/estimate_text.h"
#include "report/fit_output.h"
#include "report/scaling_output.h"
#include "style/rich_text.h"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

// What the measuring chains find with --geometry.
namespace clusterflip {
namespace {

const Setting<bool> kSemiLog = onOff(
    {.flag = "semi-log",
     .help = "Draw G(r) against a linear r",
     .control = {Control::Pair,
                 "Axes of G(r)",
                 {},
                 "A power of r is straight on log–log axes, and an exponential on semi-log ones.",
                 always({{"false", "log–log"}, {"true", "semi-log"}})}});

Lack lackOfGeometry(const FigureInputs& in) {
    return in.recipe().geometry ? Lack::Nothing : Lack::Geometry;
}

void addRows(Figure& figure, const char* item, int L, const Run& run,
             std::span<const DataPoint> points) {
    Table numbers{figure.data.columns};
    for (const DataPoint& point : points) {
        numbers.rows.push_back({item, L, point.x, cellOf(point)});
    }
    figure.data.append(numbers, run.name);
}

/// Whether G(r) is lower at odd r than at the even r after it, as it is where a coupling is
/// negative.
bool alternates(std::span<const DataPoint> all) {
    constexpr double kErrors = 4;
    return all.size() > 1 &&
           (all[1].y < -kErrors * all[1].error ||
            (all.size() > 2 &&
             all[2].y - all[1].y > kErrors * std::hypot(all[1].error, all[2].error)));
}

/// Returns G as far as it stands clear of its noise, which is all that a logarithmic axis can show.
/// A G that alternates gives |G|, and its odd and even distances each end by themselves.
std::vector<DataPoint> clearPart(std::span<const DataPoint> all, bool fromZero) {
    const bool isAlternating = alternates(all);
    std::array<bool, 2> ended{};
    std::vector<DataPoint> clear;
    for (std::size_t r = fromZero ? 0 : 1; r < all.size(); ++r) {
        const DataPoint point{all[r].x, isAlternating ? std::abs(all[r].y) : all[r].y,
                              all[r].error};
        bool& hasEnded = ended.at(isAlternating ? r % 2 : 0);
        hasEnded |= point.y <= 2 * point.error;
        if (!hasEnded) {
            clear.push_back(point);
        }
    }
    return clear;
}

/// Adds what is known of the decay, through one of the measured points, and returns a sentence on
/// it.
std::string addExactDecay(Figure& figure, const Run& run, int L,
                          const std::vector<DataPoint>& measured) {
    const Model& model = run.parameters.recipe.model;
    const std::optional<StaticExponents> known = staticExponentsOf(model);
    const bool isCritical = known.has_value();
    const std::optional<double> J = isCritical ? std::nullopt : factsOf(model)->onsagerCoupling();
    const double xi = J ? isingCorrelationLength(*J).value_or(HUGE_VAL) : HUGE_VAL;
    if (!isCritical && std::isinf(xi)) {
        return "G(r) falls exponentially to 0 if disordered, and to ⟨m⟩² if ordered.";
    }
    const double power = isCritical ? 2 * known->betaOverNu : 0.5;
    const auto shape = [&](double r) { return std::pow(r, -power) * std::exp(-r / xi); };
    const double reach = std::min(isCritical ? 4 : 2 * xi, L / 8.0);
    const auto anchor = std::find_if(measured.begin(), measured.end() - 1,
                                     [=](const DataPoint& point) { return point.x >= reach; });
    // The lattice lifts a critical G over its power law at the smallest r, and the torus does
    // beyond. The law therefore goes through the near point that is lifted least.
    const auto lift = [&](const DataPoint& point) { return point.y / shape(point.x); };
    const DataPoint through =
        isCritical ? *std::ranges::min_element(measured.begin(), anchor + 1, {}, lift) : *anchor;
    Series exact{toQt(isCritical
                          ? fmt::format("{} slope −{:.4g}", known->exact ? "exact" : "known", power)
                          : fmt::format("exact decay, ξ = {:.4g}", xi)),
                 {.line = Line::Dashed},
                 {},
                 {"exact"}};
    constexpr int kSteps = 40;
    for (int step = 0; step <= kSteps; ++step) {
        const double r = std::pow(measured.back().x, 1.0 * step / kSteps);
        exact.points.push_back({r, through.y * shape(r) / shape(through.x)});
    }
    addRows(figure, "exact", L, run, exact.points);
    figure.series.insert(figure.series.begin(), exact);
    return isCritical ? "At T_c, G(r) has the slope −2β/ν, until r nears L/2."
                      : "Above T_c, G(r) falls as exp(−r/ξ)/√r for ξ ≪ r ≪ L.";
}

FigurePage correlationPage(const FigureInputs& in) {
    const bool semiLog = in[kSemiLog];
    const Styles styles(in.shown);
    FigurePage page{figureOf(in.shown, in[setting::kUnits])};
    Figure& figure = page.figure;
    figure.data.columns = {"item", "L", "r", withErrors("value")};
    DataPoint reach{2, 0.9}; // The furthest r, and the lowest G.
    std::pair<int, std::vector<DataPoint>> largest;
    bool anyAlternates = false;
    bool hasPoints = false;
    for (const Run& run : in.shown.runs) {
        for (const SizeSnapshot& size : run.sizes) {
            const int L = size.result->L;
            std::vector<DataPoint> all;
            for (const auto& [value, error] : size.result->correlation) {
                all.push_back({static_cast<double>(all.size()), value, error});
            }
            addRows(figure, "correlation", L, run, all);
            const bool isCurrent = &run == &in.shown.study();
            Series series{isCurrent ? sizeLabel(size, size.result->energySeries) : QString(),
                          styles.of(run, L),
                          clearPart(all, semiLog),
                          {nameOfSize(L)}};
            series.names += in.shown.runs.size() > 1 ? QStringList(nameOf(run)) : QStringList();
            anyAlternates |= alternates(all);
            hasPoints |= !series.points.empty();
            for (const DataPoint& point : series.points) {
                reach = {std::max(reach.x, point.x), std::min(reach.y, point.y)};
            }
            if (isCurrent && series.points.size() > 2) {
                largest = {L, clearPart(all, false)};
            }
            figure.series.push_back(std::move(series));
        }
        if (in.shown.runs.size() > 1 && run.parameters.recipe.geometry) {
            figure.series.push_back({labelOf(run), styles.keyOf(run), {}, {nameOf(run)}});
        }
    }
    figure.x = {"distance r", semiLog ? 0 : 0.8, (semiLog ? 1.04 : 1.25) * roundUp(reach.x),
                !semiLog};
    figure.y = axisAround(anyAlternates ? "|G(r)|" : "G(r)", reach.y, 1, true);
    if (anyAlternates) {
        figure.notes.emplace_back(
            "G(r) alternates, so the plot has its magnitude. The CSV has its sign too.");
    }
    figure.notes.emplace_back("The errors at neighbouring r are strongly correlated. The plot ends "
                              "where G is less than twice its error.");
    if (!largest.second.empty() && !hidesExactValues(in.view)) {
        page.verdict = {addExactDecay(figure, in.shown.study(), largest.first, largest.second)};
    }
    figure.placeholder = figure.data.rows.empty() ? "Points appear once the burn-in is over."
                         : hasPoints              ? ""
                                     : "G(r) is too small to tell from 0, even at r = 1.";
    return page;
}

/// The chances of wrapping at the largest size that has them.
std::string describeWrapping(const Run& run, const std::optional<CriticalPoint>& critical) {
    const auto size =
        std::find_if(run.sizes.rbegin(), run.sizes.rend(), [](const SizeSnapshot& each) {
            return (*each.result)["wrapping"].has_value();
        });
    if (size == run.sizes.rend()) {
        return {};
    }
    return fmt::format(
        "At L = {} some cluster wraps along a given axis with the chance {}{}.", size->result->L,
        formatEstimate((*size->result)["wrapping"]),
        critical && !critical->wrapping.empty()
            ? fmt::format("; the exact limit is {:.4f}", critical->wrapping.at("wrapping"))
            : "");
}

FigurePage fractalPage(const FigureInputs& in) {
    const std::vector<Scaling> scalings = scalingsOf(in);
    const Scaling& current = scalings[in.shown.current];
    SizePlot plot(figureOf(in.shown, in[setting::kUnits]), in.shown);
    for (std::size_t index = 0; const Run& run : in.shown.runs) {
        const Scaling& scaling = scalings[index++];
        const SizeFit& fit = scaling.largestCluster.power();
        if (hidesExactValues(in.view)) {
            plot.turnTo(run);
            plot.addSizes("largest_cluster_sites", scaling.largestCluster.points);
            continue;
        }
        plot.addFit("fit_power",
                    (scalings.size() > 1 ? labelOf(run) + ": " : "fit, ") +
                        exponentLabel("d_f", fit),
                    plot.turnTo(run), fit);
        if (const auto exact = scaling.critical ? scaling.critical->clusterDimension : std::nullopt;
            exact && &scaling == &current) {
            addSlope(plot, scaling.largestCluster.points.usable, "exact_slope",
                     fmt::format("exact slope {:.3f}", *exact), *exact,
                     {.colour = colour::kFaintInk, .line = Line::Dashed});
        }
        plot.addSizes("largest_cluster_sites", scaling.largestCluster.points);
    }
    return {.figure = std::move(plot).finish(
                "sites of the largest cluster", true,
                "The clusters of σ, or of Potts spins, are not measured yet."),
            .verdict = hidesExactValues(in.view)
                           ? std::vector<std::string>()
                           : std::vector{describeDimension(current, dimension(in.recipe().model)),
                                         describeWrapping(in.shown.study(), current.critical)}};
}

} // namespace

FigureKind correlationKind() {
    return {.name = "correlation",
            .title = "Correlation function",
            .topic = "Correlation function",
            .tip = "G(r) says how alike two spins are that lie r sites apart along an axis: 1 if "
                   "always equal, and 0 if independent.",
            .settings = {&kSemiLog, &setting::kExact},
            .make = correlationPage,
            .lack = lackOfGeometry};
}

FigureKind fractalKind() {
    return {.name = "fractal",
            .title = "Fractal dimension",
            .topic = "Fractal dimension",
            .tip = "At a critical point the largest FK cluster grows as L to the power d_f, which "
                   "is below the "
                   "dimension of the lattice.",
            .settings = {&setting::kLmin, &setting::kLmax, &setting::kExact},
            .make = fractalPage,
            .objection =
                [](const Recipe& recipe) {
                    return recipe.algorithm->buildsAllClusters
                               ? nullptr
                               : "This needs an algorithm that builds all clusters, such as "
                                 "Swendsen–Wang.";
                },
            .lack = lackOfGeometry};
}

} // namespace clusterflip
