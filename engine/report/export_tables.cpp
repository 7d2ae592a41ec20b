#include "report/export_tables.h"

#include "analysis/scaling.h"
#include "measure/observables.h"
#include "report/fit_output.h"
#include "report/result_columns.h"

#include <fmt/format.h>

namespace clusterflip {
namespace {

std::vector<std::string> numbersOf(const char* quantity, const SizeFit& fit) {
    std::vector<std::string> row{quantity, std::string(fit.ansatz->name), describeFormula(fit),
                                 fmt::to_string(fit.Lmin), fmt::to_string(fit.Lmax)};
    const bool hasB = !fit.parameters.empty() && fit.ansatz->terms.size() > 1;
    addCells(fit.parameters.empty() ? std::nullopt : MaybeEstimate(fit.parameters[0]), row);
    addCells(hasB ? MaybeEstimate(fit.parameters[1]) : std::nullopt, row);
    addCells(fit.exponent(), row);
    row.insert(row.end(), {fit.level ? fmt::to_string(fit.chi2) : "", fmt::to_string(fit.dof),
                           fit.level ? fmt::to_string(*fit.level) : "", describeVerdict(fit)});
    return row;
}

ExportTable resultsOfOne(const StudySnapshot& study, Units units) {
    const Model& model = study.parameters.recipe.model;
    ExportTable table{tabulate(study, units, true),
                      {.columns = {"L", "sweeps", "discarded", "status"}}};
    addHeadings(model, units, table.forPrograms.columns);
    for (const SizeSnapshot& size : study.sizes) {
        const SizeResult& result = *size.result;
        std::vector row{fmt::to_string(result.L), fmt::to_string(result.energySeries.samples),
                        fmt::to_string(result.discarded),
                        std::string(statusName(result.energySeries.status))};
        addCells(model, units, result, row);
        table.forPrograms.rows.push_back(std::move(row));
    }
    return table;
}

ExportTable fitsOfOne(const Scaling& scaling) {
    ExportTable table{
        fitTable(),
        {.columns = {"quantity", "ansatz", "formula", "L_min", "L_max", "A", "A_error", "B",
                     "B_error", "exponent", "exponent_error", "chi2", "dof", "level", "verdict"}}};
    table.forReading.columns.insert(table.forReading.columns.begin(), "of");
    for (const auto& [fitted, name, symbol] :
         {std::tuple(&scaling.tau, "tau_int", "τ_int"),
          {&scaling.tauOverHeat, "tau_int_over_specific_heat", "τ_int/C_H"}}) {
        for (const FitScan& scan : fitted->scans) {
            addRow(table.forReading, scan.best());
            table.forReading.rows.back().insert(table.forReading.rows.back().begin(), symbol);
            for (const SizeFit& fit : scan.fits) {
                table.forPrograms.rows.push_back(numbersOf(name, fit));
            }
        }
    }
    return table;
}

template <typename Make>
ExportTable ofEachRun(const Overlay& shown, Make make) {
    ExportTable all;
    all.forReading.namesOwners = all.forPrograms.namesOwners = shown.runs.size() > 1;
    for (const Run& run : shown.runs) {
        const ExportTable part = make(run);
        all.forReading.append(part.forReading, run.name);
        all.forPrograms.append(part.forPrograms, run.name);
    }
    return all;
}

} // namespace

ExportTable resultsTable(const Overlay& shown, Units units) {
    return ofEachRun(shown, [=](const Run& run) { return resultsOfOne(run, units); });
}

ExportTable fitsTable(const Overlay& shown, std::optional<double> Lmin) {
    return ofEachRun(shown, [=](const Run& run) { return fitsOfOne(analyseScaling(run, Lmin)); });
}

} // namespace clusterflip
