#include "figure/diagram_settings.h"
#include "figure/phase_planes.h"
#include "figure/scan_map.h"
#include "figure/study_figure.h"
#include "model/number_text.h"
#include "picture/shown_chain.h"
#include "plot/figure_edits.h"
#include "report/describe.h"
#include "report/result_columns.h"
#include "style/rich_text.h"

#include <algorithm>
#include <cmath>

namespace clusterflip {
namespace {

constexpr std::string_view kDiagramName = "phase-diagram";

/// The inputs of a diagram, apart from its region.
struct Diagram {
    Overlay shown;
    Plane plane;
    const Observable* quantity;
    DiagramData data;
};

Figure diagramOf(const Diagram& diagram, const PlaneRegion& region) {
    const auto& [shown, plane, quantity, data] = diagram;
    Figure figure = axesOf(plane, region);
    figure.sites = data.sites;
    if (const SurveySnapshot* scan = scanOn(plane, shown)) {
        addScan(*scan, *quantity, figure);
        figure.notes = warningsOf(*scan);
    }
    drawPlane(plane, region, *shown.study().parameters.recipe.algorithm, data.phases.get(), figure);
    const Styles styles(shown);
    for (const ShownLine& line : shown.lines) {
        addScanPoints(line, plane, *quantity, styles.colourOf(line), figure);
    }
    for (const Run& run : shown.runs) {
        if (const std::optional<PlanePoint> here = plane.pointOf(run.parameters.recipe.model)) {
            // A ring on paper round a dot, which shows on any cell of a scan.
            const double size = &run == &shown.study() ? 2 : 1.3;
            figure.series.push_back(
                {{},
                 {.colour = colour::kInk, .marker = 0, .markerScale = size, .fill = Fill::Hollow},
                 asData({*here})});
            figure.series.push_back({{},
                                     {.colour = styles.colourOf(run),
                                      .marker = 0,
                                      .markerScale = size / 2.2,
                                      .fill = Fill::Solid},
                                     asData({*here})});
        }
    }
    return figure;
}

FigurePage phasePage(const FigureInputs& in) {
    const Plane plane = planeOf(in);
    const Diagram diagram{in.shown, plane, in[setting::kMapped], *in.data<DiagramData>()};
    Figure figure = diagramOf(diagram, in[setting::kRegion]);
    figure.closeUp = [diagram](Span J, Span y) {
        const PlaneRegion region{{J.first, y.first}, {J.last, y.last}};
        return diagramOf(diagram, canBeShown(region) ? region : kWidestRegion);
    };
    return {.figure = figure, .phases = diagram.data.phases};
}

DiagramPlan diagramPlan(const FigureInputs& in) {
    const Plane plane = planeOf(in);
    DiagramPlan plan{plane, in[setting::kRegion]};
    if (in[setting::kOnSpins] && in.isAffectedBy(setting::kOnSpins)) {
        plan.gradient.emplace(gradientBehind(axesOf(plane, plan.region), in.view, kDiagramName))
            .plane = plane;
    }
    return plan;
}

constexpr std::array<NamedValue<bool>, 2> kBackgrounds{{{"spins", true}, {"flat", false}}};
constexpr std::array<NamedValue<bool>, 3> kPlanes{
    {{"J,K", false}, {"J,Jp", true}, {"auto", false}}};

PlaneRegion parseRegion(std::string_view text, const std::string& flag) {
    const auto [low, high] = parsePlanePoints(text, flag);
    if (!canBeShown({low, high})) {
        throw InputError(
            flag,
            "give the lower left and upper right corners, with J from 0 to 2 and K from -2 to 2");
    }
    return {low, high};
}

} // namespace

Figure axesOf(const Plane& plane, const PlaneRegion& region) {
    return {.title = toQt("Ashkin–Teller model, " + describePlane(plane)),
            .x = {"J", region.low.J, region.high.J},
            .y = {plane.symbolOfY(), region.low.y, region.high.y},
            // A legend inside the frame would have to give way to every click.
            .legend = LegendPlace::Outside,
            .isMap = true,
            .data = {.columns = {"item", "J", plane.nameOfY(), withErrors("value")}}};
}

Gradient gradientBehind(const Figure& axes, const ViewState& view, std::string_view name) {
    const Figure zoomed = edited(axes, editsOf(view.flags(), name));
    return {.x = zoomed.x.range(), .y = zoomed.y.range(), .columns = 304, .rows = 192};
}

void drawPlane(const Plane& plane, const PlaneRegion& region, const Algorithm& algorithm,
               const MeasuredPhases* measured, Figure& figure) {
    plane.K ? drawPlaneAtFixedK(plane, region, measured, figure)
            : drawSymmetricPlane(region, algorithm, figure);
    if (figure.sites) {
        // A veil of paper pales the sites, so that the curves and markers stand out.
        constexpr QRgb kVeil = 0x66ffffff;
        constexpr double kFar = 100;
        for (Series& series : figure.series) {
            series.style.colour = colour::kInk;
        }
        figure.areas.insert(figure.areas.begin(),
                            {{{-kFar, -kFar}, {kFar, -kFar}, {kFar, kFar}, {-kFar, kFar}}, kVeil});
    }
}

Plane planeOf(const FigureInputs& inputs) {
    const auto own = planeAlong(inputs.recipe().model, "Jp");
    const double K = own                 ? *own->first.K
                     : inputs.shown.scan ? inputs.shown.scan->scan().plane.K.value_or(0)
                                         : 0;
    return inputs[setting::kFixedK] ? Plane{.K = K} : Plane();
}

const SurveySnapshot* scanOn(const Plane& plane, const Overlay& shown) {
    return shown.scan && shown.scan->scan().plane.K == plane.K ? &*shown.scan : nullptr;
}

const Setting<bool> setting::kFixedK{
    oneOf(kPlanes),
    {.flag = "plane",
     .valueName = "J,K|J,Jp",
     .usual = "auto",
     .help = "The axes of the phase diagram: J and K with J′ = J, or J and J′ at the run's K",
     .inForce = [](const FigureInputs& in, const std::string& chosen) -> std::string {
         const Model& model = in.recipe().model;
         return chosen != "auto" ? chosen : isOffTheSymmetricPlane(model) ? "J,Jp" : "J,K";
     },
     .control = {Control::Pair,
                 "Plane",
                 {},
                 "The plane of J and K, in which J′ = J; or that of J and J′, at the present K.",
                 always({{"J,K", "J, K"}, {"J,Jp", "J, J′"}}),
                 Control::Elsewhere}}};

const Setting<PlaneRegion> setting::kRegion{
    parseRegion,
    {.flag = "region",
     .valueName = "J,K:J,K",
     .usual = asText(kUsualRegion),
     .help = "Corners of the phase diagram",
     // A region that reaches below 0 was meant for the plane of J and K.
     .inForce = [](const FigureInputs& in, const std::string& chosen) {
         const Plane plane = planeOf(in);
         return plane.K && parseRegion(chosen, "region").low.y < 0 ? asText(usualRegionOf(plane))
                                                                   : chosen;
     }}};

const Setting<bool> setting::kOnSpins{
    oneOf(kBackgrounds),
    {.flag = "background",
     .valueName = "spins|flat",
     .usual = "flat",
     .help = "Whether the diagram shows its phases as a live lattice or as flat colours. The "
             "window begins with spins",
     .scope = Scope::Window,
     .kept = Kept::AcrossStarts,
     .appliesTo =
         [](const FigureInputs& in) {
             const SurveySnapshot* scan = scanOn(planeOf(in), in.shown);
             return scan == nullptr || !scan->scan().isGrid();
         },
     .idleWith = "a diagram that shows a scan",
     .control = {Control::Pair,
                 "Background",
                 {},
                 "Spins: one live lattice, whose couplings vary with position as the axes say, so "
                 "that every phase forms where it belongs. Flat: one colour for each phase.",
                 always({{"spins", "Spins"}, {"flat", "Flat"}}),
                 Control::Elsewhere}}};

const Setting<const Observable*> setting::kMapped{
    parseQuantity,
    {.flag = "map",
     .valueName = "QUANTITY",
     .usual = "specific_heat",
     .help = "The quantity of a scan that colours the phase diagram",
     .alsoSetBy = &kScan,
     .control = {Control::List,
                 "Scan quantity",
                 {},
                 "A scan measures all of these at once. Grey means no value.",
                 [](const FigureInputs& in) {
                     return quantityChoices(observablesOf(
                         AshkinTeller{},
                         in.shown.scan && in.shown.scan->scan().each.recipe.geometry));
                 },
                 Control::Elsewhere}}};

const Setting<std::optional<const Observable*>> setting::kScan{
    unlessEmpty(parseQuantity),
    {.flag = "scan",
     .valueName = "QUANTITY",
     .help = "As --map, and scan the phase diagram if there is no scan yet",
     .scope = Scope::Window,
     .kept = Kept::Never}};

const Setting<std::optional<int>> setting::kScanL{
    unlessEmpty([](std::string_view text, const std::string& flag) {
        validateDisplaySize(parseInt(text, flag), 2, flag);
        return parseInt(text, flag);
    }),
    {.flag = "scan-L",
     .valueName = "L",
     .help = "Scan the phase diagram at this size (default 16)",
     .scope = Scope::Window,
     .kept = Kept::Never}};

const Setting<std::optional<PlaneRegion>> setting::kScanRegion{
    unlessEmpty(parseRegion),
    {.flag = "scan-region",
     .valueName = "J,K:J,K",
     .help = "Scan between these corners (default: the diagram's)",
     .scope = Scope::Window,
     .kept = Kept::Never}};

FigureKind phaseKind() {
    using namespace setting;
    return {.name = kDiagramName,
            .title = "Phase diagram",
            .source = diagramSource(diagramPlan),
            .settings = {&kFixedK, &kRegion, &kOnSpins, &kMapped, &kScan, &kScanL, &kScanRegion},
            .make = phasePage};
}

} // namespace clusterflip
