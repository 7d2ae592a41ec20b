#include "report/scan_output.h"

#include "curves/line_facts.h"
#include "report/describe.h"
#include "report/export_tables.h"
#include "report/line_output.h"
#include "report/result_columns.h"
#include "study/parameter_table.h"

#include <fmt/format.h>

namespace clusterflip {
namespace {

/// Calls `visit(index, result)`.
template <typename Visit>
void forEachRow(const SurveySnapshot& scan, Visit visit) {
    for (std::size_t index = 0; index < scan.points.size(); ++index) {
        for (const SizeResult& size : scan.at(index)) {
            if (size.energySeries.samples > 0 || scan.scan().merged.empty()) {
                visit(index, size);
            }
        }
    }
}

/// Returns the seed with which `run` repeats a point. No seed repeats a point of a merged scan.
std::optional<std::uint64_t> seedOf(const ScanPlan& plan, std::size_t index) {
    return plan.merged.empty() ? std::optional(plan.parameters(index).recipe.seed) : std::nullopt;
}

Table withPlaces(const ScanPlan& plan) {
    Table table;
    for (const auto& coupling : placeOf(plan, 0)) {
        table.columns.emplace_back(std::string(coupling.name));
    }
    table.columns.emplace_back("L");
    return table;
}

std::string headingOf(const ScanPlan& plan, Units units) {
    const auto facts = factsOf(plan.typicalModel());
    return plan.isThermal()
               ? fmt::format("{}, {} algorithm\n{}", facts->family(),
                             plan.each.recipe.algorithm->title, facts->hamiltonian(units))
               : fmt::format("{} with {}, {} algorithm", facts->family(), describePlane(plan.plane),
                             plan.each.recipe.algorithm->title);
}

/// The quantities that the table of a scan shows.
std::vector<std::string> columnsOf(const SurveySnapshot& scan) {
    const ScanPlan& plan = scan.scan();
    const OrderParameters orders = layerOrdersOf(plan.models());
    if (orders.empty()) {
        return {"energy",
                "specific_heat",
                "magnetisation",
                factsOf(plan.typicalModel())->fieldBreaksSymmetry() ? "susceptibility_signed"
                                                                    : "susceptibility_connected",
                "binder",
                plan.hasField() ? "magnetisation_signed" : "xi",
                "tau_int"};
    }
    std::vector<std::string> names;
    for (const OrderParameter& order : orders) {
        names.push_back(order.nameOf("magnetisation"));
    }
    // The Binder ratios are those of the layer that orders, and of στ.
    const OrderParameter leading = plan.isLine() ? leadingOrderOf(scan) : orders.front();
    const bool isProduct = leading.layer == Layer::SigmaTau;
    const OrderParameter& single =
        isProduct || leading.layer == Layer::Whole ? orders.front() : leading;
    names.insert(names.end(),
                 {"specific_heat", single.nameOf("binder"),
                  isProduct ? leading.nameOf("binder") : "binder_sigmatau", "tau_int"});
    return names;
}

Table pointTable(const SurveySnapshot& scan, Units units) {
    const ScanPlan& plan = scan.scan();
    std::vector<std::string> names = columnsOf(scan);
    if (plan.each.recipe.geometry) {
        names.insert(names.end(), {"wrapping", "largest_cluster"});
    }
    Table table = withPlaces(plan);
    std::vector<InUnits> quantities;
    for (const std::string& name : names) {
        table.columns.emplace_back(quantities.emplace_back(name, units).symbol());
    }
    table.columns.emplace_back("status");
    forEachRow(scan, [&](std::size_t index, const SizeResult& size) {
        TableRow row;
        for (const auto& coupling : placeOf(plan, index)) {
            row.emplace_back(fmt::format("{:.6g}", coupling.value));
        }
        row.emplace_back(size.L);
        for (const InUnits& quantity : quantities) {
            row.emplace_back(quantity.conversion(plan.model(index))(size[*quantity.observable]));
        }
        row.emplace_back(statusName(size.energySeries.status));
        table.rows.push_back(std::move(row));
    });
    // The textbooks' J is 1, so the paper's J in the first column stays only if it was asked for.
    if (units == Units::Textbook && plan.path != Path::PottsJ) {
        table.columns.erase(table.columns.begin());
        for (TableRow& row : table.rows) {
            row.erase(row.begin());
        }
    }
    return table;
}

} // namespace

std::string scanText(const SurveySnapshot& scan, Printing printing) {
    const ScanPlan& plan = scan.scan();
    const Units units = unitsFor(plan.each.recipe.model, printing.units);
    const LineAnalysis analysis = plan.isLine() ? analyseLine(scan) : LineAnalysis();
    std::string text =
        headingOf(plan, units) +
        (plan.merged.empty() ? "" : "\nIt is " + describeMerging(plan.seeds()) + '.') + "\n\n" +
        (plan.isLine() ? conclusionText(plan, analysis) + '\n' : "");
    const std::optional<Table> main =
        printing.details ? std::nullopt : mainTable(plan, analysis, units);
    text += toAlignedText(main ? *main : pointTable(scan, units)) + '\n';
    if (printing.details) {
        for (const Table& table : lineTables(plan, analysis, units, true)) {
            text += toAlignedText(table) + '\n';
        }
    }
    if (!analysis.exponents.empty() && (main || printing.details)) {
        text += fmt::format("{}\n", kExponentErrors);
    }
    text +=
        main
            ? "--details adds every measured point. --csv and --json give all quantities.\n"
            : fmt::format(
                  "{}\n"
                  "short: the run is under 10⁴ τ_int long, or saw under 200 rare events, so errors "
                  "are rough. A dash marks a value that is undefined, or needs a longer run.\n"
                  "--csv and --json give all quantities.\n",
                  kTauConvention);
    return text + asLines(warningsOf(scan, analysis));
}

std::string scanCsv(const SurveySnapshot& scan) {
    const ScanPlan& plan = scan.scan();
    Table table = withPlaces(plan);
    table.columns.insert(table.columns.end(), {"seed", "sweeps", "status"});
    addHeadings(plan.each.recipe.model, plan.each.recipe.geometry, Units::Textbook, table.columns);
    forEachRow(scan, [&](std::size_t index, const SizeResult& size) {
        TableRow row;
        for (const auto& coupling : placeOf(plan, index)) {
            row.emplace_back(coupling.value);
        }
        row.insert(row.end(),
                   {size.L, seedOf(plan, index) ? fmt::to_string(*seedOf(plan, index)) : "",
                    size.energySeries.samples, statusName(size.energySeries.status)});
        addCells(plan.model(index), plan.each.recipe.geometry, Units::Textbook, size, row);
        table.rows.push_back(std::move(row));
    });
    std::vector notes{fmt::format("Clusterflip {}", programVersion()),
                      plan.isRepeatable()
                          ? fmt::format("Made by: {} --csv", scanCommand(plan))
                          : fmt::format("Scans like this one, {}: {}",
                                        plan.merged.empty() ? "but with other seeds"
                                                            : describeMerging(plan.seeds()),
                                        scanCommand(plan)),
                      std::string(kTauConvention)};
    for (const std::vector<std::string>& more :
         {describeUnitsOfColumns(plan.typicalModel(), Units::Textbook), warningsOf(scan)}) {
        notes.insert(notes.end(), more.begin(), more.end());
    }
    return toCsv(table, notes);
}

Json scanJson(const SurveySnapshot& scan) {
    const ScanPlan& plan = scan.scan();
    Json points = Json::array();
    forEachRow(scan, [&](std::size_t index, const SizeResult& size) {
        Json row;
        for (const auto& [name, value] : placeOf(plan, index)) {
            row[std::string(name)] = value;
        }
        if (const auto Jp = runParameterNamed("Jp").access.get({{plan.model(index)}})) {
            row["Jp"] = std::get<double>(*Jp);
        }
        if (plan.isLine()) {
            row["x"] = plan.x(index);
        }
        row["seed"] = orNull(seedOf(plan, index));
        row.update(summaryJson(plan.model(index), size));
        points.push_back(std::move(row));
    });
    Json parameters = toJson(plan.each);
    for (const char* coupling : {"J", "Jp", "K"}) {
        parameters.erase(coupling);
    }
    parameters["seeds"] = plan.seeds();
    if (plan.path == Path::Field) {
        parameters.erase("field");
    }
    if (!plan.plane.isSymmetric()) {
        parameters[plan.plane.K ? "K" : "Jp"] = plan.plane.K ? *plan.plane.K : *plan.plane.Jp;
    }
    Json json{{"version", programVersion()},
              {"parameters", parameters},
              {"command", plan.isRepeatable() ? Json(scanCommand(plan) + " --json") : Json()},
              {"finished", scan.finished() && !scan.failure},
              {"warnings", warningsOf(scan)},
              {"points", points}};
    if (plan.isLine()) {
        const LineAnalysis analysis = analyseLine(scan);
        json.update(lineJson(plan, analysis));
        json["warnings"] = warningsOf(scan, analysis);
    }
    return json;
}

std::string scanFlags(const ScanPlan& plan) {
    const auto [from, to] = std::pair(plan.from, plan.to);
    std::string flags =
        plan.path == Path::Cut
            ? fmt::format("--cut={},{}:{},{} --points {}", from.J, from.y, to.J, to.y, plan.columns)
        : plan.path == Path::Plane
            ? fmt::format("--J={}:{}:{} --{}={}:{}:{}", from.J, to.J, plan.columns,
                          plan.plane.nameOfY(), from.y, to.y, plan.rows)
            : fmt::format("--{}={}:{}:{}", nameIn(kPaths, plan.path), plan.span.first,
                          plan.span.last, plan.columns);
    if (plan.isThermal()) {
        // A range of T/T_c with random bonds is given by the J₂ at the transition.
        const Model& model = plan.each.recipe.model;
        const Parameters fixed{{plan.path == Path::TOverTc ? plan.modelAt(1) : model}};
        flags += ' ' + flagsOf(fixed, {Aspect::System}, {plan.path == Path::Field ? "field" : "J"});
    }
    flags += plan.plane.Jp ? fmt::format(" --Jp={}", *plan.plane.Jp) : "";
    flags += plan.plane.K ? fmt::format(" --K={}", *plan.plane.K) : "";
    return fmt::format("{}{} {}", flags,
                       plan.refine > 0 ? fmt::format(" --refine {}", plan.refine) : "",
                       runFlags(plan.each));
}

std::string scanCommand(const ScanPlan& plan) {
    return "clusterflip-cli scan " + scanFlags(plan);
}

} // namespace clusterflip
