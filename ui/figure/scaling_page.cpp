#include "figure/scaling_page.h"

#include "model/number_text.h"
#include "report/describe.h"
#include "report/fit_output.h"
#include "report/scaling_output.h"
#include "settings/view_settings.h"
#include "style/rich_text.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <cmath>

namespace clusterflip {
namespace {

/// Offers each size as the limit of all runs, and in an overlay also as the limit of the current
/// run alone.
Choices limitChoices(const FigureInputs& in, const AnySetting& setting) {
    const auto withAutomatic = [](const std::vector<int>& sizes) {
        Choices choices = sizeChoices(sizes);
        choices.insert(choices.begin(), {"auto", "auto"});
        return choices;
    };
    Choices choices = withAutomatic(Styles(in.shown).sizes());
    const std::string present = in.text(setting);
    std::vector<std::string_view> each = split(present, ',');
    each.resize(in.shown.runs.size(), std::string_view(each.front()));
    for (const Choice& own : withAutomatic(in.shown.study().parameters.sizes)) {
        each[in.shown.current] = own.text;
        if (std::count(each.begin(), each.end(), own.text) < std::ssize(each)) {
            choices.push_back({fmt::to_string(fmt::join(each, ",")), own.label + ", this run"});
        }
    }
    return choices;
}

/// A limit of the fits, with its control.
Setting<SizeLimits> offeredLimit(const Setting<SizeLimits>& shared, const char* name,
                                 const char* caption, const char* tip) {
    Setting<SizeLimits> limit = shared;
    // The control shows what limitFor makes of a list for other runs than those shown.
    limit.inForce = [](const FigureInputs& in, const std::string& chosen) {
        const std::size_t count = split(chosen, ',').size();
        return count == 1 || count == in.shown.runs.size() ? chosen : "auto";
    };
    limit.control = {Control::List, name, caption, tip,
                     [limit](const FigureInputs& in) { return limitChoices(in, limit); }};
    return limit;
}

} // namespace

const Setting<SizeLimits> setting::kLmin =
    offeredLimit(lminSetting(), "Smallest size fitted", "L",
                 "The smallest size that the fits use. With auto, it is the smallest that gives a "
                 "good fit, unless leaving out more sizes fits far better.");

const Setting<SizeLimits> setting::kLmax =
    offeredLimit(lmaxSetting(), "Largest size fitted", "to", "The largest size that the fits use.");

std::vector<Scaling> scalingsOf(const FigureInputs& inputs, RhoOf tauOf, double omega) {
    std::vector<Scaling> scalings;
    for (const Run& run : inputs.shown.runs) {
        FitRule rule = fitRuleOf(inputs.view, scalings.size(), inputs.shown.runs.size());
        rule.omega = omega;
        scalings.push_back(analyseScaling(run, rule, tauOf));
    }
    return scalings;
}

std::optional<LeastSlope> leastSlopeOf(const Run& run, const Scaling& scaling, RhoOf series) {
    const std::optional<CriticalPoint>& critical = scaling.critical;
    if (critical && series != kOfCrossover) {
        return LeastSlope{"alpha_over_nu_slope",
                          critical->heatHasLimit()
                              ? "slope 0, as α/ν < 0"
                              : fmt::format("slope α/ν = {:.4g}", critical->alphaOverNu),
                          std::max(0.0, critical->alphaOverNu)};
    }
    if (critical && critical->heatHasLimit() && measuresCrossover(run.parameters.recipe.model)) {
        const double bound = crossoverBound(critical->alphaOverNu);
        return LeastSlope{"crossover_slope", fmt::format("conjectured least slope {:.3f}", bound),
                          bound};
    }
    return std::nullopt;
}

QString exponentLabel(std::string_view symbol, const SizeFit& fit) {
    // A legend has no room for the word "syst.", which the figure's notes have.
    return toQt(fmt::format("{} = {}", symbol, exponentWithErrors(fit))).remove(" syst.") +
           markOf(fit);
}

std::string symbolIn(Regime regime, std::string_view symbol) {
    return std::string(regime == Regime::Critical ? symbol : "slope");
}

QString markOf(const SizeFit& fit) {
    return fit.level && fit.level < kGoodLevel ? kPoorFitMark : "";
}

std::string ofCurrentRun(const Overlay& shown, const std::string& sentence) {
    return (shown.runs.size() > 1 ? "Current run: " : "") + sentence;
}

SizePlot scalingPlot(const FigureInputs& inputs, std::span<const Scaling> scalings) {
    const Overlay& shown = inputs.shown;
    Figure figure = figureOf(shown, inputs[setting::kUnits]);
    figure.data.namesOwners = shown.runs.size() > 1;
    for (std::size_t i = 0; const Scaling& scaling : scalings) {
        const std::string& whose = shown.runs[i++].name;
        if (const auto warning = scalingCaveat(scaling)) {
            figure.notes.push_back(scalings.size() > 1 ? whose + ": " + *warning : *warning);
        }
    }
    return {std::move(figure), shown};
}

void addSlope(SizePlot& plot, const std::vector<SizePoint>& points, const std::string& item,
              const std::string& label, double slope, const SeriesStyle& style) {
    if (points.size() >= 2) {
        const SizePoint last = points.back();
        plot.addCurve(item, toQt(label), style, points.front().L, last.L,
                      [&](double L) { return last.measured.value * std::pow(L / last.L, slope); });
    }
}

FigurePage scalingPage(Figure figure, const Overlay& shown, std::span<const Scaling> scalings,
                       Fitted Scaling::*quantity, std::string_view symbol) {
    FigurePage page{.figure = std::move(figure),
                    .tables = {{.namesOwners = shown.several()}},
                    .footnotes = {std::string(kLevelMeaning), std::string(kSystematicMeaning),
                                  std::string(kPreferredRule)}};
    for (std::size_t index = 0; const Run& run : shown.runs) {
        Table fits = fitTable();
        for (const FitScan& scan : (scalings[index++].*quantity).scans) {
            for (const SizeFit& fit : scan.fits) {
                if (fit.level) {
                    addRow(fits, fit);
                }
            }
        }
        page.tables.front().append(fits, run.name);
    }
    if (const std::optional<std::string> caveat = scalingCaveat(scalings[shown.current])) {
        page.verdict = {ofCurrentRun(shown, *caveat)};
    } else if (const std::vector<std::string> warnings = warningsOn(shown.study());
               !warnings.empty()) {
        page.verdict = {ofCurrentRun(shown, warnings.back())};
    } else if (const SizeFit& fit = (scalings[shown.current].*quantity).power(); fit.exponent()) {
        page.verdict = {ofCurrentRun(shown, describeExponent(symbol, fit) + '.')};
        page.verdictDetail = kSystematicMeaning;
    }
    return page;
}

} // namespace clusterflip
