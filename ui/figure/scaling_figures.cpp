#include "figure/scaling_figures.h"

#include "analysis/li_sokal.h"
#include "figure/size_plot.h"
#include "figure/study_figure.h"
#include "report/estimate_text.h"
#include "report/fit_output.h"
#include "report/scaling_output.h"
#include "style/rich_text.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <array>
#include <cmath>
#include <map>

namespace clusterflip {
namespace {

SizePlot plotOf(const Overlay& shown, std::span<const Scaling> scalings,
                const ScalingOptions& options, std::string_view name, const AnsatzNames* fits) {
    Figure figure = figureOf(
        shown, name, options.LminFlag() + (fits != nullptr ? "--fits " + asText(*fits) + ' ' : ""));
    figure.data.namesOwners = shown.runs.size() > 1;
    for (std::size_t i = 0; const Scaling& scaling : scalings) {
        const std::string& whose = shown.runs[i++].name;
        if (const auto warning = scalingCaveat(scaling)) {
            figure.notes.push_back(scalings.size() > 1 ? whose + ": " + *warning : *warning);
        }
    }
    return {std::move(figure), shown};
}

/// The power law's exponent goes by `symbol`.
QString labelOf(const SizeFit& fit, const std::string& symbol) {
    const bool isPower = fit.ansatz == &powerLaw();
    const std::string name = isPower                           ? symbol
                             : fit.ansatz->exponent == "Delta" ? "Δ"
                                                               : std::string(fit.ansatz->exponent);
    const std::string exponent =
        fit.exponent() ? fmt::format(", {} = {}", name, formatEstimate(fit.exponent())) : "";
    return toQt((isPower ? "A·L^" + symbol : describeFormula(fit)) + exponent +
                (fit.level && fit.level < kGoodLevel ? " (poor fit)" : ""))
        .replace(u'·', u' ');
}

/// What a legend has no room for.
std::string noteOn(const SizeFit& fit) {
    return fmt::format(
        "{} over L = {}: {}", describeFormula(fit), describeRange(fit),
        fit.level ? fmt::format("{}, level {}", describeParameters(fit), describeLevel(*fit.level))
                  : fit.problem);
}

/// Colour is for sizes or runs, so the forms differ in their dashes, and after three are paler.
SeriesStyle styleOfFit(std::size_t form, QRgb colour) {
    constexpr std::array kLines{Line::Solid, Line::Dashed, Line::DashDot};
    return {.colour = colour::mix(colour, colour::kPaper, form < kLines.size() ? 0 : 0.45),
            .line = kLines[form % kLines.size()]};
}

void addFits(SizePlot& plot, const Fitted& fitted, const AnsatzNames& wanted,
             const std::string& symbol, QRgb colour) {
    for (std::size_t i = 0; i < fitted.scans.size(); ++i) {
        if (const SizeFit& fit = fitted.scans[i].best(); wanted.contains(fit.ansatz->name)) {
            plot.addFit(fmt::format("fit_{}", fit.ansatz->name), labelOf(fit, symbol),
                        styleOfFit(i, colour), fit);
            plot.addNote(noteOn(fit));
        }
    }
}

/// The legend has a line for each run with its power, and one for each other form that is drawn.
void addRuns(SizePlot& plot, const Overlay& shown, std::span<const Scaling> scalings,
             Fitted Scaling::*quantity, const std::string& item, const AnsatzNames& wanted,
             const std::string& symbol) {
    std::map<std::size_t, const Ansatz*> otherForms;
    for (std::size_t index = 0; const Run& run : shown.runs) {
        const Fitted& fitted = scalings[index++].*quantity;
        const QRgb colour = plot.turnTo(run);
        QString label = labelOf(run);
        for (std::size_t i = 0; i < fitted.scans.size(); ++i) {
            const SizeFit& fit = fitted.scans[i].best();
            if (!wanted.contains(fit.ansatz->name)) {
                continue;
            }
            plot.addFit(fmt::format("fit_{}", fit.ansatz->name), {}, styleOfFit(i, colour), fit);
            plot.addNote(run.name + ": " + noteOn(fit));
            if (fit.ansatz != &powerLaw()) {
                otherForms[i] = fit.ansatz;
            } else if (fit.exponent()) {
                label +=
                    toQt(fmt::format(": {} = {}{}", symbol, formatEstimate(fit.exponent()),
                                     fit.level && fit.level < kGoodLevel ? " (poor fit)" : ""));
            }
        }
        plot.addKey(nameOf(run), label, styleOfFit(0, colour));
        plot.addSizes(item, fitted.points);
    }
    for (const auto& [form, ansatz] : otherForms) {
        plot.addKey("fit_" + toQt(ansatz->name), toQt(ansatz->formula).replace(u'·', u' '),
                    styleOfFit(form, colour::kFaintInk));
    }
}

/// Through the largest size, where it should apply best.
void addSlope(SizePlot& plot, const std::vector<SizePoint>& points, const std::string& item,
              const std::string& label, double slope, const SeriesStyle& style) {
    if (points.size() >= 2) {
        const SizePoint last = points.back();
        plot.addCurve(item, toQt(label), style, points.front().L, last.L,
                      [&](double L) { return last.measured.value * std::pow(L / last.L, slope); });
    }
}

void addExactSlope(SizePlot& plot, const Fitted& fitted, const CriticalPoint& critical) {
    addSlope(plot, fitted.points.usable, "alpha_over_nu_slope",
             fmt::format("slope α/ν = {:.4g}", critical.alphaOverNu), critical.alphaOverNu,
             {.colour = colour::kFaintInk, .line = Line::DashDot});
}

void addPublished(SizePlot& plot, const Fitted& fitted, const PublishedFit& paper,
                  std::string_view symbol) {
    addSlope(plot, fitted.points.usable, "published_slope",
             fmt::format("{}, {} = {}", kPaperCitation, symbol, asPrinted(paper)),
             paper.estimate.value, {.colour = colour::kFaintInk, .line = Line::Dotted});
    plot.addNote(fmt::format("Drawn through the largest size is the slope of {}.",
                             describePublished(paper)));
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
            "li_sokal_bound", "Li–Sokal bound",
            {.colour = colour::kFaintInk, .marker = 2, .markerScale = 0.8, .line = Line::Faint},
            {bounds.usable});
    }
}

} // namespace

