#include "report/export_tables.h"

#include "measure/observables.h"
#include "model/model_facts.h"
#include "report/estimate_text.h"
#include "report/fit_output.h"
#include "report/result_columns.h"

#include <fmt/format.h>

#include <algorithm>

namespace clusterflip {
namespace {

TableRow numbersOf(const char* quantity, const SizeFit& fit) {
    const bool hasB = !fit.parameters.empty() && fit.ansatz->terms.size() > 1;
    return {quantity,
            fit.ansatz->name,
            describeFormula(fit),
            fit.Lmin,
            fit.Lmax,
            fit.parameters.empty() ? Cell() : fit.parameters[0],
            hasB ? fit.parameters[1] : Cell(),
            fit.exponent(),
            fit.level ? fit.chi2 : Cell(),
            fit.dof,
            fit.level ? *fit.level : Cell(),
            describeVerdict(fit),
            fit.systematic ? *fit.systematic : Cell()};
}

/// The marks in a table for a paper, each with the footnote that explains it.
constexpr std::array<std::pair<std::string_view, std::string_view>, 3> kFootnotes{
    {{"†", R"($^\dagger$Under $10^4\,\tau_{\mathrm{int}}$, so errors are rough.)"},
     {"‡", R"($^\ddagger$Not in equilibrium.)"},
     {"*", R"($^*$A poor fit.)"}}};

/// 1.04e5
std::string scientific(std::int64_t count) {
    const std::string text = fmt::format("{:.2e}", static_cast<double>(count));
    return count < 10'000 ? fmt::to_string(count)
                          : fmt::format("{}e{}", text.substr(0, 4), std::stoi(text.substr(5)));
}

Table resultsForAPaper(const StudySnapshot& study, Units units, Quantities columns) {
    const Model& model = study.parameters.recipe.model;
    Table table{.columns = {"L"}};
    std::vector<InUnits> quantities;
    for (const Observable* each : columns) {
        table.columns.emplace_back(
            quantities.emplace_back(each->name, unitsFor(model, units), model).symbol());
    }
    table.columns.emplace_back("sweeps");
    for (const SizeSnapshot& size : study.sizes) {
        const SeriesAnalysis& series = size.result->energySeries;
        TableRow& row =
            table.rows.emplace_back(1, fmt::format("{}{}", size.result->L,
                                                   series.status == Status::Short      ? "†"
                                                   : series.status == Status::Drifting ? "‡"
                                                                                       : ""));
        for (const InUnits& quantity : quantities) {
            row.emplace_back(quantity.conversion(model)((*size.result)[*quantity.observable]));
        }
        row.emplace_back(scientific(series.samples));
    }
    return table;
}

/// A fit that failed has no row. The parameters take a line each, so that the table fits a column
/// of the page.
void addRowsForAPaper(const SizeFit& fit, Table& table) {
    const std::vector<std::string_view> names = fit.ansatz->parameterNames();
    for (std::size_t i = 0; i < fit.parameters.size(); ++i) {
        const std::string parameter = fmt::format("{} = {}", names[i] == "Delta" ? "Δ" : names[i],
                                                  formatEstimate(fit.parameters[i]));
        table.rows.push_back(
            i > 0 ? TableRow{"", "", parameter, "", ""}
                  : TableRow{describeFormula(fit), describeRange(fit), parameter,
                             fit.level ? fmt::format("{:.1f}/{}", fit.chi2, fit.dof) : "–",
                             fit.level
                                 ? describeLevel(*fit.level) + (fit.level < kGoodLevel ? "*" : "")
                                 : "–"});
    }
    if (const std::string both = exponentWithErrors(fit); fit.systematic) {
        table.rows.push_back({"", "", both.substr(both.find("±")), "", ""});
    }
}

ExportTable resultsOfOne(const StudySnapshot& study, Units units, Quantities columns) {
    const Model& model = study.parameters.recipe.model;
    ExportTable table{resultsForAPaper(study, units, columns),
                      {.columns = {"L", "sweeps", "discarded", "status"}}};
    addHeadings(model, study.parameters.recipe.geometry, units, table.forPrograms.columns);
    for (const SizeSnapshot& size : study.sizes) {
        const SizeResult& result = *size.result;
        TableRow row{result.L, result.energySeries.samples, result.discarded,
                     statusName(result.energySeries.status)};
        addCells(model, study.parameters.recipe.geometry, units, result, row);
        table.forPrograms.rows.push_back(std::move(row));
    }
    return table;
}

ExportTable fitsOfOne(const Scaling& scaling) {
    ExportTable table{{.columns = {"form", "L", "parameters", "χ²/dof", "CL"}},
                      {.columns = {"quantity", "ansatz", "formula", "L_min", "L_max",
                                   withErrors("A"), withErrors("B"), withErrors("exponent"), "chi2",
                                   "dof", "level", "verdict", "exponent_systematic"}}};
    for (const auto& [fitted, name, symbol] :
         {std::tuple(&scaling.tau, "tau_int", "τ_int"),
          {&scaling.tauOverHeat, "tau_int_over_specific_heat", "τ_int/C_H"}}) {
        table.forReading.rows.push_back({std::string(symbol) + ':', "", "", "", ""});
        for (const FitScan& scan : fitted->scans) {
            addRowsForAPaper(scan.best(), table.forReading);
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
    for (const auto& [mark, footnote] : kFootnotes) {
        const auto hasMark = [wanted = mark](const TableRow& row) {
            return row.front().text().ends_with(wanted) || row.back().text().ends_with(wanted);
        };
        if (std::any_of(all.forReading.rows.begin(), all.forReading.rows.end(), hasMark)) {
            all.footnotes.emplace_back(footnote);
        }
    }
    return all;
}

} // namespace

ExportTable resultsTable(const Overlay& shown, Units units, Quantities columns) {
    return ofEachRun(shown, [=](const Run& run) { return resultsOfOne(run, units, columns); });
}

Units commonUnits(const Overlay& shown, Units wanted) {
    for (const Run& run : shown.runs) {
        wanted = unitsFor(run.parameters.recipe.model, wanted);
    }
    return wanted;
}

Table tableOnScreen(const Overlay& shown, Units units) {
    Table all{.namesOwners = shown.runs.size() > 1};
    for (const Run& run : shown.runs) {
        Table own = tabulate(run, commonUnits(shown, units));
        for (std::size_t i = 0; i < own.columns.size(); ++i) {
            if (std::holds_alternative<MaybeEstimate>(own.rows.front()[i].value)) {
                own.columns[i] = withErrors(own.columns[i].name);
            }
        }
        all.append(own, run.name);
    }
    return all;
}

std::vector<std::string> describeUnitsOfColumns(const Model& model, Units units) {
    const auto facts = factsOf(model);
    std::vector notes{"The CSV's columns energy, specific_heat and all others without textbook_ "
                      "have the units of the paper, Salas (2000): " +
                      facts->hamiltonian(Units::Paper)};
    if (unitsFor(model, units) == Units::Textbook) {
        notes.push_back("The CSV's columns that begin with textbook_ have textbook units: " +
                        facts->hamiltonian(Units::Textbook));
    }
    return notes;
}

ExportTable fitsTable(const Overlay& shown, std::span<const Scaling> scalings) {
    return ofEachRun(shown,
                     [&](const Run& run) { return fitsOfOne(scalings[&run - shown.runs.data()]); });
}

} // namespace clusterflip
