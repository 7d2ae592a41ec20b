#include "tabs/setup.h"

#include "figure/figure_edits.h"
#include "model/number_text.h"

#include <fmt/format.h>

#include <algorithm>

namespace clusterflip {
namespace {

/// Reads the values of a view. All of it throws InputError.
class ViewReader {
public:
    explicit ViewReader(const View& view) : view_(view) {}

    [[nodiscard]] bool has(const std::string& flag) const { return view_.contains(flag); }
    [[nodiscard]] std::string text(const std::string& flag, const std::string& otherwise) const {
        return has(flag) ? view_.at(flag) : otherwise;
    }
    [[nodiscard]] bool isOn(const std::string& flag) const {
        return text(flag, "false") != "false";
    }
    [[nodiscard]] int integer(const std::string& flag, int otherwise) const {
        return has(flag) ? parseInt(view_.at(flag), flag) : otherwise;
    }

    [[nodiscard]] PlaneRegion region(const std::string& flag, const PlaneRegion& otherwise) const {
        if (!has(flag)) {
            return otherwise;
        }
        const auto [low, high] = parsePlanePoints(view_.at(flag), flag);
        if (!canBeShown({low, high})) {
            throw InputError(flag, "give the lower left and upper right corners, with J from 0 to "
                                   "2 and K from -2 to 2");
        }
        return {low, high};
    }

