#include "figure/traced.h"
#include "measure/order_gauge.h"
#include "plot/ticks.h"
#include "settings/view_settings.h"

#include <algorithm>

namespace clusterflip {
namespace {

/// Makes a figure with the histogram that `binsOf(run, result)` gives for each size of each run.
/// `column` names the binned quantity.
Figure histogramsOf(const FigureInputs& in, const char* column, const auto& binsOf) {
    const Overlay& shown = in.shown;
    Figure figure = figureOf(shown, in[setting::kUnits]);
    figure.data.columns = {"L", column, withErrors("density")};
    const bool isOverlay = figure.data.namesOwners = shown.runs.size() > 1;
    const Styles styles(shown);
    std::vector<KeyedCurve> curves;
    for (const Run& run : shown.runs) {
        Table numbers{figure.data.columns};
        for (std::size_t i = 0; const SizeSnapshot& size : run.sizes) {
            const int L = size.result->L;
            Series& series = figure.series.emplace_back(
                Series{isOverlay ? QString() : sizeLabel(size, size.result->energySeries),
                       styles.of(run, L),
                       {},
                       QStringList(nameOfSize(L)) +
                           (isOverlay ? QStringList(nameOf(run)) : QStringList())});
            series.style.line = i++ % 2 == 0 ? Line::Faint : Line::DashDot;
            series.style.markerScale = 0.6;
            for (const HistogramBin& bin : binsOf(run, *size.result)) {
                series.points.push_back({bin.centre, bin.density.value, bin.density.error});
                numbers.rows.push_back({L, bin.centre, bin.density});
            }
            curves.push_back({&run, L, size.result->energySeries.status});
        }
        figure.data.append(numbers, run.name);
    }
    if (isOverlay) {
        addKey(shown, curves, figure);
    }
    if (figure.data.rows.empty()) {
        figure.placeholder = "It appears after the burn-in.";
    }
    return figure;
}

double peakOf(const Series& series) {
    double peak = 0;
    for (const DataPoint& point : series.points) {
        peak = std::max(peak, point.y);
    }
    return peak;
}

/// The highest density in the figure, or 1 if it has none.
double peakOf(const Figure& figure) {
    double peak = 0;
    for (const Series& series : figure.series) {
        peak = std::max(peak, peakOf(series));
    }
    return peak > 0 ? peak : 1;
}

/// The exact energies of the two phases, if the model is near a first-order transition that has
/// them.
std::vector<double> phaseEnergiesNear(const Model& model) {
    // The two peaks of a small lattice are level some per cent above T_c.
    constexpr double kNear = 0.05;
    const auto facts = factsOf(model);
    const std::optional<PhaseEnergies> phases = facts->phaseEnergies();
    if (!phases || std::abs(facts->relativeTemperature().value() - 1) > kNear) {
        return {};
    }
    return {phases->disordered, phases->ordered};
}

FigurePage histogramPage(const FigureInputs& in) {
    Figure figure = histogramsOf(in, "energy", [&](const Run& run, const SizeResult& size) {
        const Affine inUnits = energyIn(in, run, in.shown.runs);
        std::vector<HistogramBin> bins;
        for (const HistogramBin& bin : size.histogram) {
            if (bin.density.value > 0) {
                bins.push_back(
                    {inUnits(bin.centre), scaled(bin.density, 1 / std::abs(inUnits.factor))});
            }
        }
        return bins;
    });
    // The lowest density is a share of the highest peak. The axis is logarithmic, as one phase can
    // be far the rarer.
    constexpr double kLowestShown = 1e-3;
    ValueRange energies;
    for (const Series& series : figure.series) {
        for (const double peak = peakOf(series); const DataPoint& point : series.points) {
            if (point.y >= kLowestShown * peak) {
                energies.include(point.x);
            }
        }
    }
    if (energies.empty()) {
        energies = {0, 1};
    }
    const double top = roundUp(peakOf(figure));
    figure.y = {"probability density", kLowestShown * top, 3 * top, true};
    const std::vector<double> phases = phaseEnergiesNear(in.recipe().model);
    // The frame may yet grow to make room for the legend.
    constexpr double kBeyond = 1e3;
    for (const double exact : phases) {
        const double x = energyIn(in, in.shown.study(), in.shown.runs)(exact);
        figure.series.push_back({exact == phases.back() ? "the two phases at T_c, exact" : "",
                                 {.line = Line::Dashed},
                                 {{x, figure.y.min / kBeyond}, {x, figure.y.max * kBeyond}},
                                 {"exact_phase"}});
        energies.include(x);
    }
    figure.x = axisAround(kEnergyLabel, energies.low, energies.high);
    return {figure};
}

/// Whether one sign of m is far commoner than the other, though the model favours neither.
bool isLopsided(const Model& model, const SizeResult& size) {
    if (!OrderGauge(model).isSigned() || factsOf(model)->fieldBreaksSymmetry()) {
        return false;
    }
    double all = 0;
    double excess = 0;
    for (const HistogramBin& bin : size.orderHistogram) {
        all += bin.density.value;
        excess += bin.centre == 0 ? 0 : std::copysign(bin.density.value, bin.centre);
    }
    constexpr double kMostExcess = 1.0 / 3;
    return std::abs(excess) > kMostExcess * all;
}

FigurePage orderHistogramPage(const FigureInputs& in) {
    bool lacksOrder = false;
    bool lopsided = false;
    FigurePage page{histogramsOf(in, "m", [&](const Run& run, const SizeResult& size) {
        lacksOrder |= size.orderHistogram.empty() && !size.histogram.empty();
        lopsided |= isLopsided(run.parameters.recipe.model, size);
        return size.orderHistogram;
    })};
    Figure& figure = page.figure;
    figure.x = orderAxis(in.shown.runs);
    const double top = roundUp(1.1 * peakOf(figure));
    figure.y = {"probability density P(m)", -0.02 * top, top};
    if (lacksOrder && figure.data.rows.empty()) {
        figure.placeholder = kOrderNotStored;
    } else if (lacksOrder) {
        page.verdict = {"The file lacks P(m) for some sizes. Make the run longer to measure it."};
    } else if (lopsided) {
        page.verdict = {
            "The magnetisation has seldom or never changed sign, so P(m) is not yet symmetric."};
    }
    return page;
}

} // namespace

FigureKind histogramKind() {
    return {.name = "histogram",
            .title = "Energy histogram",
            .topic = "in equilibrium",
            .tip = "How often each energy occurs. Two peaks mean two phases.",
            .hint = "Two peaks in the energy mean two phases.",
            .settings = {&setting::kUnits},
            .make = histogramPage};
}

FigureKind orderHistogramKind() {
    return {.name = "order-histogram",
            .title = "Magnetisation histogram",
            .topic = "histogram of m",
            .tip = "How often each magnetisation occurs. For an Ising model, m is shown with its "
                   "sign. For other models, m is the magnitude of the order parameter.",
            .hint = "A hot lattice has m near 0. On cooling, P(m) widens and moves away from 0.",
            .settings = {&setting::kUnits},
            .make = orderHistogramPage};
}

} // namespace clusterflip
