#include "figure/scaling_figures.h"

#include "analysis/li_sokal.h"
#include "figure/size_plot.h"
#include "figure/study_figure.h"
#include "report/estimate_text.h"
#include "report/fit_output.h"
#include "report/scaling_output.h"
#include "style/rich_text.h"

#include <fmt/format.h>

#include <array>
#include <cmath>

namespace clusterflip {
namespace {

const SeriesStyle kMeasured{.colour = colour::kInk, .marker = 0};

SizePlot plotOf(const StudySnapshot& study, const Scaling& scaling, const ScalingOptions& options,
                std::string_view name, const AnsatzNames* fits) {
    std::string flags = options.LminFlag();
    if (fits != nullptr) {
        flags += fits->empty() ? "--fits none " : fmt::format("--fits {} ", fmt::join(*fits, ","));
    }
    Figure figure = figureOf(study, fmt::format("{}--figure {}", flags, name));
    if (const auto warning = scalingCaveat(scaling)) {
        figure.notes.push_back(*warning);
    }
    return {std::move(figure), study.parameters.sizes};
}

/// The power law's exponent goes by `symbol`.
QString labelOf(const SizeFit& fit, const std::string& symbol) {
    const bool isPower = fit.ansatz == &powerLaw();
    const std::string formula = isPower ? "A·L^" + symbol : describeFormula(fit);
    if (fit.parameters.empty()) {
        return toQt(fmt::format("{}: {}", formula, fit.problem));
    }
    const std::string exponent = fit.exponent() ? fmt::format("{} = {}, ",
                                                              isPower                       ? symbol
                                                              : fit.ansatz->exponent == "p" ? "p"
                                                                                            : "Δ",
                                                              formatEstimate(fit.exponent()))
                                                : "";
    const std::string quality = !fit.level ? fit.problem
                                           : fmt::format("level {}{}", describeLevel(*fit.level),
                                                         fit.level < kGoodLevel ? ", poor" : "");
    return toQt(fmt::format("{}: {}L = {}, {}", formula, exponent, describeRange(fit), quality));
}

void addFits(SizePlot& plot, const Fitted& fitted, const AnsatzNames& wanted,
             const std::string& symbol) {
    constexpr std::array kLines{Line::Solid, Line::Dashed, Line::DashDot};
    for (std::size_t i = 0; i < fitted.scans.size(); ++i) {
        if (const SizeFit& fit = fitted.scans[i].best(); wanted.contains(fit.ansatz->name)) {
            plot.addFit(fmt::format("fit_{}", fit.ansatz->name), labelOf(fit, symbol),
                        {.colour = colour::ofSeries(i), .line = kLines[i % kLines.size()]}, fit);
        }
    }
}

/// Through the largest size, where it should apply best.
void addSlope(SizePlot& plot, const std::vector<SizePoint>& points, const std::string& item,
              const std::string& label, double slope, const SeriesStyle& style) {
    if (points.size() >= 2) {
        const SizePoint last = points.back();
        plot.addCurve(item, toQt("slope of " + label), style, points.front().L, last.L,
                      [&](double L) { return last.measured.value * std::pow(L / last.L, slope); });
    }
}

void addPublished(SizePlot& plot, const Fitted& fitted, const PublishedFit& paper) {
    addSlope(plot, fitted.points.usable, "published_slope", describePublished(paper),
             paper.estimate.value, {.colour = colour::kOrange, .line = Line::Dotted});
}

/// `inUnits` turns the bound on τ_int into one on what is plotted.
void addBound(SizePlot& plot, const StudySnapshot& study,
              Estimate (*inUnits)(Estimate bound, const SizeResult& size)) {
    BySize bounds = bySize(study, [&](const SizeSnapshot& size) {
        const std::optional<LiSokal> exact = liSokal(study.parameters.recipe, *size.result);
        return exact ? MaybeEstimate(inUnits(exact->leastTau, *size.result)) : std::nullopt;
    });
    if (!bounds.usable.empty()) {
        plot.addPoints(
            "li_sokal_bound", "Li–Sokal lower bound",
            {.colour = colour::kFaintInk, .marker = 2, .markerScale = 0.8, .line = Line::Faint},
            {bounds.usable});
    }
}

} // namespace

std::string ScalingOptions::LminFlag() const {
    return Lmin ? fmt::format("--lmin {} ", *Lmin) : "";
}

Figure tauFigure(const StudySnapshot& study, const Scaling& scaling,
                 const ScalingOptions& options) {
    SizePlot plot = plotOf(study, scaling, options, "tau", &options.tauFits);
    addFits(plot, scaling.tau, options.tauFits, "z");
    if (const PublishedModel* paper = publishedFor(study.parameters.recipe)) {
        addPublished(plot, scaling.tau, paper->z);
    }
    if (scaling.critical) {
        addSlope(plot, scaling.tau.points.usable, "alpha_over_nu_slope",
                 "the " + describeExponent(*scaling.critical), scaling.critical->alphaOverNu,
                 {.colour = colour::kFaintInk, .line = Line::DashDot});
    }
    addBound(plot, study, [](Estimate bound, const SizeResult& /*size*/) { return bound; });
    plot.addPoints("tau_int", {}, kMeasured, scaling.tau.points);
    return std::move(plot).finish("τ_int (sweeps)", true, kNoTauYet);
}

Figure liSokalFigure(const StudySnapshot& study, const Scaling& scaling,
                     const ScalingOptions& options) {
    SizePlot plot = plotOf(study, scaling, options, "li-sokal", &options.ratioFits);
    addFits(plot, scaling.tauOverHeat, options.ratioFits, "p");
    if (const PublishedModel* paper = publishedFor(study.parameters.recipe)) {
        addPublished(plot, scaling.tauOverHeat, paper->p);
    }
    // The two errors are nearly one and the same, and largely cancel.
    addBound(plot, study, [](Estimate bound, const SizeResult& size) {
        const Estimate heat = size["specific_heat"].value();
        const Estimate energy = size["energy"].value();
        return Estimate{
            bound.value / heat.value,
            ((bound.value - 0.5) * energy.error / energy.value + 0.5 * heat.error / heat.value) /
                heat.value};
    });
    plot.addPoints("tau_int_over_specific_heat", {}, kMeasured, scaling.tauOverHeat.points);
    return std::move(plot).finish("τ_int / C_H", false, kNoTauYet);
}

Figure tauExpFigure(const StudySnapshot& study, const Scaling& scaling,
                    const ScalingOptions& options) {
    SizePlot plot = plotOf(study, scaling, options, "tau-exp", nullptr);
    const std::vector<int>& sizes = study.parameters.sizes;
    plot.addCurve("exponential", "one slow exponential",
                  {.colour = colour::kFaintInk, .line = Line::Dashed}, sizes.front() / 1.25,
                  sizes.back() * 1.25, [](double /*L*/) { return 1; });
    plot.include(1);
    plot.addPoints("deep", "τ_exp from the far tail",
                   {.colour = colour::kSky, .marker = 1, .markerScale = 0.8}, scaling.deepRatio);
    plot.addPoints("early", "τ_exp from t = τ_int on", kMeasured, scaling.earlyRatio);
    if (scaling.pE) {
        plot.addFit("fit_power", toQt(describeRatioExponent(scaling)),
                    {.colour = colour::kBlue, .line = Line::Solid}, scaling.ratioScan.best());
    }
    return std::move(plot).finish(
        "τ_int / τ_exp", false,
        toQt(fmt::format("τ_exp needs a run of {} τ_int.", kLeastTausForTail)));
}

} // namespace clusterflip
