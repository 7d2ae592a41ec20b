#include "figure/line_figures.h"

#include "analysis/exact_ising.h"
#include "figure/line_plot.h"
#include "report/describe.h"
#include "report/estimate_text.h"
#include "report/line_output.h"
#include "style/rich_text.h"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

namespace clusterflip {
namespace {

const QString kNoPointsYet = "Points appear as they are measured.";

/// Those that every line has.
Units commonUnits(const Lines& lines, Units wanted) {
    for (const ShownLine& line : lines.shown.lines) {
        wanted = unitsFor(line.scan().each.recipe.model, wanted);
    }
    return wanted;
}

/// ξ is drawn over L, so that the sizes cross.
Affine conversionOf(const InUnits& quantity, const Model& model, int L) {
    return quantity.observable->name == "xi" ? Affine{0, 1.0 / L} : quantity.conversion(model);
}

DataPoint drawn(double x, Affine conversion, Estimate y) {
    return {x, conversion(y.value), std::abs(conversion.factor) * y.error};
}

bool isSquareIsing(const Model& model) {
    const auto* potts = std::get_if<Potts>(&model);
    return potts != nullptr && potts->q == 2 && potts->dim == 2 && !potts->disorder;
}

/// For the infinite lattice if L is 0.
void addExactIsing(LinePlot& plot, const ScanPlan& plan, const InUnits& quantity, int L,
                   const QString& label) {
    constexpr int kSteps = 400;
    Series exact{.style = L > 0 ? SeriesStyle{.colour = colour::kInk, .line = Line::DashDot}
                                : SeriesStyle{.line = Line::Dashed}};
    const int steps = L > 0 ? kSteps / 4 : kSteps;
    for (int step = 0; step <= steps; ++step) {
        const double x = std::lerp(plan.range().first, plan.range().last, 1.0 * step / steps);
        const Potts potts = std::get<Potts>(plan.modelAt(x));
        const std::string& name = quantity.observable->name;
        if (const auto value =
                L > 0 ? finiteIsing(name, potts.J, L) : infiniteIsing(name, potts.J)) {
            exact.points.push_back({x, quantity.conversion(potts)(*value)});
        }
    }
    if (!exact.points.empty()) {
        exact.label = label;
        exact.names = {L > 0 ? "exact_finite" : "exact_infinite"};
        plot.add("exact", L, std::move(exact));
    }
}

/// Of the largest size, well above the lattice spacing and well below L.
void addPowerOfXi(LinePlot& plot, int L, const std::vector<DataPoint>& points) {
    std::vector<SizePoint> inRange;
    for (const DataPoint& point : points) {
        if (point.x >= 2 && point.x <= L / 3.0 && point.error > 0) {
            inRange.push_back({point.x, {point.y, point.error}});
        }
    }
    if (const SizeFit fit = fitFrom(0, powerLaw(), inRange); fit.level) {
        plot.add("fit_power", L,
                 {toQt(fmt::format("A ξ^z, z = {}", formatEstimate(fit.exponent()))),
                  {.colour = plot.colour(), .line = Line::Dashed},
                  {{fit.Lmin, fit(fit.Lmin)}, {1.0 * L, fit(L)}}});
    }
}

} // namespace

Lines::Lines(Overlay overlay) : shown(std::move(overlay)) {
    for (const ShownLine& line : shown.lines) {
        analyses.push_back(analyseLine(line));
    }
}

bool Lines::areOf(const Overlay& overlay) const {
    return std::equal(shown.lines.begin(), shown.lines.end(), overlay.lines.begin(),
                      overlay.lines.end(), [](const ShownLine& a, const ShownLine& b) {
                          return a.points == b.points && a.scan() == b.scan();
                      });
}

std::vector<MeasuredPoint> measuredPoints(const Lines& lines, const ShownLine& line,
                                          const LineOptions& options, Units units) {
    const InUnits quantity(options.quantity->name, commonUnits(lines, units));
    std::vector<MeasuredPoint> points;
    for (std::size_t index = 0; index < line.points.size(); ++index) {
        for (const SizeResult& size : line.at(index)) {
            if (const MaybeEstimate& y = size[*quantity.observable]) {
                points.push_back(
                    {index, size.L,
                     drawn(line.scan().x(index),
                           conversionOf(quantity, line.scan().model(index), size.L), *y)});
            }
        }
    }
    return points;
}

Figure curveFigure(const Lines& lines, const LineOptions& options, Units units) {
    units = commonUnits(lines, units);
    const InUnits quantity(options.quantity->name, units);
    LinePlot plot(lines, "curve",
                  fmt::format("--units {} --quantity {} --exact {} ", nameIn(kUnits, units),
                              options.quantity->name, nameIn(kExact, options.exact)));
    plot.forEachLine([&](const ShownLine& line, const LineAnalysis& analysis) {
        const ScanPlan& plan = line.scan();
        const std::vector<MeasuredPoint> measured = measuredPoints(lines, line, options, units);
        for (const int L : plan.each.sizes) {
            const SmoothCurve* curve = analysis.curveOf(*quantity.observable, L);
            for (const auto& piece : curve != nullptr
                                         ? std::span(curve->pieces)
                                         : std::span<const std::vector<CurvePoint>>()) {
                std::vector<DataPoint> band;
                for (const CurvePoint& point : piece) {
                    band.push_back(
                        drawn(point.x, conversionOf(quantity, plan.modelAt(point.x), L), point.y));
                }
                plot.addBand(L, band);
            }
            std::vector<DataPoint> points;
            for (const MeasuredPoint& point : measured) {
                if (point.L == L) {
                    points.push_back(point.drawn);
                }
            }
            plot.addSize(L, std::move(points));
        }
    });
    const ScanPlan& plan = lines.leading().scan();
    if (isSquareIsing(plan.each.recipe.model) && !plan.hasField() &&
        options.exact >= Exact::Infinite) {
        addExactIsing(plot, plan, quantity, 0,
                      quantity.observable->name == "magnetisation" ? "Yang, L = ∞"
                                                                   : "Onsager, L = ∞");
        for (const int L : options.exact == Exact::Finite ? plan.each.sizes : std::vector<int>()) {
            addExactIsing(plot, plan, quantity, L,
                          L == plan.each.sizes.front() ? "Kaufman, each L" : "");
        }
    }
    std::vector<std::string>& notes = plot.figure().notes;
    notes.push_back(describeHamiltonian(plan, units));
    for (const std::string& sentence :
         describeTransitions(plan, lines.analyses.back(), options.exact > Exact::None)) {
        notes.push_back(sentence);
    }
    double low = std::min(plan.range().first, plan.range().last);
    double high = std::max(plan.range().first, plan.range().last);
    for (const ShownLine& line : lines.shown.lines) {
        if (const ScanPlan& other = line.scan();
            other.path == plan.path && other.variable() == plan.variable()) {
            low = std::min({low, other.range().first, other.range().last});
            high = std::max({high, other.range().first, other.range().last});
        }
    }
    const Observable& observable = *quantity.observable;
    const std::string label =
        observable.name == "xi"
            ? "ξ/L"
            : quantity.symbol() + (observable.unit.empty() ? "" : " (" + observable.unit + ')');
    const bool isMeasured = !observable.onlyAshkinTeller || plan.path < Path::T;
    return std::move(plot).finish(
        {toQt(symbolOfVariable(plan)), low - (high - low) / 50, high + (high - low) / 50},
        fitted(toQt(label), observable.name == "xi" || observable.name == "tau_int"),
        !isMeasured ? "Only Ashkin–Teller has this quantity."
        : !observable.holdsWith(plan.hasField())
            ? (plan.hasField() ? "This has no value in a field." : "This needs a field.")
        : lines.leading().finished() ? "No point has an estimate of this."
                                     : kNoPointsYet);
}

Figure tauXiFigure(const Lines& lines) {
    LinePlot plot(lines, "tau-xi", {});
    plot.forEachLine([&](const ShownLine& line, const LineAnalysis& /*analysis*/) {
        const std::vector<int>& sizes = line.scan().each.sizes;
        for (std::size_t i = 0; i < sizes.size(); ++i) {
            std::vector<DataPoint> points;
            for (const auto& point : line.points) {
                const MaybeEstimate xi = point ? (*point)[i]["xi"] : std::nullopt;
                // Past the transition, ξ measures the order and no longer a length.
                constexpr double kPastCritical = 1.1;
                if (xi && (*point)[i]["tau_int"] && xi->value < kPastCritical * sizes[i] &&
                    xi->value > 5 * xi->error) {
                    points.push_back(
                        {xi->value, (*point)[i]["tau_int"]->value, (*point)[i]["tau_int"]->error});
                }
            }
            std::sort(points.begin(), points.end(),
                      [](const DataPoint& a, const DataPoint& b) { return a.x < b.x; });
            plot.addSize(sizes[i], points);
            if (i + 1 == sizes.size()) {
                addPowerOfXi(plot, sizes[i], points);
            }
        }
    });
    plot.figure().notes.emplace_back(kTauConvention);
    plot.figure().notes.emplace_back(
        "x is ξ, up to 1.1 L. Its own errors, under 20%, are not drawn.");
    return std::move(plot).finish(
        fitted("ξ", true), fitted("τ_int (sweeps)", true),
        lines.leading().finished() ? "No point lies on the disordered side." : kNoPointsYet);
}

} // namespace clusterflip