std::string ScalingOptions::LminFlag() const {
    return Lmin ? fmt::format("--lmin {} ", *Lmin) : "";
}

std::string asText(const AnsatzNames& names) {
    return names.empty() ? "none" : fmt::to_string(fmt::join(names, ","));
}

std::vector<Scaling> analyseScalings(const Overlay& shown, std::optional<double> Lmin) {
    std::vector<Scaling> scalings;
    for (const Run& run : shown.runs) {
        scalings.push_back(analyseScaling(run, Lmin));
    }
    return scalings;
}

Figure tauFigure(const Overlay& shown, std::span<const Scaling> scalings,
                 const ScalingOptions& options) {
    SizePlot plot = plotOf(shown, scalings, options, "tau", &options.tauFits);
    if (shown.runs.size() > 1) {
        addRuns(plot, shown, scalings, &Scaling::tau, "tau_int", options.tauFits, "z");
    } else {
        const Scaling& scaling = scalings.front();
        addFits(plot, scaling.tau, options.tauFits, "z", plot.turnTo(shown.study()));
        if (const PublishedModel* paper = publishedFor(shown.study().parameters.recipe)) {
            addPublished(plot, scaling.tau, paper->z, "z");
        }
        if (scaling.critical) {
            addExactSlope(plot, scaling.tau, *scaling.critical);
        }
        addBound(plot, shown.study(),
                 [](Estimate bound, const SizeResult& /*size*/) { return bound; });
        plot.addSizes("tau_int", scaling.tau.points);
    }
    return std::move(plot).finish("τ_int (sweeps)", true, kNoTauYet);
}

