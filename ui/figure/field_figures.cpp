#include "figure/study_figure.h"
#include "plot/ticks.h"
#include "report/estimate_text.h"
#include "settings/lattice_settings.h"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

namespace clusterflip {
namespace {

std::string hintOnField(const FigureInputs& in) {
    const Model& model = in.recipe().model;
    if (fieldOf(model) == 0) {
        return in[setting::kDrive] == Drive::Steady
                   ? "This is the lattice on show. Give it a field, and watch it respond."
                   : "Now set B, the largest value that the field reaches.";
    }
    const SizeResult& largest = *in.shown.study().sizes.back().result;
    return fmt::format("Held at B = {:.6g}, the measuring chains give ⟨m⟩ = {} at L = {}.",
                       fieldOf(model), formatEstimate(largest["magnetisation_signed"]), largest.L);
}

/// A page with the numbers and the range of m, and no series yet.
FigurePage pageOfResponses(const FigureInputs& in) {
    const Model& model = in.lattice->lattice->recipe.model;
    Figure figure{.title = titleOf(*in.lattice->lattice),
                  .y = {"magnetisation m", -1.0 / (stateCount(model) - 1) - 0.1, 1.1},
                  .placeholder =
                      in.lattice->responses.empty() ? "The lattice has not moved yet." : "",
                  .data = {.columns = {"sweep", "field", "magnetisation"}},
                  .notes = {"Each value is that of one configuration, and so has no error."}};
    for (const Response& each : in.lattice->responses) {
        figure.data.rows.push_back({each.sweep, each.field, each.magnetisation});
    }
    return {.figure = figure, .hints = {hintOnField(in)}};
}

/// The result is never 0, so that an axis can end on it.
double strongestField(const LatticePicture& picture) {
    double strongest = 0.01;
    for (const Response& each : picture.responses) {
        strongest = std::max(strongest, std::abs(each.field));
    }
    return strongest;
}

FigurePage magnetisationPage(const FigureInputs& in) {
    const LatticePicture& picture = *in.lattice;
    FigurePage page = pageOfResponses(in);
    Figure& figure = page.figure;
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
    figure.x = {"latest sweeps", 0, 2.0 * picture.lattice->cycle};
    figure.y.label = "m and B";
    figure.series = {field, magnetisation};
    figure.legend = LegendPlace::Outside; // The lines cross every part of the frame.
    return page;
}

FigurePage hysteresisPage(const FigureInputs& in) {
    const LatticePicture& picture = *in.lattice;
    FigurePage page = pageOfResponses(in);
    Figure& figure = page.figure;
    const double reach = roundUp(1.05 * strongestField(picture));
    figure.x = {"field B", stateCount(picture.lattice->recipe.model) == 2 ? -reach : -reach / 20,
                reach};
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
    figure.legend = LegendPlace::Outside; // The legend's dot would pass for data inside the frame.
    return page;
}

FigureKind responseKind(FigureKind kind) {
    kind.tip = "The magnetisation of the lattice on show, sweep by sweep. Where it lags behind the "
               "field, the chain is out of equilibrium.";
    kind.settings = {&setting::kShowL, &setting::kDrive, &setting::kCycle, &setting::kQuench};
    kind.objection = [](const Recipe& recipe) {
        return canHaveField(recipe.model) ? nullptr : "Only Potts has a field.";
    };
    return kind;
}

} // namespace

FigureKind magnetisationKind() {
    return responseKind({.name = "magnetisation",
                         .title = "Magnetisation trace",
                         .topic = "trace",
                         .source = responseSource(),
                         .make = magnetisationPage});
}

FigureKind hysteresisKind() {
    return responseKind({.name = "hysteresis",
                         .title = "Hysteresis loop",
                         .topic = "loop",
                         .source = loopSource(),
                         .make = hysteresisPage});
}

} // namespace clusterflip
