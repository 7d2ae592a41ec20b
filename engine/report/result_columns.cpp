#include "report/result_columns.h"

#include "report/describe.h"
#include "report/estimate_text.h"

#include <array>

namespace clusterflip {
namespace {

/// A quantity of the magnetisation is that of the spins which order, where those are one layer.
std::optional<InUnits> shownAs(std::string_view name, Units units, const Model& model) {
    const OrderParameter order = leadingOrderOf(model);
    if (order.key.empty() || name == "energy" || name == "specific_heat") {
        return InUnits(name, units, model);
    }
    const std::string own = order.nameOf(name);
    return indexOfNamed(observables(), own) ? std::optional(InUnits(own, units)) : std::nullopt;
}

ResultColumn columnOf(Units units, const Model& headed, std::string_view name,
                      ResultColumn::Shown when, std::string_view heading = {}) {
    const InUnits shown = shownAs(name, units, headed).value_or(InUnits(name, units));
    return {heading.empty() || !shown.observable->order.empty() ? shown.symbol() : heading,
            shown.meaning(), when, [=](const Model& model, const SizeSnapshot& size) {
                const std::optional<InUnits> own = shownAs(name, units, model);
                return own ? own->conversion(model)((*size.result)[*own->observable])
                           : std::nullopt;
            }};
}

} // namespace

std::vector<ResultColumn> resultColumns(Units units, const Model& model) {
    using Size = const SizeSnapshot&;
    using enum ResultColumn::Shown;
    return {
        {"L", "The number of sites along each side. Opposite edges are joined.", Always,
         [](const Model&, Size size) { return size.result->L; }},
        {"τ_int",
         "The autocorrelation time of the energy: one independent sample takes about 2 τ_int "
         "sweeps. It is ½ + Σ ρ(t), where ρ(t) is the correlation of two measurements t sweeps "
         "apart. Some authors define it as twice this.",
         Always, [](const Model&, Size size) { return (*size.result)["tau_int"]; }},
        columnOf(units, model, "energy", Always),
        columnOf(units, model, "specific_heat", Always),
        columnOf(units, model, "magnetisation", UnlessCramped),
        columnOf(units, model, "susceptibility", IfWide),
        columnOf(units, model, "xi", IfWide),
        columnOf(units, model, "binder", IfWide, "Binder"),
        columnOf(units, model, "tau_int_m2", IfWide),
        {"sweeps", "Measured sweeps, over all chains. A sweep updates every site once.", IfWide,
         [](const Model&, Size size) { return size.result->energySeries.samples; }},
        {"run/τ",
         "The length of the run in units of τ_int; k stands for thousands. The errors fall as one "
         "over its square root.",
         UnlessNarrow, [](const Model&, Size size) { return lengthInTaus(size); }},
        {"burn-in", "Sweeps thrown away at the start, while the chains come to equilibrium.",
         OnRequest, [](const Model&, Size size) { return size.discarded; }},
        {"status",
         "ok: the run is at least 10⁴ τ_int long. short: the error bars are rough until the run is "
         "longer, by the number of sweeps shown. constant: the energy never changed. drifting: not "
         "in equilibrium. stuck: the chain has seen only some of the states that matter, so it "
         "gives no averages.",
         Always, [](const Model&, Size size) { return describeStatus(size); }},
    };
}

std::string lengthInTaus(const SizeSnapshot& size) {
    const SeriesAnalysis& series = size.result->energySeries;
    return series.tauInt ? formatRoughly(static_cast<double>(series.samples) / series.tauInt->value)
                         : formatEstimate(std::nullopt);
}

Table tabulate(const StudySnapshot& study, Units units) {
    const Model& model = study.parameters.recipe.model;
    Table table;
    table.rows.resize(study.sizes.size());
    for (const ResultColumn& column : resultColumns(unitsFor(model, units), model)) {
        table.columns.emplace_back(std::string(column.heading));
        for (std::size_t i = 0; i < study.sizes.size(); ++i) {
            table.rows[i].push_back(column.cell(model, study.sizes[i]));
        }
    }
    return table;
}

std::vector<const Observable*> observablesOf(const Model& model, bool geometry) {
    std::vector<const Observable*> all(observablesOf(model).begin(), observablesOf(model).end());
    std::erase_if(all, [=](const Observable* each) { return each->ofClusters && !geometry; });
    return all;
}

void addHeadings(const Model& model, bool geometry, Units units,
                 std::vector<TableColumn>& columns) {
    for (const Observable* observable : observablesOf(model, geometry)) {
        columns.push_back(withErrors(observable->name));
    }
    if (unitsFor(model, units) == Units::Textbook) {
        for (const InUnits& each : textbookQuantitiesOf(model)) {
            columns.push_back(withErrors("textbook_" + each.form->name));
        }
    }
}

void addCells(const Model& model, bool geometry, Units units, const SizeResult& size,
              TableRow& row) {
    for (const Observable* observable : observablesOf(model, geometry)) {
        row.emplace_back(size[*observable]);
    }
    if (unitsFor(model, units) == Units::Textbook) {
        for (const InUnits& each : textbookQuantitiesOf(model)) {
            row.emplace_back(each.conversion(model)(size[*each.observable]));
        }
    }
}

} // namespace clusterflip
