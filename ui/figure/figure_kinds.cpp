#include "figure/figure_kinds.h"

#include "model/number_text.h"
#include "plot/ticks.h"
#include "style/rich_text.h"

#include <fmt/format.h>

#include <algorithm>

namespace clusterflip {
namespace {

/// Says what a figure will show once it has what it lacks.
QString promiseOf(const FigureKind& kind, Lack lack) {
    QString title = toQt(kind.title);
    title[0] = title[0].toLower();
    return QString("The %1 will be plotted here, %2.")
        .arg(title, lack == Lack::Quench ? "after a quench of the lattice on show"
                                         : "once a run has measured the geometry of the clusters");
}

/// The page that says why there is nothing to draw, if that is so.
std::optional<FigurePage> pageWithoutData(const FigureKind& kind, const FigureInputs& inputs) {
    if (const std::optional<Absence> absence = kind.source.absence(inputs)) {
        return FigurePage{.figure = {.placeholder = toQt(absence->placeholder)},
                          .hints = absence->hints,
                          .lack = kind.source.usualLine != UsualLine::None ? Lack::Line
                                                                           : Lack::Nothing};
    }
    const char* objection = kind.objection(recipeOf(kind.source, inputs));
    const Lack lack = objection != nullptr ? Lack::Nothing : kind.lack(inputs);
    if (objection == nullptr && lack == Lack::Nothing) {
        return std::nullopt;
    }
    return FigurePage{.figure = {.name = std::string(kind.name),
                                 .placeholder = objection != nullptr ? asLabel(objection)
                                                                     : promiseOf(kind, lack)},
                      .lack = lack};
}

} // namespace

// Each kind is defined in its figure's own file, and listed below.
FigureKind overviewKind(), dynamicExponentsKind(), tableKind();
FigureKind orderHistogramKind();
FigureKind collapseKind(), tauKind(), localSlopeKind(), liSokalKind(), tauExpKind(), heatKind(),
    trendKind(), curveKind(), criticalLimitKind(), staticCollapseKind(), tauXiKind(),
    exponentsKind(), phaseKind(), traceKind(), histogramKind(), relaxationKind(),
    magnetisationKind(), hysteresisKind(), comparisonKind(), clusterKind(), correlationKind(),
    fractalKind(), coarseningKind(), latticeKind(), gradientKind(), resultsKind(), fitsKind();

std::span<const FigureTab> figureTabs() {
    static const std::vector<FigureTab> tabs{
        {.label = "&Collapse",
         .kinds = {collapseKind()},
         .verdictLines = 2,
         .verdictTip = "The energy's autocorrelation ρ is compared between the sizes at t = 0.5, "
                       "1, 2 and 3 τ_int. The percentage is the widest gap between two sizes, plus "
                       "its error. The χ² test asks whether the gaps could be noise alone.",
         .showsOneControl = true},
        {.label = "Scalin&g",
         .kinds = {tauKind(), localSlopeKind(), liSokalKind(), tauExpKind(), heatKind(),
                   trendKind()},
         .verdictTip = "What the figure shows.",
         .topicTip = "τ_int grows as L^z. Li and Sokal showed that it grows at least as fast as "
                     "the specific heat C_H. τ_exp is the decay time of the slowest mode.",
         .hasTables = true},
        {.label = "Cu&rves",
         .kinds = {curveKind(), overviewKind(), criticalLimitKind(), staticCollapseKind(),
                   tauXiKind(), dynamicExponentsKind(), exponentsKind()},
         .verdictLines = 2,
         .verdictTip =
             "The transition is found from where the Binder curves of the sizes cross, "
             "extrapolated to infinite L. Near it, the correlation length ξ grows as |T − T_c|^−ν. "
             "At the transition, the magnetisation falls as L^−β/ν, and χ grows as L^γ/ν.",
         .topicTip = "Chooses the figure. “Finite-size scaling” rescales the axes so that all "
                     "sizes fall on one curve.",
         .hasTables = true,
         .tools = FigureTab::ForLines},
        {.label = "&Phases",
         .kinds = {phaseKind()},
         .verdictLines = 0,
         .tools = FigureTab::ForTheDiagram},
        {.label = "&Energy",
         .kinds = {traceKind(), histogramKind(), orderHistogramKind(), relaxationKind()},
         .verdictTip = "What the figure shows.",
         .topicTip = "Shows the energy sweep by sweep beside its histogram, or the histogram of "
                     "the magnetisation, or the approach to equilibrium from an ordered and a "
                     "disordered start."},
        {.label = "F&ield",
         .kinds = {magnetisationKind(), hysteresisKind()},
         .verdictTip = "Only the lattice on show has a changing field. The measurements are made "
                       "at the constant field B.",
         .topicTip = "The magnetisation against time, or against the field.",
         .tools = FigureTab::ForTheField},
        {.label = "Comp&are",
         .kinds = {comparisonKind()},
         .verdictTip = "The cost of an independent sample with the second algorithm, divided by "
                       "its cost with the first."},
        {.label = "Clus&ters",
         .kinds = {clusterKind(), correlationKind(), fractalKind(), coarseningKind()},
         .verdictLines = 2,
         .verdictTip = "What the figure shows.",
         .topicTip =
             "The cluster sizes and the coarsening come from the lattice on show. The correlation "
             "function and the fractal dimension come from the measured sizes."},
        {.kinds = {latticeKind(), gradientKind(), tableKind(), resultsKind(), fitsKind()}}};
    return tabs;
}

std::span<const FigureKind> figureKinds() {
    static const std::vector<FigureKind> kinds = [] {
        std::vector<FigureKind> all;
        for (const FigureTab& tab : figureTabs()) {
            all.insert(all.end(), tab.kinds.begin(), tab.kinds.end());
        }
        return all;
    }();
    return kinds;
}

const FigureTab& tabOf(const FigureKind& kind) {
    const std::span tabs = figureTabs();
    return *std::find_if(tabs.begin(), tabs.end(), [&](const FigureTab& tab) {
        return indexOfNamed(tab.kinds, kind.name).has_value();
    });
}

const FigureKind& figureKind(std::string_view name) {
    return findNamed(figureKinds(), name, "figure");
}

const FigureKind& latticeExport() {
    return figureKind(latticeKind().name);
}

const FigureKind& resultsExport() {
    return figureKind(tableKind().name);
}

const AnySetting* FigureKind::settingFor(std::string_view flag) const {
    const auto own = std::find_if(settings.begin(), settings.end(),
                                  [=](const AnySetting* each) { return each->flag == flag; });
    return own != settings.end() ? *own : nullptr;
}

const char* describe(Lack lack) {
    return lack == Lack::Geometry ? "It needs a run that has measured the geometry (--geometry)."
                                  : "It needs a quench of the lattice on show (--quench).";
}

Settings settingsRuledOut(const FigureKind& kind, const FigureInputs& inputs) {
    Settings ruledOut;
    for (const AnySetting* each : kind.settings) {
        if (each->scope == Scope::Figure && each->control.look == Control::List &&
            inputs.view.has(*each) && inputs.isAffectedBy(*each) &&
            inputs.text(*each) != inputs.view.text(*each)) {
            ruledOut.push_back(each);
        }
    }
    return ruledOut;
}

FigureInputs withData(const FigureKind& kind, FigureInputs inputs) {
    if (kind.source.prepare && !pageWithoutData(kind, inputs)) {
        inputs.prepared = kind.source.prepare(inputs);
    }
    return inputs;
}

FigurePage pageOf(const FigureKind& kind, const FigureInputs& inputs) {
    if (std::optional<FigurePage> page = pageWithoutData(kind, inputs)) {
        return *std::move(page);
    }
    if (kind.source.prepare && !inputs.prepared.has_value()) {
        return {{.placeholder = "Working…"}};
    }
    FigurePage page = kind.make(inputs);
    page.figure.name = kind.name;
    if (!page.figure.holdsStill) {
        widenForErrorBars(page.figure);
    }
    for (const AnySetting* each : settingsRuledOut(kind, inputs)) {
        page.warnings.push_back(
            fmt::format("--{}: '{}' is not available for these data, so '{}' is used instead",
                        each->flag, inputs.view.text(*each), inputs.text(*each)));
    }
    if (page.hints.empty()) {
        const std::vector<std::string_view> lines = split(kind.hint, '\n');
        page.hints.assign(lines.begin(), lines.end());
    }
    return page;
}

} // namespace clusterflip