    [[nodiscard]] AnsatzNames fits(const std::string& flag, const AnsatzNames& otherwise) const {
        if (!has(flag)) {
            return otherwise;
        }
        AnsatzNames names;
        for (const std::string_view name : split(view_.at(flag), ',')) {
            if (name != "none") {
                names.emplace(findNamed(ansaetze(), name, flag, "Ansatz").name);
            }
        }
        return names;
    }

private:
    const View& view_;
};

constexpr std::array<NamedValue<RhoOf>, 2> kCorrelated{
    {{"energy", RhoOf::Energy}, {"m2", RhoOf::MSquared}}};

LineOptions readLineOptions(const ViewReader& view) {
    LineOptions options;
    options.quantity =
        &findNamed(observables(), view.text("quantity", options.quantity->name), "quantity");
    options.exact = findNamed(kExact, view.text("exact", "infinite"), "exact", "choice").value;
    if (const std::string text = view.text("guess", ""); !text.empty()) {
        const std::vector<std::string_view> parts = split(text, ',');
        if (parts.size() != 3 || parseReal(parts[1], "guess") < 0.1 ||
            std::abs(parseReal(parts[2], "guess")) > 10) {
            throw InputError("guess", "give the critical point, a ν of 0.1 or more, and the "
                                      "quantity's power of L, such as 2.269,1,-0.125");
        }
        options.guess = {parseReal(parts[0], "guess"), parseReal(parts[1], "guess"),
                         parseReal(parts[2], "guess")};
    }
    return options;
}

FigureOptions readFigureOptions(const ViewReader& view, const std::vector<int>& sizes) {
    const int traceL = view.integer("trace-L", sizes.front());
    if (!std::binary_search(sizes.begin(), sizes.end(), traceL)) {
        throw InputError("trace-L", "give one of the sizes in --L");
    }
    const ScalingOptions usual;
    return {
        .collapse = {view.isOn("unscaled") ? 0.0 : 1.0, !view.isOn("linear"),
                     findNamed(kCorrelated, view.text("observable", "energy"), "observable").value},
        .phase = {view.region("region", kUsualRegion),
                  &findNamed(observables(), view.text("scan", "specific_heat"), "scan",
                             "quantity")},
        .scaling = {parseLmin(view.text("lmin", "auto")), view.fits("fits", usual.tauFits),
                    view.fits("ratio-fits", view.fits("fits", usual.ratioFits))},
        .traceL = traceL,
        .cost = {view.isOn("cpu-time"),
                 findNamed(kCorrelated, view.text("cost-of", view.text("observable", "energy")),
                           "cost-of", "observable")
                     .value},
        .lines = readLineOptions(view),
        .units = findNamed(kUnits, view.text("units", "paper"), "units").value};
}

Panels readPanels(const ViewReader& view) {
    static constexpr std::array<NamedValue<bool Panels::*>, 5> kPanels{
        {{"lattice", &Panels::lattice},
         {"figure", &Panels::figure},
         {"results", &Panels::results},
         {"model", &Panels::model},
         {"controls", &Panels::controls}}};
    if (!view.has("panels")) {
        return {};
    }
    Panels panels{false, false, false, false, false};
    const std::string names = view.text("panels", "");
    for (const std::string_view name : split(names, ',')) {
        panels.*findNamed(kPanels, name, "panels", "panel").value = true;
    }
    if (!panels.lattice && !panels.figure && !panels.results) {
        throw InputError("panels", "give at least one of lattice, figure and results");
    }
    return panels;
}

DisplaySettings readDisplay(const ViewReader& view, int dim) {
    DisplaySettings settings{.L = view.integer("show-L", usualDisplaySize(dim))};
    validateDisplaySize(settings.L, dim, "show-L");
    settings.sweepsPerSecond =
        parseReal(view.text("pace", fmt::to_string(settings.sweepsPerSecond)), "pace");
    if (settings.sweepsPerSecond < kPaces.front() || settings.sweepsPerSecond > kPaces.back()) {
        throw InputError(
            "pace", fmt::format("give {} to {} sweeps a second", kPaces.front(), kPaces.back()));
    }
    settings.drive = findNamed(kDrives, view.text("drive", "steady"), "drive").value;
    PictureStyle& style = settings.style;
    style.colouring = findNamed(kColourings, view.text("view", "outlines"), "view").value;
    style.spinLayer = findNamed(kSpinLayers, view.text("layer", "all"), "layer").value;
    const std::string clusterLayer = view.text("cluster-layer", "1");
    if (clusterLayer != "1" && clusterLayer != "2") {
        throw InputError("cluster-layer", "give 1 or 2");
    }
    style.clusterLayer = clusterLayer == "2" ? 1 : 0;
    style.bonds = view.isOn("bonds");
    const std::string slice = view.text("slice", "0");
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

} // namespace

Setup setupOf(const View& view, const Parameters& parameters, bool hasScan) {
    const ViewReader flags(view);
    Setup setup{.figure = flags.text("figure", Setup().figure),
                .figures = readFigureOptions(flags, parameters.sizes),
                .display = readDisplay(flags, dimension(parameters.recipe.model)),
                .quench = flags.isOn("quench"),
                .stepping = flags.isOn("step"),
                .tables = flags.isOn("tables"),
                .panels = readPanels(flags)};
    std::vector<std::string_view> chosen;
    for (const FigureKind& kind : figureKinds()) {
        editsOf(view, kind.name); // For its objections.
        if (setup.figure == kind.name || setup.figure == "all") {
            chosen.push_back(kind.name);
        }
    }
    setup.figures.edits = editsIn(view, chosen);
    setup.units = flags.has("units") ? std::optional(setup.figures.units) : std::nullopt;
    if (flags.has("against")) {
        setup.against = withSecondAlgorithm(parameters, secondAlgorithmNamed(view.at("against")))
                            .recipe.algorithm;
    }
    if (flags.has("scan") && (!hasScan || flags.has("scan-L") || flags.has("scan-region"))) {
        const int L = flags.integer("scan-L", defaultScanPlan().each.sizes.front());
        validateDisplaySize(L, 2, "scan-L");
        setup.scan = scanPlanFor(flags.region("scan-region", setup.figures.phase.region), L,
                                 parameters.recipe.seed);
    }
    return setup;
}

View fitting(const View& view, const Parameters& parameters, bool hasScan) {
    View kept;
    for (const auto& flag : view) {
        try {
            kept.insert(flag);
            setupOf(kept, parameters, hasScan);
        } catch (const InputError&) {
            kept.erase(flag.first);
        }
    }
    return kept;
}

View viewOf(const Setup& setup, bool hasScan) {
    View view;
    const auto put = [&view](const char* flag, bool isWorthSaying, const auto& value) {
        if (isWorthSaying) {
            view[flag] = fmt::format("{}", value);
        }
    };
    const auto& [collapse, phase, scaling, traceL, cost, lines, units, edits] = setup.figures;
    view = edits;
    const auto& [L, pace, style, drive] = setup.display;
    put("figure", true, setup.figure);
    put("observable", true, nameIn(kCorrelated, collapse.observable));
    put("unscaled", collapse.scaling == 0, true);
    put("linear", !collapse.logarithmic, true);
    put("lmin", scaling.Lmin.has_value(), scaling.Lmin.value_or(0));
    put("fits", true, asText(scaling.tauFits));
    put("ratio-fits", true, asText(scaling.ratioFits));
    put("tables", setup.tables, true);
    put("trace-L", traceL > 0, traceL);
    put("against", setup.against != nullptr, setup.against != nullptr ? setup.against->name : "");
    put("cpu-time", cost.inSeconds, true);
    put("cost-of", cost.of != collapse.observable, nameIn(kCorrelated, cost.of));
    put("region", canBeShown(phase.region), asText(phase.region));
    put("scan", hasScan, phase.quantity->name);
    put("units", setup.units || units != Units::Paper, nameIn(kUnits, units));
    put("quantity", true, lines.quantity->name);
    put("exact", true, nameIn(kExact, lines.exact));
    if (const std::optional<CollapseGuess>& guess = lines.guess) {
        view["guess"] = fmt::format("{},{},{}", guess->critical, guess->nu, guess->exponent);
    }
    put("show-L", true, L);
    put("pace", true, pace);
    put("drive", drive != Drive::Steady, nameIn(kDrives, drive));
    put("view", true, nameIn(kColourings, style.colouring));
    put("layer", true, nameIn(kSpinLayers, style.spinLayer));
    put("bonds", style.bonds, true);
    put("cluster-layer", true, style.clusterLayer + 1);
    put("slice", style.slice != Slice{},
        fmt::format("{},{}", style.slice[0] % L, style.slice[1] % L));
    return view;
}

} // namespace clusterflip
