#include "figure/line_plot.h"
#include "model/number_text.h"
#include "report/line_output.h"
#include "style/rich_text.h"

#include <fmt/format.h>

#include <cmath>

namespace clusterflip {
namespace {

CollapseGuess parseGuess(std::string_view text, const std::string& flag) {
    const std::vector<std::string_view> parts = split(text, ',');
    if (parts.size() != 3 || parseReal(parts[1], flag) < 0.1 ||
        std::abs(parseReal(parts[2], flag)) > 10) {
        throw InputError(flag, "give the critical point, a ν of 0.1 or more, and the quantity's "
                               "power of L, such as 2.269,1,-0.125");
    }
    return {parseReal(parts[0], flag), parseReal(parts[1], flag), parseReal(parts[2], flag)};
}

std::vector<std::string> describeQuality(const std::optional<StaticCollapse::Quality>& quality) {
    if (!quality) {
        return {"Too few points overlap to judge whether the sizes agree."};
    }
    return {fmt::format("Near the transition the sizes differ by {:.2g}%.",
                        std::min(99.0, 100 * quality->spread)),
            fmt::format("Their errors alone would give {:.2g}%.", 100 * quality->noise)};
}

FigurePage staticCollapsePage(const FigureInputs& in) {
    const Observable& quantity = *in[setting::kCollapsedQuantity];
    LinePlot plot(in);
    const ScanPlan& plan = plot.leading().scan();
    const StaticCollapse collapse(plot.leading(), plot.leadingAnalysis(), quantity);
    const std::optional<CollapseGuess> best = in[setting::kGuess] ? std::nullopt : collapse.best();
    CollapseGuess guess =
        best.value_or(in[setting::kGuess].value_or(plainGuess(plan.range(), quantity)));
    guess.exponent = fixedExponentOf(quantity).value_or(guess.exponent);
    plot.forEachLine([&](const ShownLine& line, const LineAnalysis& analysis) {
        for (std::size_t i = 0; const int L : line.scan().each.sizes) {
            const auto scale = [&](double x, Estimate y) {
                y = scaled(y, std::pow(L, -guess.exponent));
                return DataPoint{(x - guess.critical) * std::pow(L, 1 / guess.nu), y.value,
                                 y.error};
            };
            const SmoothCurve* curve = analysis.curveOf(quantity, L);
            for (std::size_t piece = 0; curve != nullptr && piece < curve->pieces.size(); ++piece) {
                std::vector<DataPoint> band;
                for (const CurvePoint& point : curve->pieces[piece]) {
                    band.push_back(scale(point.x, point.y));
                }
                plot.addBand(L, band);
            }
            std::vector<DataPoint> points;
            for (std::size_t index = 0; index < line.points.size(); ++index) {
                if (const MaybeEstimate y =
                        line.points[index] ? line.at(index)[i][quantity] : std::nullopt) {
                    points.push_back(scale(line.scan().x(index), *y));
                }
            }
            plot.addSize(L, std::move(points));
            ++i;
        }
    });
    const std::string critical = symbolOfCritical(plan);
    const bool isOrder = quantity.name.starts_with("magnetisation");
    const char* exponent = isOrder ? "β/ν" : "γ/ν";
    Figure& figure = plot.figure();
    const char* sign = best ? "≈" : "=";
    const int digits = best ? 2 : 3;
    QStringList values{
        toQt(fmt::format("{} {} {:.{}g}", critical, sign, guess.critical, digits + 2)),
        toQt(fmt::format("ν {} {:.{}f}", sign, guess.nu, digits))};
    if (!fixedExponentOf(quantity)) {
        values << toQt(fmt::format("{} {} {:.{}f}", exponent, sign,
                                   (isOrder ? -guess.exponent : guess.exponent) + 0.0, digits));
    }
    figure.title = (best                  ? "Rough fit: "
                    : in[setting::kGuess] ? "Trial values: "
                                          : "No fit; trial values: ") +
                   values.join(", ");
    // The axes mean nothing without these values, so they outlast the title.
    for (const QString& value : values) {
        figure.series.push_back({.label = value, .names = {"values"}, .backsUpTitle = true});
    }
    figure.notes.push_back(figure.title.toStdString() + '.');
    figure.notes.emplace_back(
        "These numbers have no errors, as this plot ignores the corrections to scaling, which "
        "matter on small lattices. These estimates from the Binder crossings allow for them:");
    const std::vector<std::string> found =
        clusterflip::describeTransitions(plan, plot.leadingAnalysis(), false);
    figure.notes.insert(figure.notes.end(), found.begin(), found.end());
    // The axis spans the part that the smallest size covers, where all sizes can be compared.
    const double reach = std::abs(plan.range().last - plan.range().first) / 2 *
                         std::pow(plan.each.sizes.front(), 1 / guess.nu);
    const std::string y = quantity.name == "xi"       ? "ξ/L"
                          : fixedExponentOf(quantity) ? quantity.symbol
                                                      : fmt::format("{} L^{}{}", quantity.symbol,
                                                                    isOrder ? "" : "−", exponent);
    FigurePage page = std::move(plot).finish(
        {toQt(fmt::format("({} − {}) L^1/ν", critical.front(), critical)), -1.3 * reach,
         1.3 * reach},
        fitted(toQt(y), quantity.name == "xi"), "No points lie in this range.");
    page.verdict = describeQuality(collapse.quality(guess));
    if (!best && !in[setting::kGuess]) {
        page.verdict = {"Nothing is fitted: the values in the title are only a first guess.",
                        found.front()};
    }
    page.guess = guess;
    return page;
}

} // namespace

const Setting<std::optional<CollapseGuess>> setting::kGuess{
    unlessEmpty(parseGuess),
    {.flag = "guess",
     .valueName = "X,NU,POWER",
     .help = "The critical point, ν and power of L of the finite-size scaling plot (default: the "
             "best fit)",
     .control = {.name = "Scaling sliders"}}};

std::string asText(const CollapseGuess& guess) {
    return fmt::format("{},{},{}", guess.critical, guess.nu, guess.exponent);
}

FigureKind staticCollapseKind() {
    return {.name = "static-collapse",
            .title = "Finite-size scaling",
            .topic = "Finite-size scaling",
            .tip = "With the right critical point and exponents, all sizes fall onto one curve.",
            .source = linesSource(),
            .settings = {&setting::kCollapsedQuantity, &setting::kGuess},
            .make = staticCollapsePage,
            .lack = lackOfLine};
}

} // namespace clusterflip
