#include "report/result_columns.h"

#include "report/describe.h"
#include "report/estimate_text.h"

#include <array>
#include <fmt/format.h>

namespace clusterflip {
namespace {

template <MaybeEstimate SizeResult::*kMember>
std::string estimateText(const SizeSnapshot& size) {
    return formatEstimate(*size.result.*kMember);
}

} // namespace

std::string lengthInTaus(const SizeSnapshot& size) {
    const SeriesAnalysis& series = size.result->energySeries;
    return series.tauInt ? formatRoughly(static_cast<double>(series.samples) / series.tauInt->value)
                         : formatEstimate(std::nullopt);
}

std::span<const ResultColumn> resultColumns() {
    using Size = const SizeSnapshot&;
    static constexpr std::array<ResultColumn, 12> kColumns{{
        {"L", "The lattice is a torus of L sites a side.", true,
         [](Size size) { return std::to_string(size.result->L); }},
        {"τ_int", kTauConvention, true,
         [](Size size) { return formatEstimate(size.result->energySeries.tauInt); }},
        {"E", "Energy a site, ⟨ℰ⟩/V.", true, estimateText<&SizeResult::energy>},
        {"C_H", "Specific heat, var(ℰ)/V.", true, estimateText<&SizeResult::specificHeat>},
        {"χ", "Susceptibility, ⟨M²⟩/V.", false, estimateText<&SizeResult::susceptibility>},
        {"ξ", "Second-moment correlation length. It has none where χ ≤ F or F = 0.", false,
         estimateText<&SizeResult::xi>},
        {"Binder", "⟨M⁴⟩/⟨M²⟩².", false, estimateText<&SizeResult::binder>},
        {"τ_int(M²)", "τ_int of the squared magnetisation.", false,
         [](Size size) { return formatEstimate(size.result->mSquaredSeries.tauInt); }},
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

void addHeadings(std::span<const Quantity> quantities, std::vector<std::string>& columns) {
    for (const Quantity& quantity : quantities) {
        columns.emplace_back(quantity.name);
        columns.push_back(fmt::format("{}_error", quantity.name));
    }
}

void addCells(const MaybeEstimate& estimate, std::vector<std::string>& row) {
    row.push_back(estimate ? fmt::to_string(estimate->value) : "");
    row.push_back(estimate ? fmt::to_string(estimate->error) : "");
}

} // namespace clusterflip
