#include "figure/line_plot.h"
#include "report/line_output.h"
#include "style/rich_text.h"

#include <fmt/format.h>

#include <cmath>

namespace clusterflip {
namespace {

StaticCollapse collapseOf(const Lines& lines, const LineOptions& options) {
    return {lines.leading(), lines.analyses.back(), collapsedQuantity(options)};
}

} // namespace

const Observable& collapsedQuantity(const LineOptions& options) {
    return canCollapse(*options.quantity) ? *options.quantity : observableNamed("magnetisation");
}

CollapseGuess guessFor(const Lines& lines, const LineOptions& options) {
    const StaticCollapse collapse = collapseOf(lines, options);
    CollapseGuess guess =
        options.guess ? *options.guess : collapse.best().value_or(collapse.plain());
    guess.exponent = fixedExponentOf(collapsedQuantity(options)).value_or(guess.exponent);
    return guess;
}

std::string describeStaticCollapse(const Lines& lines, const LineOptions& options) {
    const std::optional<StaticCollapse::Quality> quality =
        collapseOf(lines, options).quality(guessFor(lines, options));
    return quality ? fmt::format("Near the transition the sizes differ by {:.2g}%. Their errors "
                                 "alone would give {:.2g}%.",
                                 std::min(99.0, 100 * quality->spread), 100 * quality->noise)
                   : "Too few points overlap to judge this collapse.";
}

Figure staticCollapseFigure(const Lines& lines, const LineOptions& options) {
    const Observable& quantity = collapsedQuantity(options);
    const CollapseGuess guess = guessFor(lines, options);
    LinePlot plot(lines, "static-collapse",
                  fmt::format("--quantity {} --guess={},{},{} ", quantity.name, guess.critical,
                              guess.nu, guess.exponent));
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
    const ScanPlan& plan = lines.leading().scan();
    const std::string critical = symbolOfCritical(plan);
    const bool isOrder = quantity.name.starts_with("magnetisation");
    const char* exponent = isOrder ? "β/ν" : "γ/ν";
    Figure& figure = plot.figure();
    figure.title =
        toQt(fmt::format("{} = {:.5g}, ν = {:.3f}{}", critical, guess.critical, guess.nu,
                         fixedExponentOf(quantity)
                             ? ""
                             : fmt::format(", {} = {:.3f}", exponent,
                                           (isOrder ? -guess.exponent : guess.exponent) + 0.0)));
    figure.notes.push_back(describeStaticCollapse(lines, options));
    figure.notes.emplace_back(
        "These three numbers have no errors, as a collapse ignores the corrections to scaling.");
    // The part that the smallest size covers, which is where all can be compared.
    const double reach = std::abs(plan.range().last - plan.range().first) / 2 *
                         std::pow(plan.each.sizes.front(), 1 / guess.nu);
    const std::string y = quantity.name == "xi"       ? "ξ/L"
                          : fixedExponentOf(quantity) ? quantity.symbol
                                                      : fmt::format("{} L^{}{}", quantity.symbol,
                                                                    isOrder ? "" : "−", exponent);
    return std::move(plot).finish({toQt(fmt::format("({} − {}) L^1/ν", critical.front(), critical)),
                                   -1.3 * reach, 1.3 * reach},
                                  fitted(toQt(y), quantity.name == "xi"),
                                  "No points lie in this range.");
}

} // namespace clusterflip
