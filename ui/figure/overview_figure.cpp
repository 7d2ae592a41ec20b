#include "figure/line_plot.h"
#include "report/line_output.h"

#include <fmt/format.h>

#include <algorithm>
#include <numeric>
#include <utility>

namespace clusterflip {
namespace {

/// The quantities of the panels, by the names of their columns in the CSV.
constexpr std::array kPanelQuantities{"energy", "magnetisation", "specific_heat", "susceptibility"};

/// The quantities must be in the order of kPanelQuantities.
void addOverviewTables(const FigureInputs& in, std::span<const InUnits> quantities,
                       FigurePage& page) {
    const ScanPlan& leading = in.shown.lines.back().scan();
    Table& numbers = page.figure.data;
    Table& reading = page.latex.table;
    numbers = {.columns = {leading.variable() == "T" ? "T" : "x", "L"}};
    reading = {.columns = {symbolOfVariable(leading), "L"}};
    numbers.namesOwners = reading.namesOwners = in.shown.lines.size() > 1;
    for (std::size_t i = 0; i < quantities.size(); ++i) {
        numbers.columns.push_back(withErrors(kPanelQuantities.at(i)));
        reading.columns.emplace_back(quantities[i].symbol());
    }
    LinePlot(in).forEachLine([&](const ShownLine& line, const LineAnalysis& /*analysis*/) {
        const ScanPlan& plan = line.scan();
        // The points that refine a line come after all the others.
        std::vector<std::size_t> order(line.points.size());
        std::iota(order.begin(), order.end(), 0);
        std::erase_if(order, [&](std::size_t index) { return !line.points[index]; });
        std::sort(order.begin(), order.end(),
                  [&](std::size_t a, std::size_t b) { return plan.x(a) < plan.x(b); });
        Table own{numbers.columns};
        for (std::size_t size = 0; size < plan.each.sizes.size(); ++size) {
            for (const std::size_t index : order) {
                TableRow& row =
                    own.rows.emplace_back(TableRow{plan.x(index), plan.each.sizes[size]});
                for (const InUnits& quantity : quantities) {
                    row.emplace_back(quantity.conversion(plan.model(index))(
                        line.at(index)[size][*quantity.observable]));
                }
            }
        }
        numbers.append(own, line.name);
        own.columns = reading.columns;
        for (TableRow& row : own.rows) {
            row.front() = fmt::format("{:.4f}", std::get<double>(row.front().value));
        }
        reading.append(own, line.name);
    });
    page.tables = {reading};
}

/// Gives the figure an entry in its legend for each of the panel's that it lacks.
void addKeysOf(Figure& panel, Figure& figure) {
    for (Series& series : panel.series) {
        // One entry stands for both Onsager's and Yang's curves.
        series.label = series.names.contains("exact_infinite") ? "exact, L = ∞" : series.label;
        if (!series.label.isEmpty() &&
            std::none_of(figure.series.begin(), figure.series.end(), [&](const Series& key) {
                return key.label == series.label && key.names == series.names;
            })) {
            figure.series.push_back({series.label, series.style, {}, series.names});
        }
    }
}

FigurePage overviewPage(const FigureInputs& in) {
    const Units units = unitsOfLines(in);
    FigurePage page;
    Figure& figure = page.figure;
    std::vector<InUnits> quantities;
    for (const char* name : kPanelQuantities) {
        FigureInputs ofOne = in;
        ofOne.view.set(setting::kQuantity, name)
            .set(setting::kUnits, std::string(nameIn(kUnits, units)));
        FigurePage curve = figureKind("curve").make(ofOne);
        Figure& panel = curve.figure;
        if (!panel.placeholder.isEmpty()) {
            return curve;
        }
        quantities.emplace_back(ofOne[setting::kQuantity]->name, units);
        addKeysOf(panel, figure);
        figure.title = std::exchange(panel.title, {});
        figure.notes = std::exchange(panel.notes, {});
        figure.x = panel.x;
        panel.name = name;
        panel.legend = LegendPlace::None;
        panel.data = {};
        figure.panels.push_back(std::move(panel));
        page.verdict = curve.verdict;
    }
    for (const InUnits& quantity : quantities) {
        page.footnotes.push_back(quantity.symbol() + ": " + quantity.meaning());
    }
    figure.notes.insert(figure.notes.end(), page.footnotes.begin(), page.footnotes.end());
    addOverviewTables(in, quantities, page);
    return page;
}

} // namespace

FigureKind overviewKind() {
    return {.name = "overview",
            .title = "Overview: E, |m|, C and χ",
            .topic = "E, |m|, C and χ",
            .tip = "Points are measured, and the bands between them are computed from the same "
                   "samples by reweighting, which gives each sample its weight at a nearby "
                   "coupling. Click a point to see that lattice.",
            .source = linesSource(),
            .settings = {&setting::kUnits, &setting::kExact},
            .make = overviewPage,
            .hasLatex = true,
            .isAgainstCoupling = true};
}

} // namespace clusterflip
