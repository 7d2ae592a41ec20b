#include "analysis/published.h"
#include "figure/line_plot.h"
#include "model/presets.h"
#include "report/line_output.h"
#include "style/rich_text.h"

#include <algorithm>
#include <cmath>

namespace clusterflip {
namespace {

struct Exponent {
    const char* item;
    const char* label;
    MaybeEstimate (*of)(const PointExponents& point);
    std::size_t marker;
    /// The colour of the line replaces this one when several lines are shown.
    QRgb colour = colour::kInk;
};
using Point = const PointExponents&;
constexpr std::array<Exponent, 3> kStaticExponents{
    {{"gamma_over_nu", "γ/ν", [](Point at) { return at.gammaOverNu; }, 3, colour::kBlue},
     {"nu", "ν", [](Point at) { return at.nu; }, 1, colour::kVermilion},
     {"p", "p", [](Point at) { return at.p; }, 2}}};
constexpr std::array<Exponent, 3> kDynamicExponents{
    {{"z_slowest", "z_slowest", [](Point at) { return at.slowestFit.exponentWithTotalError(); }, 5,
      colour::kVermilion},
     {"z_crossover", "z of D", [](Point at) { return at.crossoverFit.exponentWithTotalError(); }, 4,
      colour::kBlue},
     {"z_int", "z_int", [](Point at) { return at.tauFit.exponentWithTotalError(); }, 0}}};

/// Draws a function of the exact exponents over the critical part of the span.
void addExactCurve(LinePlot& plot, const std::string& item, Series series, Span span,
                   double (*of)(const Exponents& known)) {
    constexpr int kSteps = 200;
    span.last = std::min(span.last, couplingAtP());
    if (span.first >= span.last) {
        return;
    }
    for (int step = 0; step <= kSteps; ++step) {
        // The points lie closer together towards P, where the slope is infinite.
        const double K = std::lerp(span.last, span.first, std::pow(1 - 1.0 * step / kSteps, 2));
        plot.include(series.points.emplace_back(DataPoint{K, of(selfDualExponents(K))}));
    }
    series.style.colour = colour::kFaintInk;
    series.names = series.names.empty() ? QStringList(toQt(item)) : series.names;
    plot.add(item, 0, std::move(series));
}

template <typename Value>
void addPublished(LinePlot& plot, const Exponent& exponent, Value PublishedModel::*value) {
    const Span span = plot.leading().scan().span;
    Series series{toQt(kPaperCitation),
                  {.colour = colour::kFaintInk,
                   .marker = exponent.marker,
                   .markerScale = 1.5,
                   .fill = Fill::Hollow},
                  {},
                  {"published", exponent.item}};
    series.label.prepend(QString(exponent.label) + ", ");
    for (const PublishedModel& paper : publishedModels()) {
        // The embedding algorithm at K = 0 is that of Swendsen and Wang on two Ising models.
        if (const auto point =
                planePointOf(presetNamed(paper.preset == "ising" ? "dis" : paper.preset).model);
            point && point->y >= span.first - 0.01 && point->y <= span.last + 0.01) {
            series.points.push_back(
                {point->y, (paper.*value).estimate.value, (paper.*value).estimate.error});
        }
    }
    if (!series.points.empty()) {
        plot.add(std::string("published_") + exponent.item, 0, std::move(series));
    }
}

/// Each kind of marker that is drawn gets one entry in the legend.
void addMeasured(LinePlot& plot, std::span<const Exponent> exponents, bool severalLines) {
    std::vector<Series> keys;
    const auto add = [&](const Exponent& exponent, const LineAnalysis& analysis, bool doubtful) {
        Series series{exponent.label + QString(doubtful ? ", hiding a slow mode" : ""),
                      {.colour = severalLines ? plot.colour() : exponent.colour,
                       .marker = exponent.marker,
                       .markerScale = 0.85,
                       .fill = doubtful ? Fill::Hollow : plot.key().fill}};
        for (const PointExponents& each : analysis.exponents) {
            if (const MaybeEstimate value = exponent.of(each);
                value &&
                doubtful == (exponent.item == std::string_view("z_int") && each.hasHiddenMode)) {
                series.points.push_back({each.point.y, value->value, value->error});
            }
        }
        if (series.points.empty()) {
            // The name stays known to --hide, whatever has been measured.
            series.label.clear();
        } else if (severalLines) {
            Series key{std::exchange(series.label, {}), series.style, {}, {exponent.item}};
            key.style.colour = colour::kInk;
            key.style.fill = doubtful ? Fill::Hollow : Fill::Solid;
            if (std::none_of(keys.begin(), keys.end(),
                             [&](const Series& other) { return other.label == key.label; })) {
                keys.push_back(std::move(key));
            }
        }
        plot.add(exponent.item, 0, std::move(series));
    };
    plot.forEachLine([&](const ShownLine& /*line*/, const LineAnalysis& analysis) {
        for (const Exponent& exponent : exponents) {
            add(exponent, analysis, false);
            add(exponent, analysis, true);
        }
    });
    plot.figure().series.insert(plot.figure().series.end(), keys.begin(), keys.end());
}

void addExactStatics(LinePlot& plot) {
    const Span span = plot.leading().scan().span;
    addExactCurve(plot, "exact_gamma_over_nu",
                  {"exact γ/ν and ν", {.line = Line::Faint}, {}, {"exact_static"}}, span,
                  [](const Exponents& /*known*/) { return 1.75; });
    addExactCurve(plot, "exact_nu", {{}, {.line = Line::Faint}, {}, {"exact_static"}}, span,
                  [](const Exponents& known) { return known.nu; });
    addPublished(plot, kStaticExponents.back(), &PublishedModel::p);
}

void addBounds(LinePlot& plot) {
    const Span span = plot.leading().scan().span;
    addExactCurve(plot, "exact_alpha_over_nu",
                  {span.first < 0 ? "bound: α/ν, or 0" : "bound: α/ν", {.line = Line::Dashed}},
                  span, [](const Exponents& known) { return std::max(0.0, known.alphaOverNu); });
    addExactCurve(plot, "crossover_bound", {"conjectured: 2 − 2/x_T", {.line = Line::Dotted}},
                  {span.first, std::min(span.last, 0.0)},
                  [](const Exponents& known) { return crossoverBound(known.alphaOverNu); });
    addPublished(plot, kDynamicExponents.back(), &PublishedModel::z);
}

/// What sets one figure of exponents apart from the other.
struct ExponentsFigure {
    const char* axis;
    std::span<const Exponent> exponents;
    void (*addKnown)(LinePlot& plot);
    LatexTable (*tabulate)(std::span<const PointExponents> exponents, bool withKnown);
    const char* note;
};

FigurePage pageAgainstK(const FigureInputs& in, const ExponentsFigure& what) {
    LinePlot plot(in);
    const ScanPlan& plan = plot.leading().scan();
    if (plan.path != Path::SelfDual) {
        FigurePage page =
            std::move(plot).finish(fitted({}), fitted({}), "Measure along the self-dual curve.");
        page.hints = {"Choose the Ashkin–Teller model, then “K, self-dual” under Along."};
        return page;
    }
    const bool withKnown = in[setting::kExact] > Exact::None;
    if (withKnown) {
        what.addKnown(plot);
    }
    addMeasured(plot, what.exponents, in.shown.lines.size() > 1);
    const bool isMeasured = std::any_of(
        plot.figure().data.rows.begin(), plot.figure().data.rows.end(), [&](const TableRow& row) {
            return std::any_of(
                what.exponents.begin(), what.exponents.end(),
                [&](const Exponent& each) { return row.front().text() == each.item; });
        });
    plot.figure().notes.emplace_back(what.note);
    const double margin = 0.06 * (plan.span.last - plan.span.first);
    const QString tooEarly = "Each point needs two sizes run for 1000 τ_int.";
    FigurePage page = std::move(plot).finish(
        {"K", plan.span.first - margin, plan.span.last + margin}, fitted(what.axis), tooEarly);
    page.figure.placeholder = isMeasured ? QString() : tooEarly;

    LatexTable& all = page.latex;
    all.table.namesOwners = in.shown.lines.size() > 1;
    LinePlot(in).forEachLine([&](const ShownLine& line, const LineAnalysis& analysis) {
        const LatexTable own = what.tabulate(analysis.exponents, withKnown);
        all.table.append(own.table, line.name);
        for (const std::string& footnote : own.footnotes) {
            if (std::count(all.footnotes.begin(), all.footnotes.end(), footnote) == 0) {
                all.footnotes.push_back(footnote);
            }
        }
    });
    return page;
}

FigurePage exponentsPage(const FigureInputs& in) {
    return pageAgainstK(in,
                        {"exponent", kStaticExponents, addExactStatics, staticExponentsForAPaper,
                         "The error bars of ν and γ/ν include the systematic error. The p of "
                         "τ_int/C_H = A·L^p is an effective exponent over these sizes."});
}

FigurePage dynamicExponentsPage(const FigureInputs& in) {
    FigurePage page =
        pageAgainstK(in, {"z", kDynamicExponents, addBounds, dynamicExponentsForAPaper,
                          "The error bars include the systematic error."});
    if (page.figure.placeholder.isEmpty() && in[setting::kExact] > Exact::None) {
        page.verdict = {
            "The bound z_int ≥ α/ν holds as L → ∞, so near P a measured z may lie under it.",
            "At P, C_H grows as L/(ln L)^{3/2}, whose slope is well under 1 at any L that can be "
            "simulated."};
    }
    return page;
}

} // namespace

FigureKind dynamicExponentsKind() {
    return {.name = "dynamic-exponents",
            .title = "z against K",
            .topic = "z against K",
            .tip = "Each point comes from a fit over the sizes at one K of the self-dual curve.",
            .hint = "The autocorrelation time grows as L^z, and z changes along the curve.",
            .source = selfDualLinesSource(),
            .settings = {&setting::kExact},
            .make = dynamicExponentsPage,
            .hasLatex = true};
}

FigureKind exponentsKind() {
    return {.name = "exponents",
            .title = "Exponents against K",
            .topic = "Exponents",
            .tip = "Each point comes from a fit over the sizes at one K of the self-dual curve.",
            .hint = "ν changes along the curve, while γ/ν stays 7/4.\nThe errors grow "
                    "towards P, where the drift with L is slowest.",
            .source = selfDualLinesSource(),
            .settings = {&setting::kExact},
            .make = exponentsPage,
            .hasLatex = true};
}

} // namespace clusterflip
