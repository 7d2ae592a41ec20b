#include "figure/field_figures.h"

#include "figure/cluster_figure.h"
#include "figure/ticks.h"
#include "report/describe.h"
#include "style/rich_text.h"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

namespace clusterflip {
namespace {

/// With the range of m, and no series yet.
Figure frameOfResponses(const std::string& name, const Recipe& recipe,
                        const LatticePicture& picture) {
    const Model& model = picture.lattice->model;
    Figure figure{.name = name,
                  .title =
                      toQt(fmt::format("{}, {}", describeModel(model), recipe.algorithm->title)),
                  .y = {"magnetisation m", -1.0 / (stateCount(model) - 1) - 0.1, 1.1},
                  .data = {.columns = {"sweep", "field", "magnetisation"}},
                  .notes = provenanceOf(recipe, picture, "--figure " + name)};
    figure.notes.emplace_back("Each value is that of one configuration, and so has no error.");
    for (const Response& each : picture.responses) {
        figure.data.rows.push_back({fmt::to_string(each.sweep), fmt::to_string(each.field),
                                    fmt::to_string(each.magnetisation)});
    }
    if (picture.responses.empty()) {
        figure.placeholder = std::holds_alternative<Potts>(model) ? "The lattice has not moved yet."
                                                                  : "Only Potts has a field.";
    }
    return figure;
}

/// No less than a small one, so that an axis can have it.
double strongestField(const LatticePicture& picture) {
    double strongest = 0.01;
    for (const Response& each : picture.responses) {
        strongest = std::max(strongest, std::abs(each.field));
    }
    return strongest;
}

} // namespace

Figure magnetisationFigure(const Recipe& recipe, const LatticePicture& picture) {
    Figure figure = frameOfResponses("magnetisation", recipe, picture);
    Series field{"B", {.line = Line::Dashed}, {}, {"field"}};
    Series magnetisation{
        "m", {.colour = colour::kBlue, .line = Line::Solid}, {}, {"magnetisation"}};
    for (const Response& each : picture.responses) {
        const auto time = static_cast<double>(each.sweep - picture.responses.front().sweep);
        field.points.push_back({time, each.field});
        magnetisation.points.push_back({time, each.magnetisation});
        figure.y.min = std::min(figure.y.min, 1.1 * each.field);
        figure.y.max = std::max(figure.y.max, 1.1 * each.field);
    }
    figure.x = {"latest sweeps", 0, kResponsesKept};
    figure.y.label = "m and B";
    figure.series = {field, magnetisation};
    figure.legend = LegendPlace::Outside; // The lines come by everywhere.
    return figure;
}

Figure hysteresisFigure(const Recipe& recipe, const LatticePicture& picture) {
    Figure figure = frameOfResponses("hysteresis", recipe, picture);
    const double reach = roundUp(1.05 * strongestField(picture));
    figure.x = {"field B", stateCount(picture.lattice->model) == 2 ? -reach : -reach / 20, reach};
    Series path{.style = {.colour = colour::kBlue, .line = Line::Solid}};
    for (const Response& each : picture.responses) {
        path.points.push_back({each.field, each.magnetisation});
    }
    if (!path.points.empty()) {
        const Series now{.label = "now",
                         .style = {.colour = colour::kVermilion,
                                   .marker = 0,
                                   .markerScale = 1.3,
                                   .fill = Fill::Solid},
                         .points = {path.points.back()}};
        figure.series = {path, now};
    }
    figure.legend = LegendPlace::Outside; // Inside, its dot would pass for data.
    return figure;
}

} // namespace clusterflip
