#include "report/result_columns.h"

#include "report/describe.h"
#include "report/estimate_text.h"

#include <array>
#include <fmt/format.h>

namespace clusterflip {
namespace {

ResultColumn columnOf(std::string_view name, bool essential, std::string_view heading = {}) {
    const Observable& observable = observableNamed(name);
    return {heading.empty() ? observable.symbol : heading, observable.meaning, essential,
            [&observable](const SizeSnapshot& size) {
                return formatEstimate((*size.result)[observable]);
            }};
}

} // namespace

std::string lengthInTaus(const SizeSnapshot& size) {
    const SeriesAnalysis& series = size.result->energySeries;
    return series.tauInt ? formatRoughly(static_cast<double>(series.samples) / series.tauInt->value)
                         : formatEstimate(std::nullopt);
}

std::span<const ResultColumn> resultColumns() {
    using Size = const SizeSnapshot&;
    static const std::array<ResultColumn, 12> kColumns{{
        {"L", "The lattice is a torus of L sites a side.", true,
         [](Size size) { return std::to_string(size.result->L); }},
        {"τ_int", kTauConvention, true,
         [](Size size) { return formatEstimate(size.result->energySeries.tauInt); }},
        columnOf("energy", true),
        columnOf("specific_heat", true),
        columnOf("susceptibility", false),
        columnOf("xi", false),
        columnOf("binder", false, "Binder"),
        columnOf("tau_int_m2", false),
        {"sweeps", "Measured sweeps, over all replicas.", false,
         [](Size size) { return std::to_string(size.result->energySeries.samples); }},
        {"run/τ", "Measured sweeps in units of τ_int.", true, lengthInTaus},
        {"burn-in", "Sweeps discarded before measuring, over all replicas.", true,
         [](Size size) { return std::to_string(size.discarded); }},
        {"status",
         "ok: 10⁴ τ_int or longer. short: errors are rough until it has run so many more sweeps. "
         "constant: the energy never changed. drifting: not in equilibrium, or not yet met by a "
         "chain from the opposite start.",
         true, describeStatus},
    }};
    return kColumns;
}

Table tabulate(std::span<const SizeSnapshot> sizes, bool onlyEssential) {
    Table table;
    table.rows.resize(sizes.size());
    for (const ResultColumn& column : resultColumns()) {
        if (column.essential || !onlyEssential) {
            table.columns.emplace_back(column.heading);
            for (std::size_t i = 0; i < sizes.size(); ++i) {
                table.rows[i].push_back(column.text(sizes[i]));
            }
        }
    }
    return table;
}

void addHeadings(const Model& model, std::vector<std::string>& columns) {
    for (const Observable* observable : observablesOf(model)) {
        columns.insert(columns.end(), {observable->name, observable->name + "_error"});
    }
}

void addCells(const Model& model, const SizeResult& size, std::vector<std::string>& row) {
    for (const Observable* observable : observablesOf(model)) {
        addCells(size[*observable], row);
    }
}

void addCells(const MaybeEstimate& estimate, std::vector<std::string>& row) {
    row.push_back(estimate ? fmt::to_string(estimate->value) : "");
    row.push_back(estimate ? fmt::to_string(estimate->error) : "");
}

} // namespace clusterflip
