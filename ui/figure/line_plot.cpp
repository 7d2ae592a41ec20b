#include "figure/line_plot.h"

#include "curves/line_facts.h"
#include "plot/ticks.h"
#include "report/describe.h"
#include "report/estimate_text.h"
#include "report/line_output.h"
#include "report/result_columns.h"
#include "style/rich_text.h"

#include <fmt/format.h>

#include <algorithm>

namespace clusterflip {

namespace {

constexpr std::array<NamedValue<Exact>, 4> kExactNames{{{"none", Exact::None},
                                                        {"values", Exact::Values},
                                                        {"infinite", Exact::Infinite},
                                                        {"finite", Exact::Finite}}};

/// Gives the quantity that a figure shows when this one is chosen.
using StandIn = const Observable& (*)(const FigureInputs& in, const Observable& chosen);

Model modelOfLines(const FigureInputs& in) {
    return in.hasLines() ? in.shown.lines.back().scan().typicalModel() : in.recipe().model;
}

/// The layer that orders stands in for a mean over unlike layers.
const Observable& ofLayerThatOrders(const FigureInputs& in, const Observable& chosen) {
    return in.hasLines() && mixesUnlikeLayers(chosen, in.shown.lines.back().scan())
               ? observableNamed(leadingOrderOf(in.shown.lines.back()).nameOf(chosen.name))
               : chosen;
}

/// Textbook units have another observable under the name `susceptibility`.
const Observable& inUnitsOnShow(const FigureInputs& in, const Observable& chosen) {
    const Model model = modelOfLines(in);
    return ofLayerThatOrders(
        in, *InUnits(chosen.name, unitsFor(model, in[setting::kUnits]), model).observable);
}

const Observable& collapsible(const FigureInputs& in, const Observable& chosen) {
    return ofLayerThatOrders(in, canCollapse(chosen) ? chosen : observableNamed("magnetisation"));
}

Choices lineQuantities(const FigureInputs& in, StandIn standIn) {
    std::vector<const Observable*> listed = observablesOf(modelOfLines(in), true);
    std::erase_if(listed, [&](const Observable* each) { return &standIn(in, *each) != each; });
    return quantityChoices(listed, standIn == inUnitsOnShow
                                       ? unitsFor(modelOfLines(in), in[setting::kUnits])
                                       : Units::Paper);
}

/// The flag --quantity, for a figure that has a stand-in for some quantities.
Setting<const Observable*> quantitySetting(const char* name, StandIn standIn) {
    return {
        parseQuantity,
        {.flag = "quantity",
         .valueName = "NAME",
         .usual = "specific_heat",
         .help = "The quantity that the figures curve and static-collapse (the finite-size scaling "
                 "plot) show",
         .inForce =
             [standIn](const FigureInputs& in, const std::string& chosen) {
                 return standIn(in, observableNamed(chosen)).name;
             },
         .control = {Control::List,
                     name,
                     {},
                     "The quantity to plot. All are measured together, but those of the clusters "
                     "need Simulation → Measure the geometry too.",
                     [standIn](const FigureInputs& in) { return lineQuantities(in, standIn); }}}};
}

} // namespace

const Setting<const Observable*> setting::kQuantity =
    quantitySetting("Curve quantity", inUnitsOnShow);
const Setting<const Observable*> setting::kCollapsedQuantity =
    quantitySetting("Scaled quantity", collapsible);

const Setting<Exact> setting::kExact{
    oneOf(kExactNames),
    {.flag = "exact",
     .valueName = "NAME",
     .usual = "infinite",
     .help = "Which exact results to draw (none, the critical values, also the 2D Ising curves for "
             "infinite L, or also those for each L): " +
             listNames(kExactNames),
     .control = {Control::List, "Exact answers", "Exact",
                 "What is known exactly: the critical point and its exponents, and for the 2D "
                 "Ising model the curves of the infinite lattice (Onsager, Yang) and of each "
                 "finite one (Kaufman). For an exercise, choose “hidden”: it also hides T/T_c, and "
                 "the fits that would give the answer away.",
                 always({{"none", "hidden"},
                         {"values", "values"},
                         {"infinite", "L = ∞"},
                         {"finite", "each L"}}),
                 Control::UnderFigure}}};

LinePlot::LinePlot(const FigureInputs& inputs)
    : inputs_(inputs), analyses_(inputs.data<std::vector<LineAnalysis>>()), styles_(inputs.shown),
      line_(leading()) {
    const bool several = inputs.shown.lines.size() > 1;
    figure_.title = several ? QString() : labelOf(leading(), 80);
    figure_.notes = warningsOf(leading(), leadingAnalysis());
    figure_.data = {.columns = {"item", "L", "x", withErrors("value")}, .namesOwners = several};
}

std::vector<Table> LinePlot::tables() const {
    const bool withKnown = inputs_[setting::kExact] > Exact::None;
    std::vector<Table> all;
    for (std::size_t index = 0; const ShownLine& line : inputs_.shown.lines) {
        const LineAnalysis& analysis = (*analyses_)[index++];
        std::vector<Table> own =
            lineTables(line.scan(), analysis, inputs_[setting::kUnits], withKnown);
        Table& found = *own.insert(own.begin(), {.columns = {"transition"}});
        for (const std::string& sentence :
             clusterflip::describeTransitions(line.scan(), analysis, withKnown)) {
            found.rows.push_back({sentence});
        }
        for (const Table& table : own) {
            all.emplace_back(Table{.namesOwners = analyses_->size() > 1}).append(table, line.name);
        }
    }
    return all;
}

void LinePlot::forEachLine(const std::function<void(const ShownLine&, const LineAnalysis&)>& draw) {
    for (std::size_t index = 0; const ShownLine& line : inputs_.shown.lines) {
        const ScanPlan& lead = leading().scan();
        const bool belongs =
            line.scan().variable() == lead.variable() && line.scan().path == lead.path;
        line_ = line;
        if (belongs) {
            draw(line, (*analyses_)[index]);
        }
        if (inputs_.shown.lines.size() > 1) {
            figure_.series.push_back({labelOf(line) + (belongs ? "" : " (another axis)"),
                                      styles_.keyOf(line),
                                      {},
                                      {nameOf(line)}});
        }
        ++index;
    }
}

QStringList LinePlot::namesOf(const QString& own) const {
    QStringList names{own};
    if (inputs_.shown.lines.size() > 1) {
        names.append(nameOf(line_));
    }
    return names;
}

void LinePlot::addRows(const std::string& item, int L, const std::vector<DataPoint>& points) {
    Table numbers{figure_.data.columns};
    for (const DataPoint& point : points) {
        numbers.rows.push_back({item, L > 0 ? L : Cell(), point.x, cellOf(point)});
    }
    figure_.data.append(numbers, line_.name);
}

void LinePlot::add(const std::string& item, int L, Series series) {
    addRows(item, L, series.points);
    series.names = series.names.empty() ? namesOf(toQt(item)) : series.names;
    if (series.style.marker) {
        framed_.insert(framed_.end(), series.points.begin(), series.points.end());
    }
    figure_.series.push_back(std::move(series));
}

void LinePlot::addSize(int L, std::vector<DataPoint> points) {
    SeriesStyle style = styleOf(L);
    style.markerScale = 0.8;
    // The series is its own legend entry if only one line is shown.
    const bool isAlone = inputs_.shown.lines.size() == 1;
    add("point", L,
        {isAlone ? QString("L = %1").arg(L) : QString(), style, std::move(points),
         namesOf(nameOfSize(L))});
    if (!isAlone) {
        sizes_.insert(L);
    }
}

void LinePlot::addBand(int L, const std::vector<DataPoint>& curve) {
    addRows("reweighted", L, curve);
    const QRgb colour = styleOf(L).colour;
    Area band{.fill = qRgba(qRed(colour), qGreen(colour), qBlue(colour), 70),
              .names = namesOf(nameOfSize(L))};
    const Line own = styles_.keyOf(line_).line;
    Series middle{.style = {.colour = colour, .line = own == Line::Solid ? Line::Faint : own},
                  .names = band.names};
    for (const DataPoint& point : curve) {
        band.outline.push_back({point.x, point.y + point.error});
        middle.points.push_back({point.x, point.y});
    }
    std::transform(curve.rbegin(), curve.rend(), std::back_inserter(band.outline),
                   [](const DataPoint& point) {
                       return DataPoint{point.x, point.y - point.error};
                   });
    framed_.insert(framed_.end(), middle.points.begin(), middle.points.end());
    figure_.areas.push_back(std::move(band));
    figure_.series.push_back(std::move(middle));
}

void LinePlot::addTransitions(const ShownLine& line, std::span<const Transition> transitions,
                              double DataPoint::*other, Span reach) {
    const auto at = [other](double critical, double along) {
        DataPoint point{critical, critical};
        point.*other = along;
        return point;
    };
    for (const Transition& transition : transitions) {
        const auto [x, error] = transition.x;
        const QStringList names = namesOf("critical");
        figure_.areas.push_back({{at(x - error, reach.first), at(x + error, reach.first),
                                  at(x + error, reach.last), at(x - error, reach.last)},
                                 qRgba(qRed(colour()), qGreen(colour()), qBlue(colour()), 45),
                                 names});
        figure_.series.push_back(
            {toQt(fmt::format("{} = {}, {}", symbolOfCritical(line.scan()),
                              formatEstimate(transition.x),
                              transition.isExtrapolated() ? "extrapolated" : "from 2 sizes")),
             {.colour = colour(), .line = Line::Dotted},
             {at(x, reach.first), at(x, reach.last)},
             names});
        addRows("critical", 0, {{other == &DataPoint::y ? x : 0, x, error}});
    }
}

std::vector<std::string> LinePlot::describeTransitions() {
    std::vector<std::string> all = clusterflip::describeTransitions(
        leading().scan(), leadingAnalysis(), inputs_[setting::kExact] > Exact::None);
    if (all.size() <= 2) {
        return all;
    }
    figure_.notes.insert(figure_.notes.end(), all.begin(), all.end());
    return {all[0], all[2]};
}

FigurePage LinePlot::finish(FigureAxis x, FigureAxis y, const QString& whyEmpty) && {
    for (const int L : sizes_) {
        figure_.series.push_back(
            {QString("L = %1").arg(L),
             {.colour = colour::kFaintInk, .marker = styleOf(L).marker, .fill = Fill::Hollow}});
    }
    std::erase_if(framed_, [&](const DataPoint& point) {
        return (x.min < x.max && (point.x < x.min || point.x > x.max)) ||
               (y.logarithmic && point.y <= 0);
    });
    if (framed_.empty()) {
        figure_.placeholder = whyEmpty;
        framed_ = {{1, 1}, {2, 2}};
    }
    const auto fit = [this](FigureAxis& axis, double DataPoint::*along) {
        const auto [low, high] = std::minmax_element(
            framed_.begin(), framed_.end(),
            [=](const DataPoint& a, const DataPoint& b) { return a.*along < b.*along; });
        axis = axis.min < axis.max
                   ? axis
                   : axisAround(axis.label, (*low).*along, (*high).*along, axis.logarithmic);
    };
    fit(x, &DataPoint::x);
    fit(y, &DataPoint::y);
    figure_.x = x;
    figure_.y = y;
    return {.figure = std::move(figure_),
            .tables = tables(),
            .footnotes = {leadingAnalysis().exponents.empty()
                              ? "Peaks and crossings are those of the reweighted curves."
                              : std::string(kExponentErrors)}};
}

Units unitsOfLines(const FigureInputs& inputs) {
    Units units = inputs[setting::kUnits];
    for (const ShownLine& line : inputs.shown.lines) {
        units = unitsFor(line.scan().each.recipe.model, units);
    }
    return units;
}

Lack lackOfLine(const FigureInputs& inputs) {
    const Recipe& recipe =
        inputs.hasLines() ? inputs.shown.lines.back().scan().each.recipe : inputs.recipe();
    return inputs[setting::kQuantity]->ofClusters && !recipe.geometry ? Lack::Geometry
                                                                      : Lack::Nothing;
}

} // namespace clusterflip
