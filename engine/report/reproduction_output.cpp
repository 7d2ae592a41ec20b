#include "report/reproduction_output.h"

#include "report/describe.h"
#include "report/estimate_text.h"
#include "report/fit_output.h"
#include "report/result_columns.h"
#include "report/scaling_output.h"

#include <fmt/format.h>

namespace clusterflip {
namespace {

std::string describeSigmas(std::optional<double> sigmas) {
    return sigmas ? fmt::format("{:+.1f}", *sigmas) : "–";
}

std::string level(const SizeFit& fit) {
    return fit.level ? describeLevel(*fit.level) : "–";
}

MaybeEstimate constantOf(const SizeFit& fit) {
    return fit.parameters.empty() ? std::nullopt : MaybeEstimate(fit.parameters.front());
}

/// τ_int/τ_exp as a constant, over the sizes where it is one.
SizeFit meanRatio(const Scaling& scaling) {
    return scanFits(*ansatzNamed("constant"), scaling.earlyRatio.usable).best();
}

Table exponentTable(const Findings& findings) {
    Table table{.columns = {"model", "quantity", "ours", "L", "level", "paper", "L", "σ apart",
                            "our range"}};
    for (const Finding& finding : findings.exponents) {
        if (finding.source != kPaperCitation) {
            continue;
        }
        const SizeFit& fit = finding.fit;
        const std::string choice = !finding.fromPapersSize ? describeVerdict(fit)
                                   : fit.preferred         ? "as the paper's, and preferred"
                                                           : "as the paper's";
        table.rows.push_back({finding.model, finding.symbol, exponentWithErrors(fit),
                              describeRange(fit), level(fit), asPrinted(finding.paper),
                              fmt::format("{}–{}", finding.paper.Lmin, finding.paper.Lmax),
                              describeSigmas(finding.sigmas()), choice});
    }
    const SizeFit& ratio = findings.directOverEmbeddingFit;
    table.rows.push_back(
        {"q = 4", "τ_int ratio", constantOf(ratio), describeRange(ratio), level(ratio),
         asPrinted(kPublishedDirectOverEmbedding), "not given",
         describeSigmas(sigmasApart(constantOf(ratio), kPublishedDirectOverEmbedding.estimate)),
         describeVerdict(ratio)});
    return table;
}

Table quotedTable(const Findings& findings) {
    Table table{.columns = {"model", "z_int", "L", "level", "published", "σ apart", "by"}};
    for (const Finding& finding : findings.exponents) {
        if (const SizeFit& fit = finding.fit; finding.source != kPaperCitation) {
            table.rows.push_back({finding.model, exponentWithErrors(fit), describeRange(fit),
                                  level(fit), asPrinted(finding.paper),
                                  describeSigmas(finding.sigmas()), finding.source});
        }
    }
    return table;
}

Table formTable(const Findings& findings) {
    const std::array<std::tuple<const char*, Fitted Scaling::*, std::vector<std::string_view>>, 3>
        forms{{{"τ_int", &Scaling::tau, {"power", "heat-log", "power-offset"}},
               {"τ_int/C_H", &Scaling::tauOverHeat, {"power", "log", "constant", "inverse-log"}},
               {"C_H", &Scaling::heat, {"power", "log"}}}};
    Table table = fitTable();
    table.columns.insert(table.columns.begin(), {"model", "quantity"});
    for (std::size_t i = 0; i < findings.scalings.size(); ++i) {
        for (const auto& [quantity, fitted, names] : forms) {
            for (const FitScan& scan : (findings.scalings[i].*fitted).scans) {
                if (std::find(names.begin(), names.end(), scan.best().ansatz->name) !=
                    names.end()) {
                    addRow(table, scan.best());
                    table.rows.back().insert(table.rows.back().begin(),
                                             {ReproductionPlan::nameOf(i), quantity});
                }
            }
        }
    }
    return table;
}

Table settlementTable(const Findings& findings) {
    Table table{.columns = {"model", "L", "sweeps of each", "core-hours"}};
    for (std::size_t i = 0; const std::optional<Settlement>& settlement : findings.settlements) {
        auto& row = table.rows.emplace_back(table.columns.size(), "–");
        row.front() = ReproductionPlan::nameOf(i++);
        if (settlement) {
            const auto& [a, b, c] = settlement->sizes;
            row = {row.front(), fmt::format("{}, {}, {}", a.L, b.L, c.L),
                   fmt::format("{:.1e}, {:.1e}, {:.1e}", a.sweeps, b.sweeps, c.sweeps),
                   formatRoughly(settlement->coreHours())};
        }
    }
    return table;
}

Json settlementJson(const std::optional<Settlement>& settlement) {
    Json sizes;
    for (std::size_t i = 0; settlement && i < settlement->sizes.size(); ++i) {
        const Settlement::Size& size = settlement->sizes[i];
        sizes.push_back({{"L", size.L}, {"sweeps", size.sweeps}, {"core_hours", size.coreHours}});
    }
    return sizes;
}

Table shapeTable(const Findings& findings) {
    Table table{.columns = {"model", "τ_int/early τ_exp", "L", "p_E", "L", "z_exp", "L",
                            "z_slowest", "L", "collapse"}};
    for (std::size_t i = 0; const Scaling& scaling : findings.scalings) {
        const SizeFit ratio = meanRatio(scaling);
        const SizeFit& tauExp = scaling.tauExp.power();
        const SizeFit& slowest = scaling.slowest.power();
        const std::optional<Departure>& apart = scaling.collapse.departure;
        table.rows.push_back(
            {ReproductionPlan::nameOf(i++), constantOf(ratio), describeRange(ratio), scaling.pE,
             describeRange(scaling.ratioScan.best()), exponentWithErrors(tauExp),
             describeRange(tauExp), exponentWithErrors(slowest), describeRange(slowest),
             apart ? fmt::format("{:.1f}% over {}–{}", 100 * apart->within, apart->smallest,
                                 apart->largest)
                   : "too short to test"});
    }
    return table;
}

Table sizeTable(const SurveySnapshot& reproduction) {
    Table table{.columns = {"model", "L", "τ_int", "C_H", "τ_int/C_H", "τ_int/early τ_exp",
                            "τ_slowest", "its mode", "run/τ", "CPU seconds", "status"}};
    for (std::size_t i = 0; i < reproduction.studies.size(); ++i) {
        for (const SizeSnapshot& size : reproduction.studies[i].sizes) {
            const SizeResult& result = *size.result;
            const SeriesAnalysis& series = result.energySeries;
            table.rows.push_back(
                {ReproductionPlan::nameOf(i), result.L, series.tauInt, result["specific_heat"],
                 result["tau_int_over_specific_heat"], earlyRatioOf(size), result["tau_slowest"],
                 describeMode(reproduction.studies[i].parameters.recipe.model, result),
                 lengthInTaus(size),
                 fmt::format("{:.0f}", size.secondsPerSweep *
                                           static_cast<double>(series.samples + size.discarded)),
                 statusName(series.status)});
        }
    }
    return table;
}

} // namespace

std::string reproductionText(const SurveySnapshot& reproduction) {
    const Findings findings = findingsOf(reproduction);
    const auto section = [](const Table& table, const std::string& remark) {
        return fmt::format("\n{}\n{}\n", toAlignedText(table), remark);
    };
    return fmt::format("{:.0f} seconds of Clusterflip, compared with the paper, {}\n",
                       reproduction.seconds, kPaperCitation) +
           section(exponentTable(findings),
                   "τ_int = A·L^z_int and τ_int/C_H = A·L^p. A slope drifts with L, so only\nrows "
                   "with nearly the same range of L test the paper.\n" +
                       fmt::format("{}\n{}\n{}\n"
                                   "σ apart: the difference of the two values, divided by their "
                                   "combined error. That error includes\n"
                                   "the systematic one, unless both ranges of L are the same.\n"
                                   "τ_int ratio: τ_int under the direct algorithm, divided by "
                                   "τ_int under the embedding algorithm.",
                                   kLevelMeaning, kPreferredRule, kSystematicMeaning)) +
           section(quotedTable(findings), "All published values but Ossola and Sokal's are quoted "
                                          "from the paper's first table, which also\n"
                                          "lists about 1 for 4D, with no error.") +
           section(formTable(findings),
                   "Each formula (Ansatz) is fitted over its own preferred range of L.") +
           section(settlementTable(findings),
                   "A small power of L is hard to tell from a logarithm. Suppose that τ_int/C_H is "
                   "exactly the fitted power A·L^p.\nRuns of these sizes and lengths would then "
                   "rule out A + B·ln L by three standard errors.") +
           section(shapeTable(findings), "τ_exp is the decay time of the autocorrelation ρ(t), "
                                         "fitted at t ≥ τ_int.\nThe paper says that τ_int/τ_exp "
                                         "is a little under 1,\n"
                                         "but gives no number to compare with. It takes p_E, in "
                                         "τ_int ∼ τ_exp^(1 − p_E), to be 0.\n"
                                         "The column “collapse” gives the widest gap between the "
                                         "sizes' curves of ρ against t/τ_int.") +
           section(sizeTable(reproduction), std::string(kTauConvention)) +
           asLines(warningsOf(reproduction));
}

Json reproductionJson(const SurveySnapshot& reproduction) {
    const Findings findings = findingsOf(reproduction);
    Json comparisons = Json::array();
    for (const Finding& finding : findings.exponents) {
        comparisons.push_back(
            {{"model", finding.model},
             {"quantity", finding.symbol},
             {"ours", toJson(finding.fit.exponent())},
             {"fit", toJson(finding.fit)},
             {"from_paper_L_min", finding.fromPapersSize},
             {"paper", toJson(finding.paper.estimate)},
             {"source", finding.source},
             {"paper_L_min", finding.paper.Lmin > 0 ? Json(finding.paper.Lmin) : Json()},
             {"paper_L_max", finding.paper.Lmax > 0 ? Json(finding.paper.Lmax) : Json()},
             {"sigmas", orNull(finding.sigmas())}});
    }
    const SizeFit& ratio = findings.directOverEmbeddingFit;
    comparisons.push_back(
        {{"model", "q = 4"},
         {"quantity", "direct/embedding"},
         {"ours", toJson(constantOf(ratio))},
         {"fit", toJson(ratio)},
         {"paper", toJson(kPublishedDirectOverEmbedding.estimate)},
         {"sigmas",
          orNull(sigmasApart(constantOf(ratio), kPublishedDirectOverEmbedding.estimate))}});
    Json studies = Json::array();
    for (std::size_t i = 0; i < reproduction.studies.size(); ++i) {
        Json sizes = Json::array();
        for (const SizeSnapshot& size : reproduction.studies[i].sizes) {
            sizes.push_back(
                summaryJson(reproduction.studies[i].parameters.recipe.model, *size.result));
        }
        studies.push_back(
            {{"model", ReproductionPlan::nameOf(i)},
             {"parameters", toJson(reproduction.studies[i].parameters)},
             {"sizes", sizes},
             {"scaling", toJson(findings.scalings[i])},
             {"tau_int_over_tau_exp", toJson(meanRatio(findings.scalings[i]))},
             {"to_settle",
              i < findings.settlements.size() ? settlementJson(findings.settlements[i]) : Json()}});
    }
    return {{"version", programVersion()},
            {"finished", reproduction.finished() && !reproduction.failure},
            {"comparisons", comparisons},
            {"studies", studies},
            {"timing", {{"seconds", reproduction.seconds}}}};
}

} // namespace clusterflip
