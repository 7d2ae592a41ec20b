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

MaybeEstimate constantOf(const SizeFit& fit) {
    return fit.parameters.empty() ? std::nullopt : MaybeEstimate(fit.parameters.front());
}

/// τ_int/τ_exp as a constant, over the sizes where it is one.
SizeFit meanRatio(const Scaling& scaling) {
    return scanFits(*ansatzNamed("constant"), scaling.earlyRatio.usable).best();
}

Table exponentTable(const Findings& findings) {
    Table table{.columns = {"model", "quantity", "ours", "L", "level", "paper", "L", "σ apart",
                            "our L_min"}};
    const auto level = [](const SizeFit& fit) {
        return fit.level ? describeLevel(*fit.level) : "–";
    };
    for (const Finding& finding : findings.exponents) {
        const SizeFit& fit = finding.fit;
        const std::string choice = !finding.fromPapersSize ? describeVerdict(fit)
                                   : fit.preferred         ? "the paper's, and preferred"
                                                           : "the paper's";
        table.rows.push_back(
            {std::string(finding.model), std::string(finding.symbol),
             formatEstimate(fit.exponent()), describeRange(fit), level(fit),
             asPrinted(finding.paper), fmt::format("{}–{}", finding.paper.Lmin, finding.paper.Lmax),
             describeSigmas(sigmasApart(fit.exponent(), finding.paper.estimate)), choice});
    }
    const SizeFit& ratio = findings.directOverEmbeddingFit;
    table.rows.push_back(
        {"q = 4", "direct/embedding", formatEstimate(constantOf(ratio)), describeRange(ratio),
         level(ratio), asPrinted(kPublishedDirectOverEmbedding), "not given",
         describeSigmas(sigmasApart(constantOf(ratio), kPublishedDirectOverEmbedding.estimate)),
         describeVerdict(ratio)});
    return table;
}

Table shapeTable(const Findings& findings) {
    Table table{.columns = {"model", "τ_int/τ_exp", "L", "p_E", "L", "collapse"}};
    for (std::size_t i = 0; const Scaling& scaling : findings.scalings) {
        const SizeFit ratio = meanRatio(scaling);
        const CollapseTest& test = scaling.collapse;
        table.rows.push_back({ReproductionPlan::nameOf(i++), formatEstimate(constantOf(ratio)),
                              describeRange(ratio), formatEstimate(scaling.pE),
                              describeRange(scaling.ratioScan.best()),
                              test.holds              ? fmt::format("from L = {}", test.holds->L)
                              : test.fromSize.empty() ? "too short to test"
                                                      : "not yet at these sizes"});
    }
    return table;
}

Table sizeTable(const SurveySnapshot& reproduction) {
    Table table{.columns = {"model", "L", "τ_int", "C_H", "τ_int/C_H", "τ_int/τ_exp", "run/τ",
                            "CPU seconds", "status"}};
    for (std::size_t i = 0; i < reproduction.studies.size(); ++i) {
        for (const SizeSnapshot& size : reproduction.studies[i].sizes) {
            const SizeResult& result = *size.result;
            const SeriesAnalysis& series = result.energySeries;
            table.rows.push_back(
                {ReproductionPlan::nameOf(i), fmt::to_string(result.L),
                 formatEstimate(series.tauInt), formatEstimate(result["specific_heat"]),
                 formatEstimate(result["tau_int_over_specific_heat"]),
                 formatEstimate(earlyRatioOf(size)), lengthInTaus(size),
                 fmt::format("{:.0f}", size.secondsPerSweep *
                                           static_cast<double>(series.samples + size.discarded)),
                 std::string(statusName(series.status))});
        }
    }
    return table;
}

} // namespace

std::string reproductionText(const SurveySnapshot& reproduction) {
    const Findings findings = findingsOf(reproduction);
    return fmt::format("{:.0f} seconds of Clusterflip beside {}\n\n{}\n"
                       "τ_int = A·L^z_int and τ_int/C_H = A·L^p. Small lattices give a larger "
                       "effective z_int, so "
                       "only\nrows with nearly the same range of L test the paper.\n{}\n\n{}\n"
                       "Here τ_exp is fitted from t = τ_int on. The paper puts τ_int/τ_exp a "
                       "little under 1, with "
                       "no\nfigure, so there is no difference in σ. It takes p_E to be 0, and has "
                       "the Ising "
                       "collapse from L = 64.\n\n{}\n{}\n",
                       reproduction.seconds, kPaperCitation, toAlignedText(exponentTable(findings)),
                       kPreferredRule, toAlignedText(shapeTable(findings)),
                       toAlignedText(sizeTable(reproduction)), kTauConvention) +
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
             {"paper_L_min", finding.paper.Lmin},
             {"paper_L_max", finding.paper.Lmax},
             {"sigmas", orNull(sigmasApart(finding.fit.exponent(), finding.paper.estimate))}});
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
        studies.push_back({{"model", ReproductionPlan::nameOf(i)},
                           {"parameters", toJson(reproduction.studies[i].parameters)},
                           {"sizes", sizes},
                           {"scaling", toJson(findings.scalings[i])},
                           {"tau_int_over_tau_exp", toJson(meanRatio(findings.scalings[i]))}});
    }
    return {{"version", programVersion()},
            {"finished", reproduction.finished()},
            {"comparisons", comparisons},
            {"studies", studies},
            {"timing", {{"seconds", reproduction.seconds}}}};
}

} // namespace clusterflip
