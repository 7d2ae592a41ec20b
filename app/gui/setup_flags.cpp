#include "gui/setup_flags.h"

#include "export/exportable.h"
#include "options/output_options.h"
#include "options/simulation_options.h"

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
    add("region", "J,K:J,K", "Corners of the phase diagram");
    add("scan", "QUANTITY",
        "Map this of a scan, such as specific_heat; it scans the phase diagram if there is none");
    add("scan-L", "L", "The size of that scan (default 16)");
    add("scan-region", "J,K:J,K", "Its corners (default: the diagram's)");
    add("show-L", "L", "The size of the lattice on show (default 64)");
    add("pace", "N", "Its sweeps a second (default 3)");
    add("view", "NAME", listNames(kColourings) + " (default outlines)");
    add("layer", "NAME", "Ashkin–Teller spins to show: " + listNames(kSpinLayers));
    add("cluster-layer", "1|2", "Which of the two kinds of Ashkin–Teller cluster");
    add("slice", "Z,W", "The plane on show, in 3 and 4 dimensions");
    add("quench", "", "Begin the lattice on show with random spins");
    add("step", "", "Begin by stepping through a sweep");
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
    return defaults;
}

Scenario readScenario(const std::string& flags) {
    SimulationOptions simulation;
    View view;
    readFlags(flags, [&](Command command) {
        simulation.addTo(command, windowDefaults());
        addViewFlags(command, view);
    });
    const Parameters parameters = simulation.parameters();
    return {parameters, checkedSetup(view, parameters, false)};
}

} // namespace clusterflip