Figure liSokalFigure(const Overlay& shown, std::span<const Scaling> scalings,
                     const ScalingOptions& options) {
    const std::string item = "tau_int_over_specific_heat";
    SizePlot plot = plotOf(shown, scalings, options, "li-sokal", &options.ratioFits);
    if (shown.runs.size() > 1) {
        addRuns(plot, shown, scalings, &Scaling::tauOverHeat, item, options.ratioFits, "p");
    } else {
        const Fitted& ratio = scalings.front().tauOverHeat;
        addFits(plot, ratio, options.ratioFits, "p", plot.turnTo(shown.study()));
        if (const PublishedModel* paper = publishedFor(shown.study().parameters.recipe)) {
            addPublished(plot, ratio, paper->p, "p");
        }
        // The two errors are nearly one and the same, and largely cancel.
        addBound(plot, shown.study(), [](Estimate bound, const SizeResult& size) {
            const Estimate heat = size["specific_heat"].value();
            const Estimate energy = size["energy"].value();
            return Estimate{bound.value / heat.value,
                            ((bound.value - 0.5) * energy.error / energy.value +
                             0.5 * heat.error / heat.value) /
                                heat.value};
        });
        plot.addSizes(item, ratio.points);
    }
    return std::move(plot).finish("τ_int/C_H", false, kNoTauYet);
}

Figure heatFigure(const Overlay& shown, std::span<const Scaling> scalings,
                  const ScalingOptions& options) {
    SizePlot plot = plotOf(shown, scalings, options, "specific-heat", nullptr);
    if (shown.runs.size() > 1) {
        addRuns(plot, shown, scalings, &Scaling::heat, "specific_heat", {"power"}, "x");
    } else {
        const Scaling& scaling = scalings.front();
        addFits(plot, scaling.heat, {"power", "log"}, "x", plot.turnTo(shown.study()));
        if (scaling.critical) {
            addExactSlope(plot, scaling.heat, *scaling.critical);
        }
        plot.addSizes("specific_heat", scaling.heat.points);
    }
    return std::move(plot).finish("C_H", true, kNoTauYet);
}

Figure tauExpFigure(const Overlay& shown, std::span<const Scaling> scalings,
                    const ScalingOptions& options) {
    SizePlot plot = plotOf(shown, scalings, options, "tau-exp", nullptr);
    const std::vector<int> sizes = Styles(shown).sizes();
    plot.addCurve("exponential", "one exponential",
                  {.colour = colour::kFaintInk, .line = Line::Dashed}, sizes.front() / 1.25,
                  sizes.back() * 1.25, [](double /*L*/) { return 1; });
    plot.include(1);
    for (std::size_t index = 0; const Scaling& scaling : scalings) {
        const Run& run = shown.runs[index++];
        const SeriesStyle line = styleOfFit(0, plot.turnTo(run));
        if (scalings.size() > 1) {
            plot.addKey(nameOf(run),
                        labelOf(run) +
                            (scaling.pE ? toQt(": p_E = " + formatEstimate(scaling.pE)) : ""),
                        line);
            plot.addSizes("early", scaling.earlyRatio);
        } else {
            plot.addPoints("deep", "far tail",
                           {.colour = colour::mix(line.colour, colour::kPaper, 0.6),
                            .marker = 1,
                            .markerScale = 0.8},
                           scaling.deepRatio);
            plot.addPoints("early", "from t = τ_int on", {.colour = line.colour, .marker = 0},
                           scaling.earlyRatio);
        }
        if (scaling.pE) {
            plot.addFit("fit_power",
                        scalings.size() > 1 ? QString()
                                            : toQt("p_E = " + formatEstimate(scaling.pE)),
                        line, scaling.ratioScan.best());
            plot.addNote(describeRatioExponent(scaling));
            plot.addNote(describeExponentialTimes(scaling));
        }
    }
    return std::move(plot).finish(
        "τ_int/τ_exp", false,
        toQt(fmt::format("τ_exp needs a run of {} τ_int.", kLeastTausForTail)));
}

} // namespace clusterflip
