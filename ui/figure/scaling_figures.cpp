#include "analysis/li_sokal.h"
#include "figure/line_plot.h"
#include "figure/scaling_page.h"
#include "figure/size_plot.h"
#include "figure/study_figure.h"
#include "model/number_text.h"
#include "report/describe.h"
#include "report/estimate_text.h"
#include "report/fit_output.h"
#include "report/scaling_output.h"
#include "style/rich_text.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <array>
#include <set>

namespace clusterflip {
namespace {

using AnsatzNames = std::set<std::string, std::less<>>;

AnsatzNames parseFits(std::string_view text, const std::string& flag) {
    AnsatzNames names;
    for (const std::string_view name : split(text, ',')) {
        if (name != "none") {
            names.emplace(findNamed(ansaetze(), name, flag, "Ansatz").name);
        }
    }
    return names;
}

/// The forms that are fitted to this quantity for any of the runs.
Choices formsOf(const Overlay& shown, Fitted Scaling::*quantity) {
    Choices forms;
    std::set<const Ansatz*> seen;
    for (const Run& run : shown.runs) {
        // A study with no sizes has the same forms, and costs no fit.
        const Scaling empty = analyseScaling({.parameters = run.parameters});
        for (const FitScan& scan : (empty.*quantity).scans) {
            if (const Ansatz& form = *scan.best().ansatz; seen.insert(&form).second) {
                forms.push_back({std::string(form.name), shown.runs.size() > 1
                                                             ? std::string(form.formula)
                                                             : describeFormula(scan.best())});
            }
        }
    }
    return forms;
}

Setting<AnsatzNames> fitsSetting(Fitted Scaling::*quantity, const std::string& name,
                                 AnySetting declared) {
    declared.valueName = "NAME,...";
    declared.inForce = [quantity](const FigureInputs& in, const std::string& chosen) {
        std::string text;
        for (const Choice& form : formsOf(in.shown, quantity)) {
            text += parseFits(chosen, {}).contains(form.text) ? ',' + form.text : "";
        }
        return text.empty() ? "none" : text.substr(1);
    };
    declared.control = {Control::Ticks, name, "Fits",
                        "Which fitted formulas are drawn. The tables list every formula for which "
                        "there are enough sizes to test the fit.",
                        [quantity](const FigureInputs& in) { return formsOf(in.shown, quantity); }};
    return {parseFits, std::move(declared)};
}

const Setting<AnsatzNames> kTauFits =
    fitsSetting(&Scaling::tau, "Fits",
                {.flag = "fits",
                 .usual = "power,exponential",
                 .help = "Which fits to draw: none, or any of " + listNames(ansaetze())});
const Setting<AnsatzNames> kRatioFits =
    fitsSetting(&Scaling::tauOverHeat, "Fits of the ratio",
                {.flag = "ratio-fits",
                 .usual = "power,log",
                 .help = "As --fits, but only for the figure li-sokal",
                 .alsoSetBy = &kTauFits});

/// The flag --omega, for a figure that draws these fits.
Setting<double> omegaOf(const Setting<AnsatzNames>& fits, const char* name) {
    Setting<double> omega = omegaSetting();
    omega.appliesTo = [&fits](const FigureInputs& in) {
        return in.view[fits].contains("power-correction");
    };
    omega.idleWith = "a figure that does not draw the fit power-correction";
    omega.control = {Control::List,
                     name,
                     "ω",
                     "The fit A·L^p·(1 + B·L^−ω) keeps ω fixed.",
                     always({{"0.5", "0.5"}, {"0.83", "0.83"}, {"1", "1"}, {"2", "2"}}),
                     Control::UnderFigure,
                     true};
    return omega;
}

const Setting<double> kTauOmega = omegaOf(kTauFits, "Exponent of the correction");
const Setting<double> kRatioOmega = omegaOf(kRatioFits, "Exponent of the ratio's correction");

/// Says which of the fits that were asked for are not drawn.
void warnOfFits(const FigureInputs& in, const Setting<AnsatzNames>& fits, const Fitted& current,
                FigurePage& page) {
    const std::string& flag = (in.view.text(fits) == in.view.text(kTauFits) ? kTauFits : fits).flag;
    for (const std::string& name : in.view.has(fits) ? in.view[fits] : AnsatzNames()) {
        std::vector<std::string_view> offered;
        for (const FitScan& scan : current.scans) {
            if (const SizeFit& fit = scan.best();
                offered.emplace_back(fit.ansatz->name) == name && fit.parameters.empty()) {
                page.warnings.push_back(
                    fmt::format("--{}: '{}' is not drawn: {}", flag, name, fit.problem));
            }
        }
        if (!in[fits].contains(name)) {
            page.warnings.push_back(
                fmt::format("--{}: '{}' is not a fit of this figure, which has {}", flag, name,
                            fmt::join(offered, ", ")));
        }
    }
}

/// Leaves out the table of fits and its footnotes, so that a table of sizes stands alone.
void dropFitTable(FigurePage& page) {
    page.tables.pop_back();
    page.footnotes.clear();
}

/// Puts a table of each run's sizes above the table of fits.
void addSizeTable(FigurePage& page, const Overlay& shown,
                  const std::function<Table(std::size_t run)>& tableOf) {
    Table& table = *page.tables.insert(page.tables.begin(), {.namesOwners = shown.several()});
    for (std::size_t run = 0; run < shown.runs.size(); ++run) {
        table.append(tableOf(run), shown.runs[run].name);
    }
}

/// The power law's exponent goes by `symbol`.
QString labelOf(const SizeFit& fit, const std::string& symbol) {
    const bool isPower = fit.ansatz == &powerLaw();
    const std::string name = isPower                           ? symbol
                             : fit.ansatz->exponent == "Delta" ? "Δ"
                                                               : std::string(fit.ansatz->exponent);
    return toQt(isPower ? "A·L^" + symbol : describeFormula(fit)).replace(u'·', u' ') +
           (fit.exponent() ? ", " + exponentLabel(name, fit) : markOf(fit));
}

/// Describes a fit in the detail that a legend has no room for.
std::string noteOn(const SizeFit& fit) {
    return fmt::format(
        "{} over L = {}: {}{}", describeFormula(fit), describeRange(fit),
        fit.level ? fmt::format("{}, level {}", describeParameters(fit), describeLevel(*fit.level))
                  : fit.problem,
        fit.systematic ? "; with both errors, p = " + exponentWithErrors(fit) : "");
}

/// Colour is for sizes or runs, so the forms differ in their dashes, and after three are paler.
SeriesStyle styleOfFit(std::size_t form, QRgb colour) {
    constexpr std::array kLines{Line::Solid, Line::Dashed, Line::DashDot};
    return {.colour = colour::mix(colour, colour::kPaper, form < kLines.size() ? 0 : 0.45),
            .line = kLines[form % kLines.size()]};
}

void addFits(SizePlot& plot, const Fitted& fitted, const AnsatzNames& wanted,
             const std::string& symbol, QRgb colour) {
    for (std::size_t drawn = 0; const FitScan& scan : fitted.scans) {
        if (const SizeFit& fit = scan.best(); wanted.contains(fit.ansatz->name)) {
            plot.addFit(fmt::format("fit_{}", fit.ansatz->name), labelOf(fit, symbol),
                        styleOfFit(drawn++, colour), fit);
            plot.addNote(noteOn(fit));
        }
    }
}

/// The legend has a line for each run with its exponent. Drawing several forms adds a line for each
/// form, and the dashes then stand for the form and not for the run.
void addRuns(SizePlot& plot, const Overlay& shown, std::span<const Scaling> scalings,
             Fitted Scaling::*quantity, const std::string& item, const AnsatzNames& wanted,
             const std::string& symbol) {
    std::vector<const Ansatz*> forms;
    for (const Scaling& scaling : scalings) {
        for (const FitScan& scan : (scaling.*quantity).scans) {
            if (const Ansatz* form = scan.best().ansatz;
                wanted.contains(form->name) && std::count(forms.begin(), forms.end(), form) == 0) {
                forms.push_back(form);
            }
        }
    }
    for (std::size_t index = 0; const Run& run : shown.runs) {
        const Regime regime = scalings[index].z.regime;
        const Fitted& fitted = scalings[index++].*quantity;
        SeriesStyle key = plot.turnTo(run);
        key.line = forms.size() > 1 ? Line::Solid : key.line;
        QString label = labelOf(run);
        for (const FitScan& scan : fitted.scans) {
            const SizeFit& fit = scan.best();
            const auto form = std::find(forms.begin(), forms.end(), fit.ansatz);
            if (form == forms.end()) {
                continue;
            }
            plot.addFit(fmt::format("fit_{}", fit.ansatz->name), {},
                        forms.size() > 1 ? styleOfFit(form - forms.begin(), key.colour) : key, fit);
            plot.addNote(run.name + ": " + noteOn(fit));
            if (form == forms.begin() && fit.exponent() && fit.ansatz->name.starts_with("power")) {
                label += ": " + exponentLabel(symbolIn(regime, symbol), fit);
            }
        }
        plot.addKey(nameOf(run), label, key);
        plot.addSizes(item, fitted.points);
    }
    for (std::size_t form = 0; form < forms.size(); ++form) {
        if (forms[form] != &powerLaw()) {
            plot.addKey("fit_" + toQt(forms[form]->name),
                        toQt(forms[form]->formula).replace(u'·', u' '),
                        styleOfFit(form, colour::kFaintInk));
        }
    }
}

void addLeastSlope(SizePlot& plot, const Fitted& fitted, const std::optional<LeastSlope>& least) {
    if (least) {
        addSlope(plot, fitted.points.usable, least->item, least->label, least->slope,
                 {.colour = colour::kFaintInk, .line = Line::DashDot});
    }
}

void addPublished(SizePlot& plot, const Fitted& fitted, const PublishedFit& paper,
                  std::string_view symbol) {
    addSlope(plot, fitted.points.usable, "published_slope",
             fmt::format("{}, {} = {}", kPaperCitation, symbol, asPrinted(paper)),
             paper.estimate.value, {.colour = colour::kFaintInk, .line = Line::Dotted});
    plot.addNote(fmt::format(
        "The published slope is drawn through the point of the largest size. It is from {}.",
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

/// What is known or expected of this series' τ_int.
void addExpectations(SizePlot& plot, const Run& run, const Scaling& scaling, RhoOf series) {
    const Recipe& recipe = run.parameters.recipe;
    if (const PublishedModel* paper = publishedFor(recipe);
        paper != nullptr && series == kOfEnergy) {
        addPublished(plot, scaling.tau, paper->z, "z");
    }
    addLeastSlope(plot, scaling.tau, leastSlopeOf(run, scaling, series));
    if (series == kOfEnergy) {
        addBound(plot, run, [](Estimate bound, const SizeResult& /*size*/) { return bound; });
    }
}

FigurePage tauPage(const FigureInputs& in) {
    const Overlay& shown = in.shown;
    const RhoOf series = in[setting::kObservable];
    const std::string item(series->tauName);
    const std::vector<Scaling> scalings = scalingsOf(in, series, in[kTauOmega]);
    SizePlot plot = scalingPlot(in, scalings);
    if (shown.runs.size() > 1) {
        addRuns(plot, shown, scalings, &Scaling::tau, item, in[kTauFits], "z");
    } else {
        const Scaling& scaling = scalings.front();
        addFits(plot, scaling.tau, in[kTauFits], symbolIn(scaling.z.regime, "z"),
                plot.turnTo(shown.study()).colour);
        addExpectations(plot, shown.study(), scaling, series);
        plot.addSizes(item, scaling.tau.points);
    }
    FigurePage page = scalingPage(
        std::move(plot).finish("τ_int" + ofSeries(series) + " (sweeps)", true, kNoTauYet), shown,
        scalings, &Scaling::tau, "z");
    if (const DynamicExponent& z = scalings[shown.current].z;
        z.fit && z.ofSlowest && series == kOfEnergy) {
        page.verdict = {
            ofCurrentRun(shown, fmt::format("The energy is not the slowest mode. That mode has {}.",
                                            describeExponent("z", *z.fit)))};
    }
    warnOfFits(in, kTauFits, scalings[shown.current].tau, page);
    return page;
}

FigurePage liSokalPage(const FigureInputs& in) {
    const Overlay& shown = in.shown;
    const std::vector<Scaling> scalings = scalingsOf(in, kOfEnergy, in[kRatioOmega]);
    const std::string item = "tau_int_over_specific_heat";
    SizePlot plot = scalingPlot(in, scalings);
    if (shown.runs.size() > 1) {
        addRuns(plot, shown, scalings, &Scaling::tauOverHeat, item, in[kRatioFits], "p");
    } else {
        const Fitted& ratio = scalings.front().tauOverHeat;
        addFits(plot, ratio, in[kRatioFits], symbolIn(scalings.front().z.regime, "p"),
                plot.turnTo(shown.study()).colour);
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
    FigurePage page = scalingPage(std::move(plot).finish("τ_int/C_H", false, kNoTauYet), shown,
                                  scalings, &Scaling::tauOverHeat, "p");
    addSizeTable(page, shown, [&](std::size_t run) { return liSokalTable(shown.runs[run]); });
    if (in.view[kRatioFits].empty()) {
        dropFitTable(page);
    }
    warnOfFits(in, kRatioFits, scalings[shown.current].tauOverHeat, page);
    return page;
}

FigurePage heatPage(const FigureInputs& in) {
    const Overlay& shown = in.shown;
    const std::vector<Scaling> scalings = scalingsOf(in);
    SizePlot plot = scalingPlot(in, scalings);
    if (shown.runs.size() > 1) {
        addRuns(plot, shown, scalings, &Scaling::heat, "specific_heat", {"power", "limit"}, "x");
    } else {
        const Scaling& scaling = scalings.front();
        const bool hasLimit = scaling.critical && scaling.critical->heatHasLimit();
        const bool hidesExact = hidesExactValues(in.view);
        addFits(plot, scaling.heat,
                hidesExact ? AnsatzNames()
                : hasLimit ? AnsatzNames{"limit"}
                           : AnsatzNames{"power", "log"},
                "x", plot.turnTo(shown.study()).colour);
        if (!hasLimit && !hidesExact) {
            addLeastSlope(plot, scaling.heat, leastSlopeOf(shown.study(), scaling, kOfEnergy));
        }
        plot.addSizes("specific_heat", scaling.heat.points);
    }
    FigurePage page = scalingPage(std::move(plot).finish("C_H", true, kNoTauYet), shown, scalings,
                                  &Scaling::heat, "x");
    if (hidesExactValues(in.view)) {
        page.verdict = {"Point at a marker for its value. The tables have the fits."};
    }
    return page;
}

FigurePage tauExpPage(const FigureInputs& in) {
    const Overlay& shown = in.shown;
    const std::vector<Scaling> scalings = scalingsOf(in);
    SizePlot plot = scalingPlot(in, scalings);
    const std::vector<int> sizes = Styles(shown).sizes();
    plot.addCurve("exponential", "one exponential",
                  {.colour = colour::kFaintInk, .line = Line::Dashed}, sizes.front() / 1.25,
                  sizes.back() * 1.25, [](double /*L*/) { return 1; });
    plot.include(1);
    for (std::size_t index = 0; const Scaling& scaling : scalings) {
        const Run& run = shown.runs[index++];
        const SeriesStyle line = plot.turnTo(run);
        if (scalings.size() > 1) {
            plot.addKey(nameOf(run),
                        labelOf(run) +
                            (scaling.pE ? toQt(": p_E = " + formatEstimate(scaling.pE)) : ""),
                        line);
            plot.addSizes("early", scaling.earlyRatio);
        } else {
            plot.addPoints("deep", "far τ_exp",
                           {.colour = colour::mix(line.colour, colour::kPaper, 0.6),
                            .marker = 1,
                            .markerScale = 0.8},
                           scaling.deepRatio);
            plot.addPoints("early", "early τ_exp", {.colour = line.colour, .marker = 0},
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
    const QString whyEmpty = toQt(fmt::format("τ_exp needs a run of {} τ_int.", kLeastTausForTail));
    FigurePage page =
        scalingPage(std::move(plot).finish(
                        scalings.size() > 1 ? "τ_int/early τ_exp" : "τ_int/τ_exp", false, whyEmpty),
                    shown, scalings, &Scaling::tauExp, "z_exp");
    addSizeTable(page, shown, [&](std::size_t run) {
        return tailTable(shown.runs[run], scalings[run].collapse);
    });
    page.footnotes.back() =
        "distance: how far a size's ρ is from the common curve of the others. The early τ_exp is "
        "fitted to the times t ≥ τ_int, and gives z_exp and p_E.";
    const Scaling& current = scalings[shown.current];
    page.verdict = {ofCurrentRun(
        shown, scalingCaveat(current).value_or(describeExponentialTimes(current) + '.'))};
    return page;
}

constexpr std::string_view kPointsAndFits =
    "Points are measured, and lines are fitted to them. A hollow point has not yet run long enough "
    "to be used in a fit.";

} // namespace

FigureKind tauKind() {
    return {
        .name = "tau",
        .title = "τ against L",
        .topic = "Dynamic exponent",
        .tip = kPointsAndFits,
        .hint =
            "At a critical point the slope is z. The error after ± allows for its drift with L.",
        .settings = {&setting::kObservable, &setting::kLmin, &setting::kLmax, &kTauOmega,
                     &kTauFits},
        .make = tauPage};
}

FigureKind liSokalKind() {
    return {.name = "li-sokal",
            .title = "Li–Sokal ratio",
            .topic = "Li–Sokal bound",
            .tip = kPointsAndFits,
            .hint = "If τ_int grows no faster than C_H, this ratio levels off as L grows.",
            .settings = {&setting::kLmin, &setting::kLmax, &kRatioOmega, &kRatioFits},
            .make = liSokalPage};
}

FigureKind tauExpKind() {
    return {.name = "tau-exp",
            .title = "Exponential time",
            .topic = "Exponential time",
            .tip = kPointsAndFits,
            .settings = {&setting::kLmin, &setting::kLmax},
            .make = tauExpPage};
}

FigureKind heatKind() {
    return {.name = "specific-heat",
            .title = "Specific heat against L",
            .topic = "Specific heat",
            .tip = kPointsAndFits,
            .hint = "The slope tends to α/ν, or to 0 where that is negative.",
            .settings = {&setting::kLmin, &setting::kLmax, &setting::kExact},
            .make = heatPage};
}

} // namespace clusterflip
