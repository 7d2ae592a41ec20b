#include "gui/setup_flags.h"

#include "export/exportable.h"
#include "model/number_text.h"
#include "options/output_options.h"
#include "options/simulation_options.h"

#include <fmt/format.h>

#include <algorithm>

namespace clusterflip {
namespace {

PlaneRegion parseRegion(const OptionText& text, const std::string& setting,
                        const PlaneRegion& otherwise) {
    if (!text) {
        return otherwise;
    }
    const auto [low, high] = parsePlanePoints(*text, setting);
    // Corners that a figure gives as its own are rounded.
    constexpr double kRounding = 0.001;
    const PlaneRegion allowed{{kWidestRegion.low.J, kWidestRegion.low.K - kRounding},
                              {kWidestRegion.high.J + kRounding, kWidestRegion.high.K + kRounding}};
    if (!allowed.contains(low) || !allowed.contains(high) ||
        std::min(high.J - low.J, high.K - low.K) < kNarrowestRegion - kRounding) {
        throw InputError(
            setting,
            "give the lower left and upper right corners, with J from 0 to 2 and K from -2 to 2");
    }
    return {low, high};
}

} // namespace

void SetupFlags::addTo(Command program) {
    program.addOption("--figure", "NAME", figure_,
                      "What to export, or to show first: " + listNames(exportKinds()) +
                          ", all (default: the first)");
    program.addOption("--observable", "energy|m2", observable_, "Whose ρ to plot (default energy)");
    program.addSwitch("--unscaled", unscaled_, "Plot ρ against t, not t/τ_int");
    program.addSwitch("--linear", linear_, "Plot ρ on a linear axis");
    OutputOptions::addLminTo(program, Lmin_);
    program.addOption("--fits", "NAME,...", fits_,
                      "Which fits to draw: none, or any of " + listNames(ansaetze()));
    program.addOption("--trace-L", "L", traceL_, "The size to trace (default: the smallest)");
    second_.addTo(program);
    program.addSwitch("--cpu-time", cpuTime_, "Compare in CPU seconds a sample, not in sweeps");
    program.addOption("--region", "J,K:J,K", region_, "Corners of the phase diagram");
    program.addOption("--scan", "QUANTITY", scan_,
                      "Scan the phase diagram, and map this, such as specific_heat");
    program.addOption("--scan-L", "L", scanL_, "The size of that scan (default 16)");
    program.addOption("--scan-region", "J,K:J,K", scanRegion_,
                      "Its corners (default: the diagram's)");
    program.addOption("--show-L", "L", showL_, "The size of the lattice on show (default 64)");
    program.addOption("--pace", "N", pace_, "Its sweeps a second (default 3)");
    program.addOption("--view", "NAME", view_, listNames(kColourings) + " (default outlines)");
    program.addOption("--layer", "NAME", layer_,
                      "Ashkin–Teller spins to show: " + listNames(kSpinLayers));
    program.addOption("--cluster-layer", "1|2", clusterLayer_,
                      "Which of the two kinds of Ashkin–Teller cluster");
    program.addOption("--slice", "Z,W", slice_, "The plane on show, in 3 and 4 dimensions");
    program.addSwitch("--quench", quench_, "Begin the lattice on show with random spins");
    program.addSwitch("--step", step_, "Begin by stepping through a sweep");
}

std::string SetupFlags::figure() const {
    return figure_ == "all"
               ? *figure_
               : std::string(
                     findNamed(exportKinds(), figure_.value_or(Setup().figure), "figure").name);
}

ScalingOptions SetupFlags::scaling() const {
    ScalingOptions options{OutputOptions::parseLmin(Lmin_)};
    if (fits_) {
        AnsatzNames names;
        for (const std::string_view name : split(*fits_, ',')) {
            if (name != "none") {
                names.emplace(findNamed(ansaetze(), name, "fits", "Ansatz").name);
            }
        }
        options.tauFits = options.ratioFits = names;
    }
    return options;
}

FigureOptions SetupFlags::figureOptions(const Parameters& parameters) const {
    static constexpr std::array<NamedValue<RhoOf>, 2> kObservables{
        {{"energy", RhoOf::Energy}, {"m2", RhoOf::MSquared}}};
    const std::vector<int>& sizes = parameters.sizes;
    const int traceL = parseIfGiven(traceL_, parseInt, "trace-L").value_or(sizes.front());
    if (!std::binary_search(sizes.begin(), sizes.end(), traceL)) {
        throw InputError("trace-L", "give one of the sizes in --L");
    }
    return {
        .collapse = {unscaled_ ? 0.0 : 1.0, !linear_,
                     findNamed(kObservables, observable_.value_or("energy"), "observable").value},
        .phase = {parseRegion(region_, "region", kUsualRegion),
                  &findNamed(observables(), scan_.value_or("specific_heat"), "scan", "quantity")},
        .scaling = scaling(),
        .traceL = traceL,
        .cost = cpuTime_ ? Cost::Seconds : Cost::Sweeps};
}

std::optional<ScanPlan> SetupFlags::scan(const Parameters& parameters) const {
    if (!scan_) {
        return std::nullopt;
    }
    const PlaneRegion region =
        parseRegion(scanRegion_, "scan-region", parseRegion(region_, "region", kUsualRegion));
    const int L =
        parseIfGiven(scanL_, parseInt, "scan-L").value_or(defaultScanPlan().each.sizes.front());
    validateDisplaySize(L, 2, "scan-L");
    return scanPlanFor(region, L, parameters.recipe.seed);
}

DisplaySettings SetupFlags::display(int dim) const {
    DisplaySettings settings{
        .L = parseIfGiven(showL_, parseInt, "show-L").value_or(usualDisplaySize(dim))};
    validateDisplaySize(settings.L, dim, "show-L");
    settings.sweepsPerSecond =
        parseIfGiven(pace_, parseReal, "pace").value_or(settings.sweepsPerSecond);
    if (settings.sweepsPerSecond < kPaces.front() || settings.sweepsPerSecond > kPaces.back()) {
        throw InputError(
            "pace", fmt::format("give {} to {} sweeps a second", kPaces.front(), kPaces.back()));
    }
    PictureStyle& style = settings.style;
    style.colouring = findNamed(kColourings, view_.value_or("outlines"), "view").value;
    style.spinLayer = findNamed(kSpinLayers, layer_.value_or("all"), "layer").value;
    if (clusterLayer_ && clusterLayer_ != "1" && clusterLayer_ != "2") {
        throw InputError("cluster-layer", "give 1 or 2");
    }
    style.clusterLayer = clusterLayer_ == "2" ? 1 : 0;
    const std::string slice = slice_.value_or("0");
    for (std::size_t axis = 0; const std::string_view part : split(slice, ',')) {
        const int position = parseInt(part, "slice");
        if (axis == style.slice.size() || position < 0 || position >= settings.L) {
            throw InputError("slice",
                             fmt::format("give z, or z,w, each from 0 to {}", settings.L - 1));
        }
        style.slice[axis++] = position;
    }
    return settings;
}

Setup SetupFlags::setup(const Parameters& parameters) const {
    return {figure(),
            figureOptions(parameters),
            second_.given() ? second_.beside(parameters).recipe.algorithm : nullptr,
            scan(parameters),
            display(dimension(parameters.recipe.model)),
            quench_,
            step_};
}

Parameters windowDefaults() {
    Parameters defaults = defaultParameters();
    defaults.stop = {.taus = 1e5};
    return defaults;
}

Scenario readScenario(const std::string& flags) {
    SimulationOptions simulation;
    SetupFlags shown;
    readFlags(flags, [&](Command command) {
        simulation.addTo(command, windowDefaults());
        shown.addTo(command);
    });
    const Parameters parameters = simulation.parameters();
    return {parameters, shown.setup(parameters)};
}

} // namespace clusterflip
