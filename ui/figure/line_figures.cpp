#include "analysis/exact_ising.h"
#include "figure/line_plot.h"
#include "measure/conjugate.h"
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

const Setting<bool> kPlainXi = onOff(
    {.flag = "plain-xi",
     .help = "Draw ξ itself, and not ξ/L",
     .appliesTo = [](const FigureInputs& in) { return in.view.text(setting::kQuantity) == "xi"; },
     .control = {Control::Pair,
                 "ξ or ξ/L",
                 {},
                 "The curves of ξ/L cross at the transition. ξ itself diverges there on an "
                 "infinite lattice, but on a finite one it is limited by L.",
                 always({{"false", "ξ/L"}, {"true", "ξ"}}),
                 Control::UnderFigure,
                 true}});

DataPoint drawn(double x, Affine conversion, Estimate y) {
    return {x, conversion(y.value), std::abs(conversion.factor) * y.error};
}

/// An L of 0 stands for the infinite lattice.
void addExactIsing(LinePlot& plot, const ScanPlan& plan, const InUnits& quantity, int L,
                   const QString& label) {
    constexpr int kSteps = 400;
    Series exact{.style = L > 0 ? SeriesStyle{.colour = colour::kInk, .line = Line::DashDot}
                                : SeriesStyle{.line = Line::Dashed}};
    const int steps = L > 0 ? kSteps / 4 : kSteps;
    for (int step = 0; step <= steps; ++step) {
        const double x = std::lerp(plan.range().first, plan.range().last, 1.0 * step / steps);
        const Model model = plan.modelAt(x);
        const double J = factsOf(model)->onsagerCoupling().value();
        const std::string& name = quantity.observable->name;
        if (const auto value = L > 0 ? finiteIsing(name, J, L) : infiniteIsing(name, J)) {
            exact.points.push_back({x, quantity.conversion(model)(*value)});
        }
    }
    if (!exact.points.empty()) {
        exact.label = label;
        exact.names = {L > 0 ? "exact_finite" : "exact_infinite"};
        plot.add("exact", L, std::move(exact));
    }
}

/// Marks the exact energies of the two phases of a first-order transition, if they are known.
void addPhaseEnergies(LinePlot& plot, const ScanPlan& plan, const InUnits& energy) {
    const Model model = plan.typicalModel();
    const std::optional<PhaseEnergies> phases = factsOf(model)->phaseEnergies();
    if (!phases) {
        return;
    }
    for (const double exact : {phases->disordered, phases->ordered}) {
        const double y = energy.conversion(model)(exact);
        plot.add("exact_phase", 0,
                 {exact == phases->ordered ? "the two phases at T_c, exact" : "",
                  {.line = Line::Dashed},
                  {{plan.range().first, y}, {plan.range().last, y}}});
        plot.include({plan.range().first, y});
    }
}

/// Fits a power to the points whose ξ is well above the lattice spacing and well below L.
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

/// Adds any exact limit of the quantity where the clusters percolate, and returns the verdict.
std::vector<std::string> addPercolation(LinePlot& plot, const Observable& quantity, Exact exact) {
    const ScanPlan& plan = plot.leading().scan();
    const std::optional<Transition>& found = plot.leadingAnalysis().percolation;
    if (!found) {
        return {isReweightedInBonds(plan.parameters(0).recipe)
                    ? "The sizes' chances of wrapping do not clearly cross so far."
                    : "Curves between these points can be drawn only for Potts with one coupling "
                      "and no field."};
    }
    if (const auto known = found->knownX && exact > Exact::None
                               ? criticalPointOf(plan.modelAt(*found->knownX))
                               : std::nullopt;
        known && known->wrapping.contains(quantity.name)) {
        const double limit = known->wrapping.at(quantity.name);
        plot.add("exact", 0,
                 {QString("exact limit, %1").arg(limit, 0, 'f', 4),
                  {.line = Line::Dashed},
                  {{plan.range().first, limit}, {plan.range().last, limit}}});
    }
    return describePercolation(plan, *found, exact > Exact::None);
}

