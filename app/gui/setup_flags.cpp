#include "gui/setup_flags.h"

#include "export/exportable.h"
#include "figure/figure_edits.h"
#include "options/output_options.h"

#include <fmt/format.h>

#include <algorithm>

namespace clusterflip {
namespace {

Setup checkedSetup(const View& view, const Parameters& parameters, bool hasScan) {
    Setup setup = setupOf(view, parameters, hasScan);
    if (setup.figure != "all") {
        findNamed(exportKinds(), setup.figure, "figure");
    }
    return setup;
}

} // namespace

void addViewFlags(Command program, View& view) {
    const auto add = [&](const std::string& flag, const std::string& valueName,
                         const std::string& help) {
        program.addOption(
            "--" + flag, valueName, [&view, flag](const std::string& text) { view[flag] = text; },
            help);
    };
    add("figure", "NAME",
        "What to export, or to show first: " + listNames(exportKinds()) +
            ", all (default: the first)");
    add("observable", "energy|m2", "Whose ρ to plot (default energy)");
    add("unscaled", "", "Plot ρ against t, not t/τ_int");
    add("linear", "", "Plot ρ on a linear axis");
    add("lmin", "L", kLminHelp);
    add("fits", "NAME,...", "Which fits to draw: none, or any of " + listNames(ansaetze()));
    add("ratio-fits", "NAME,...", "The same for the Li–Sokal ratio alone");
    add("tables", "", "Show the tables of the fits in place of their plot");
    add("trace-L", "L", "The size to trace (default: the smallest)");
    add("against", "NAME", "The algorithm to compare with (default metropolis)");
    add("cpu-time", "", "Compare in CPU seconds a sample, not in sweeps");
    add("cost-of", "energy|m2", "Whose τ_int to compare (default: as --observable)");
    add("units", "paper|textbook", kUnitsHelp);
    add("quantity", "NAME", "What a curve or a static collapse shows (default specific_heat)");
    add("exact", "NAME",
        "Exact answers beside curves: " + listNames(kExact) + " (default infinite)");
    add("guess", "X,NU,POWER",
        "The critical point, ν and power of L of a static collapse (default: the best fit)");
    add("xlim", "A:B", "The range of the figure's x axis");
    add("ylim", "A:B", "That of its y axis");
    add("xscale", "linear|log", "The scale of its x axis");
    add("yscale", "linear|log", "That of its y axis");
    add("title", "TEXT", "Its title, as plain text");
    add("xlabel", "TEXT", "The label of its x axis");
    add("ylabel", "TEXT", "That of its y axis");
    add("legend", "PLACE", listNames(kLegendPlaces) + " (default: where it covers nothing)");
    add("hide", "NAME,...", "Series to leave out, such as L=16 or fit_power");
    add("grid", "", "Draw a grid");
    add("region", "J,K:J,K", "Corners of the phase diagram");
    add("scan", "QUANTITY",
        "Map this of a scan, such as specific_heat; it scans the phase diagram if there is none");
    add("scan-L", "L", "The size of that scan (default 16)");
    add("scan-region", "J,K:J,K", "Its corners (default: the diagram's)");
    add("show-L", "L", "The size of the lattice on show (default 64)");
    add("pace", "N", "Its sweeps a second (default 3)");
    add("drive", "NAME", "What its field does: " + listNames(kDrives) + " (default steady)");
    add("view", "NAME", listNames(kColourings) + " (default outlines)");
    add("layer", "NAME", "Ashkin–Teller spins to show: " + listNames(kSpinLayers));
    add("bonds", "", "Draw the occupied bonds on the lattice");
    add("cluster-layer", "1|2", "Which of the two kinds of Ashkin–Teller cluster");
    add("slice", "Z,W", "The plane on show, in 3 and 4 dimensions");
    add("quench", "", "Begin the lattice on show with random spins");
    add("step", "", "Begin by stepping through a sweep");
    add("panels", "NAME,...",
        "The parts of the window to show: lattice, figure, results, model, controls (default: "
        "all)");
}

std::pair<Parameters, std::optional<ScanPlan>> chosenStudy(const ScanOptions& options,
                                                           const Parameters& defaults) {
    if (!options.varies()) {
        return {options.simulation().parameters(defaults), std::nullopt};
    }
    const ScanPlan plan = options.plan();
    validate(plan, options.simulation().threads());
    Parameters middle{plan.each.recipe, plan.each.sizes, defaults.stop};
    middle.recipe.model = plan.model(plan.count() / 2);
    return {middle, plan};
}

void addScan(const std::optional<ScanPlan>& plan, const View& flags, Setup& setup) {
    if (plan) {
        setup.scan = plan;
        const View usual = notebookOf(*plan).view;
        setup.figure = flags.contains("figure") ? setup.figure : usual.at("figure");
        if (usual.contains("quantity") && !flags.contains("quantity")) {
            setup.figures.lines.quantity = &observableNamed(usual.at("quantity"));
        }
    }
}

Setup setupFor(const Editor& editor, View flags) {
    const Parameters parameters = editor.study().parameters();
    const bool hasScan = editor.shownScan().has_value();
    View saved = fitting(editor.notebook().view, parameters, hasScan);
    if (flags.contains("fits")) {
        saved.erase("ratio-fits");
    }
    flags.merge(saved);
    return checkedSetup(flags, parameters, hasScan);
}

Parameters windowDefaults() {
    Parameters defaults = defaultParameters();
    defaults.stop = {.taus = 1e5};
    defaults.recipe.replicas.reset();
    return defaults;
}

Scenario readScenario(const std::string& flags) {
    ScanOptions simulation;
    View view;
    readFlags(flags, [&](Command command) {
        simulation.addTo(command, windowDefaults());
        addViewFlags(command, view);
    });
    const auto [parameters, plan] = chosenStudy(simulation, windowDefaults());
    Scenario scenario{parameters, checkedSetup(view, parameters, false)};
    addScan(plan, view, scenario.setup);
    return scenario;
}

} // namespace clusterflip
