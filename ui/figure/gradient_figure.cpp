#include "figure/diagram_settings.h"
#include "figure/phase_planes.h"
#include "picture/gradient_chain.h"
#include "style/rich_text.h"

namespace clusterflip {
namespace {

constexpr std::string_view kGradientName = "gradient";

bool spansAPlane(const Model& model) {
    return planeAlong(model, "Jp").has_value();
}

Figure temperatureAxes() {
    return {
        .x = {"T/T_c", kColdToHot.first, kColdToHot.last}, .y = {"height", 0, 1}, .isMap = true};
}

DiagramPlan gradientPlan(const FigureInputs& in) {
    const Model& model = in.recipe().model;
    const Plane plane = planeOf(in);
    const PlaneRegion region = in[setting::kRegion];
    Gradient gradient = gradientBehind(
        spansAPlane(model) ? axesOf(plane, region) : temperatureAxes(), in.view, kGradientName);
    gradient.seed = in.recipe().seed;
    if (spansAPlane(model)) {
        gradient.plane = plane;
    } else {
        gradient.model = factsOf(model)->atRelativeTemperature(1);
    }
    return {gradient.plane, region, gradient};
}

Table tableOfSites(const Gradient& gradient, const QImage& image) {
    Table table{.columns = gradient.plane
                               ? std::vector<TableColumn>{"x", "y", "J", "Jp", "K", "sigma", "tau"}
                               : std::vector<TableColumn>{"x", "y", "T", "state"}};
    for (int y = 0; y < gradient.rows; ++y) {
        for (int x = 0; x < gradient.columns; ++x) {
            const int state = image.pixelIndex(x, gradient.rows - 1 - y);
            const auto facts = factsOf(gradient.at(x, y));
            if (gradient.plane) {
                const auto [J, Jp, K] = facts->termFactors();
                table.rows.push_back({x, y, J, Jp, K, 1 - 2 * (state & 1), 1 - (state & 2)});
            } else {
                table.rows.push_back({x, y, facts->temperature().value(), state});
            }
        }
    }
    return table;
}

Figure gradientFigure(const DiagramPlan& plan, const DiagramData& data) {
    const Gradient& gradient = plan.gradient.value();
    Figure figure = plan.plane ? axesOf(*plan.plane, plan.region) : temperatureAxes();
    figure.sites = data.sites;
    if (plan.plane) {
        const PlaneRegion region{{gradient.x.first, gradient.y.first},
                                 {gradient.x.last, gradient.y.last}};
        drawPlane(*plan.plane, canBeShown(region) ? region : kWidestRegion,
                  defaultAlgorithm(gradient.model), data.phases.get(), figure);
    } else {
        figure.title = toQt(factsOf(gradient.model)->family()) + ", from cold to hot";
        figure.series.push_back(
            {{}, {.line = Line::Dashed}, {{1, gradient.y.first}, {1, gradient.y.last}}});
    }
    figure.data = tableOfSites(gradient, data.sites.value().image);
    figure.notes.emplace_back("One lattice with open edges, whose couplings vary with position as "
                              "the axes say. The boundaries blur over some tens of sites, so this "
                              "is an illustration and not a measurement.");
    return figure;
}

} // namespace

FigureKind gradientKind() {
    return {.name = kGradientName,
            .title = "Couplings that vary with place",
            .source = gradientSource(gradientPlan),
            .settings = {&setting::kFixedK, &setting::kRegion},
            .make =
                [](const FigureInputs& in) {
                    return FigurePage{gradientFigure(gradientPlan(in), *in.data<DiagramData>())};
                },
            .objection = [](const Recipe& recipe) { return whyNoGradient(recipe.model); }};
}

} // namespace clusterflip