FigurePage curvePage(const FigureInputs& in) {
    const Units units = unitsOfLines(in);
    const Exact exact = in[setting::kExact];
    const InUnits quantity(in[setting::kQuantity]->name, units);
    const bool isLogarithmic =
        quantity.observable->name == "xi" || quantity.observable->name == "tau_int";
    const bool isOverL = quantity.observable->name == "xi" && !in[kPlainXi];
    const auto conversionOf = [&](const Model& model, int L) {
        return isOverL ? Affine{0, 1.0 / L} : quantity.conversion(model);
    };
    constexpr double kFar = 1e9; // This value lies beyond any frame.
    LinePlot plot(in);
    plot.forEachLine([&](const ShownLine& line, const LineAnalysis& analysis) {
        const ScanPlan& plan = line.scan();
        for (std::size_t i = 0; const int L : plan.each.sizes) {
            const SmoothCurve* curve = analysis.curveOf(*quantity.observable, L);
            for (const auto& piece : curve != nullptr
                                         ? std::span(curve->pieces)
                                         : std::span<const std::vector<CurvePoint>>()) {
                std::vector<DataPoint> band;
                for (const CurvePoint& point : piece) {
                    band.push_back(drawn(point.x, conversionOf(plan.modelAt(point.x), L), point.y));
                }
                plot.addBand(L, band);
            }
            std::vector<DataPoint> points;
            for (std::size_t index = 0; index < line.points.size(); ++index) {
                if (const MaybeEstimate y = line.points[index]
                                                ? line.at(index)[i][*quantity.observable]
                                                : std::nullopt) {
                    points.push_back(drawn(plan.x(index), conversionOf(plan.model(index), L), *y));
                }
            }
            plot.addSize(L, std::move(points));
            ++i;
        }
        plot.addTransitions(line,
                            quantity.observable->ofClusters && analysis.percolation
                                ? std::span(&*analysis.percolation, 1)
                                : analysis.transitions,
                            &DataPoint::y, {isLogarithmic ? 1 / kFar : -kFar, kFar});
    });
    const ScanPlan& plan = plot.leading().scan();
    if (factsOf(plan.typicalModel())->onsagerCoupling() && exact >= Exact::Infinite && !isOverL) {
        const std::string& name = quantity.observable->name;
        addExactIsing(plot, plan, quantity, 0,
                      name == "magnetisation" ? "Yang, L = ∞"
                      : name == "xi"          ? "exact, L = ∞"
                                              : "Onsager, L = ∞");
        for (const int L : exact == Exact::Finite ? plan.each.sizes : std::vector<int>()) {
            addExactIsing(plot, plan, quantity, L,
                          L == plan.each.sizes.front() ? "Kaufman, each L" : "");
        }
    }
    if (quantity.observable->name == "energy" && exact > Exact::None) {
        addPhaseEnergies(plot, plan, quantity);
    }
    plot.figure().notes.push_back(factsOf(plan.typicalModel())->hamiltonian(units));
    const std::vector<std::string> verdict = quantity.observable->ofClusters
                                                 ? addPercolation(plot, *quantity.observable, exact)
                                                 : plot.describeTransitions();
    double low = std::min(plan.range().first, plan.range().last);
    double high = std::max(plan.range().first, plan.range().last);
    for (const ShownLine& line : in.shown.lines) {
        if (const ScanPlan& other = line.scan();
            other.path == plan.path && other.variable() == plan.variable()) {
            low = std::min({low, other.range().first, other.range().last});
            high = std::max({high, other.range().first, other.range().last});
        }
    }
    const Observable& observable = *quantity.observable;
    const std::string label =
        isOverL ? "ξ/L"
                : quantity.symbol() + (observable.unit.empty() ? "" : " (" + observable.unit + ')');
    const bool isMeasured = observable.order.empty() || observable.belongsTo(plan.typicalModel());
    FigurePage page = std::move(plot).finish(
        {toQt(symbolOfVariable(plan)), low - (high - low) / 50, high + (high - low) / 50},
        fitted(toQt(label), isLogarithmic),
        !isMeasured ? "Only Ashkin–Teller has this quantity."
        : observable.ofClusters && !plan.each.recipe.algorithm->buildsAllClusters
            ? "This needs an algorithm that builds all clusters, such as Swendsen–Wang."
        : !observable.holdsFor(plan.typicalModel())
            ? (plan.hasField() ? "This has no value in a field." : "This needs a field.")
        : plot.leading().finished() ? "No point has an estimate of this."
                                    : kNoPointsYet);
    page.verdict = verdict;
    return page;
}

FigurePage tauXiPage(const FigureInputs& in) {
    LinePlot plot(in);
    plot.forEachLine([&](const ShownLine& line, const LineAnalysis& /*analysis*/) {
        const std::vector<int>& sizes = line.scan().each.sizes;
        for (std::size_t i = 0; i < sizes.size(); ++i) {
            std::vector<DataPoint> points;
            for (const auto& point : line.points) {
                const MaybeEstimate xi = point ? (*point)[i]["xi"] : std::nullopt;
                // ξ measures the order, and no longer a length, past the transition.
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
        "The x axis has ξ, up to 1.1 L. The errors of ξ are under 20%, and are not drawn.");
    return std::move(plot).finish(
        fitted("ξ", true), fitted("τ_int (sweeps)", true),
        plot.leading().finished() ? "No point lies on the disordered side." : kNoPointsYet);
}

} // namespace

FigureKind curveKind() {
    return {.name = "curve",
            .title = "Curve",
            .topic = "Curve",
            .tip = "Points are measured, and the bands between them are computed from the same "
                   "samples by reweighting, which gives each sample its weight at a nearby "
                   "coupling. Click a point to see that lattice.",
            .source = linesSource(),
            .settings = {&setting::kUnits, &setting::kQuantity, &kPlainXi, &setting::kExact},
            .make = curvePage,
            .lack = lackOfLine,
            .isAgainstCoupling = true};
}

FigureKind tauXiKind() {
    return {.name = "tau-xi",
            .title = "τ against ξ",
            .topic = "τ against ξ",
            .tip = "Each point is one coupling and size, on the disordered side of the transition.",
            .hint = "τ_int grows as ξ^z until ξ reaches L, and then no further.",
            .source = linesSource(),
            .make = tauXiPage};
}

} // namespace clusterflip
