#include "report/scan_output.h"

#include "measure/observables.h"
#include "report/describe.h"
#include "report/estimate_text.h"
#include "report/result_columns.h"
#include "report/table.h"

#include <fmt/format.h>
#include <nlohmann/json.hpp>

namespace clusterflip {
namespace {

/// Calls `visit(point, seed, result)`.
template <typename Visit>
void forEachRow(const SurveySnapshot& scan, Visit visit) {
    for (std::size_t index = 0; index < scan.points.size(); ++index) {
        if (!scan.points[index]) {
            continue;
        }
        for (const SizeResult& size : *scan.points[index]) {
            visit(scan.scan().point(index), scan.scan().parameters(index).recipe.seed, size);
        }
    }
}

} // namespace

std::string scanText(const SurveySnapshot& scan) {
    std::vector names(kOrderParameters.begin(), kOrderParameters.end());
    names.insert(names.end(), {"specific_heat", "binder_sigma", "binder_sigmatau", "tau_int"});
    Table table{.columns = {"J", "K", "L"}};
    for (const std::string_view name : names) {
        table.columns.push_back(observableNamed(name).symbol);
    }
    table.columns.emplace_back("status");
    forEachRow(scan, [&](PlanePoint point, std::uint64_t /*seed*/, const SizeResult& size) {
        std::vector row{fmt::format("{:.6g}", point.J), fmt::format("{:.6g}", point.K),
                        fmt::to_string(size.L)};
        for (const std::string_view name : names) {
            row.push_back(formatEstimate(size[name]));
        }
        row.emplace_back(statusName(size.energySeries.status));
        table.rows.push_back(std::move(row));
    });
    return fmt::format(
        "Ashkin–Teller with J′ = J, {} algorithm\n\n{}\n{}\nshort: under 10⁴ τ_int, so "
        "errors are rough. A dash is undefined, or needs a longer run.\n--csv and "
        "--json give all quantities.\n{}",
        scan.scan().each.recipe.algorithm->title, toAlignedText(table), kTauConvention,
        asLines(warningsOf(scan)));
}

std::string scanCsv(const SurveySnapshot& scan) {
    Table table{.columns = {"J", "K", "L", "seed", "sweeps", "status"}};
    const Model& model = scan.scan().each.recipe.model;
    addHeadings(model, table.columns);
    forEachRow(scan, [&](PlanePoint point, std::uint64_t seed, const SizeResult& size) {
        std::vector row{fmt::to_string(point.J),
                        fmt::to_string(point.K),
                        fmt::to_string(size.L),
                        fmt::to_string(seed),
                        fmt::to_string(size.energySeries.samples),
                        std::string(statusName(size.energySeries.status))};
        addCells(model, size, row);
        table.rows.push_back(std::move(row));
    });
    std::vector notes{fmt::format("Clusterflip {}", programVersion()),
                      fmt::format("Made by: {} --csv", scanCommand(scan.scan())),
                      std::string(kTauConvention)};
    for (const std::string& warning : warningsOf(scan)) {
        notes.push_back(warning);
    }
    return toCsv(table, notes);
}

Json scanJson(const SurveySnapshot& scan) {
    Json points = Json::array();
    forEachRow(scan, [&](PlanePoint point, std::uint64_t seed, const SizeResult& size) {
        Json row{{"J", point.J}, {"K", point.K}, {"seed", seed}};
        row.update(summaryJson(scan.scan().each.recipe.model, size));
        points.push_back(std::move(row));
    });
    Json parameters = toJson(scan.scan().each);
    for (const char* coupling : {"J", "Jp", "K"}) {
        parameters.erase(coupling);
    }
    return {{"version", programVersion()},
            {"parameters", parameters},
            {"command", scanCommand(scan.scan()) + " --json"},
            {"finished", scan.finished()},
            {"warnings", warningsOf(scan)},
            {"points", points}};
}

std::string scanCommand(const ScanPlan& plan) {
    const PlanePoint from = plan.from;
    const PlanePoint to = plan.to;
    const std::string where = plan.isCut ? fmt::format("--cut={},{}:{},{} --points {}", from.J,
                                                       from.K, to.J, to.K, plan.columns)
                                         : fmt::format("--J={}:{}:{} --K={}:{}:{}", from.J, to.J,
                                                       plan.columns, from.K, to.K, plan.rows);
    return fmt::format("clusterflip-cli scan {} {}", where, runFlags(plan.each));
}

} // namespace clusterflip
