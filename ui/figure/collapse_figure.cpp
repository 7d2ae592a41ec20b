#include "figure/collapse_figure.h"

#include "figure/ticks.h"
#include "io/describe.h"
#include "io/estimate_text.h"
#include "style/rich_text.h"

#include <fmt/format.h>

#include <algorithm>
#include <bit>
#include <cmath>
#include <set>

namespace clusterflip {
namespace {

// Fixed ranges, so that the frame stands still while the curves form.
constexpr double kTausShown = 5;
constexpr double kLowestOnLogAxis = 0.004;

/// A curve ends where exp(−t/τ_int) sinks below this many errors. Asking that of the measured ρ
/// would keep the tails that happen to lie high, and drop those that lie low.
constexpr double kSignificance = 3;
/// More markers than this would hide each other.
constexpr double kMostPoints = 50;

std::vector<RhoPoint> pointsShown(const SeriesAnalysis& series) {
    const double tau = series.tauInt->value;
    const double spacing = std::ceil(kTausShown * tau / kMostPoints);
    std::vector<RhoPoint> shown;
    for (const RhoPoint& point : series.rho) {
        const double taus = static_cast<double>(point.lag) / tau;
        if (taus > kTausShown || std::exp(-taus) < kSignificance * point.rho.error) {
            break;
        }
        if (shown.empty() || static_cast<double>(point.lag - shown.back().lag) >= spacing) {
            shown.push_back(point);
        }
    }
    return shown;
}

/// exp(−x / decay), to the end of the axis.
Series exponential(double decay, double xMax, QRgb colour) {
    constexpr int kSteps = 100;
    Series curve{.style = {.colour = colour, .line = Line::Dashed}};
    for (int i = 0; i <= kSteps; ++i) {
        const double x = std::min(xMax, 2 * kTausShown * decay) * i / kSteps;
        curve.points.push_back({x, std::exp(-x / decay)});
    }
    return curve;
}

QString whyEmpty(const StudySnapshot& study) {
    const auto all = [&](auto holds) {
        return std::all_of(study.sizes.begin(), study.sizes.end(), holds);
    };
    if (all([](const SizeSnapshot& size) {
            return size.result->energySeries.status == Status::Constant;
        })) {
        return "The energy is constant, so it has no autocorrelation.";
    }
    return study.finished() ? "The run is too short for τ_int."
                            : "Curves appear once the burn-in is over.";
}

/// In the legend, a size that is not to be trusted or has no curve says why.
QString legendLabel(const SizeSnapshot& size) {
    const SeriesAnalysis& series = size.result->energySeries;
    const bool plain = series.tauInt && series.status != Status::Drifting;
    const std::string_view state = size.burningIn ? "burning in" : statusName(series.status);
    return toQt(fmt::format("L = {}{}", size.result->L, plain ? "" : fmt::format(" ({})", state)));
}

std::vector<std::string> provenance(const StudySnapshot& study, const CollapseOptions& options) {
    std::vector<std::string> notes{
        fmt::format("Made by: clusterflip {}{}{} --figure collapse --export FILE",
                    commandFlags(study.parameters), options.scaling == 0 ? " --unscaled" : "",
                    options.logarithmic ? "" : " --linear"),
        std::string(kTauConvention),
        fmt::format("Each curve ends at {} τ_int, or where exp(−t/τ_int) falls under {} errors.",
                    kTausShown, kSignificance)};
    if (!study.finished()) {
        notes.emplace_back("Saved before the run had reached its stop rule.");
    }
    for (const SizeSnapshot& size : study.sizes) {
        const SeriesAnalysis& series = size.result->energySeries;
        notes.push_back(fmt::format("L = {}: τ_int = {}, {} sweeps, {}", size.result->L,
                                    formatEstimate(series.tauInt), series.samples,
                                    statusName(series.status)));
    }
    if (const auto warning = caveat(study.parameters)) {
        notes.push_back(*warning);
    }
    return notes;
}

Figure emptyFrame(const StudySnapshot& study, const CollapseOptions& options) {
    double longestTau = 1;
    for (const SizeSnapshot& size : study.sizes) {
        longestTau =
            std::max(longestTau, size.result->energySeries.tauInt.value_or(Estimate{}).value);
    }
    const double xMax = std::pow(kTausShown, options.scaling) *
                        std::pow(roundUp(kTausShown * longestTau), 1 - options.scaling);
    const Recipe& recipe = study.parameters.recipe;
    return {.title =
                toQt(fmt::format("{}, {}", describeModel(recipe.model), recipe.algorithm->title)),
            .x = {options.scaling < 0.5 ? "t (sweeps)" : "t / τ_int", -0.02 * xMax, 1.02 * xMax},
            .y = options.logarithmic ? FigureAxis{"ρ_EE(t)", kLowestOnLogAxis, 1.2, true}
                                     : FigureAxis{"ρ_EE(t)", -0.04, 1.04},
            .data = {.columns = {"L", "t", "t_over_tau_int", "rho", "rho_error"}},
            .notes = provenance(study, options)};
}

} // namespace

Figure collapseFigure(const StudySnapshot& study, const CollapseOptions& options) {
    Figure figure = emptyFrame(study, options);
    const std::vector<SeriesStyle> styles = sizeStyles(study.parameters.sizes);
    std::vector<Series> guides;
    for (std::size_t i = 0; i < study.sizes.size(); ++i) {
        const SizeResult& size = *study.sizes[i].result;
        Series& curve = figure.series.emplace_back(Series{legendLabel(study.sizes[i]), styles[i]});
        if (!size.energySeries.tauInt) {
            continue;
        }
        const double tau = size.energySeries.tauInt->value;
        const double unit = std::pow(tau, options.scaling);
        for (const RhoPoint& point : pointsShown(size.energySeries)) {
            const auto t = static_cast<double>(point.lag);
            curve.points.push_back({t / unit, point.rho.value, point.rho.error});
            figure.data.rows.push_back({fmt::to_string(size.L), fmt::to_string(point.lag),
                                        fmt::to_string(t / tau), fmt::to_string(point.rho.value),
                                        fmt::to_string(point.rho.error)});
        }
        if (options.scaling < 1) {
            guides.push_back(exponential(tau / unit, figure.x.max, styles[i].colour));
        }
    }
    figure.series.insert(figure.series.begin(), guides.begin(), guides.end());

    // Against t each size has a line in its own colour, and this one is only their legend entry.
    Series& common = figure.series.emplace_back(exponential(1, figure.x.max, colour::kInk));
    common.label = "exp(−t / τ_int)";
    if (figure.data.rows.empty()) {
        figure.placeholder = whyEmpty(study);
    }
    if (figure.data.rows.empty() || options.scaling < 1) {
        common.points.clear();
    }
    return figure;
}

std::vector<SeriesStyle> sizeStyles(const std::vector<int>& sizes) {
    // The powers of two from 16 to 1024 own the seven colours; other sizes take what is free.
    const auto ownIndex = [](unsigned L) {
        return std::has_single_bit(L) && L >= 16 && L <= 1024
                   ? std::optional<std::size_t>(std::countr_zero(L / 16))
                   : std::nullopt;
    };
    std::set<std::optional<std::size_t>> owned;
    for (const int L : sizes) {
        owned.insert(ownIndex(L));
    }
    std::vector<SeriesStyle> styles;
    std::size_t nextFree = 0;
    for (const int L : sizes) {
        while (owned.contains(nextFree)) {
            ++nextFree;
        }
        const std::size_t index = ownIndex(L) ? *ownIndex(L) : nextFree++;
        styles.push_back({.colour = colour::ofSeries(index), .marker = index});
    }
    return styles;
}

} // namespace clusterflip
