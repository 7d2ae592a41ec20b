#include "report/comparison_output.h"

#include "report/describe.h"
#include "report/dynamics_output.h"
#include "report/estimate_text.h"
#include "report/fit_output.h"
#include "report/table.h"

#include <algorithm>
#include <array>
#include <fmt/format.h>

namespace clusterflip {
namespace {

constexpr Cost kInSeconds{.inSeconds = true};
constexpr Cost kCostOfMSquared{.of = kOfMSquared};

/// The ratio of the second algorithm's cost to the first's, and a constant fitted to that ratio.
struct CostRatio {
    CostRatio(const StudySnapshot& first, const StudySnapshot& second, Cost cost = {})
        : points(quotients(costCurve(second, cost).points.usable,
                           costCurve(first, cost).points.usable)),
          constant(scanFits(*ansatzNamed("constant"), points).best()) {}

    std::vector<SizePoint> points;
    SizeFit constant;
};

Json toJson(const CostRatio& ratio) {
    Json sizes = Json::array();
    for (const SizePoint& point : ratio.points) {
        sizes.push_back(
            {{"L", static_cast<int>(point.L)}, {"ratio", clusterflip::toJson(point.measured)}});
    }
    return {{"sizes", sizes}, {"fit", clusterflip::toJson(ratio.constant)}};
}

/// The τ_int of both algorithms, and their ratio where both sizes are long enough.
Table sideBySide(const StudySnapshot& first, const StudySnapshot& second) {
    const auto nameOf = [](const StudySnapshot& study) {
        return std::string(study.parameters.recipe.algorithm->name);
    };
    Table table{.columns = {"L", "τ_int, " + nameOf(first), "τ_int, " + nameOf(second),
                            "ratio of τ_int", "status"}};
    const std::vector<SizePoint> ratios = CostRatio(first, second).points;
    for (const SizeSnapshot& one : first.sizes) {
        const int L = one.result->L;
        const SizeSnapshot& other = second.sizeOrSmallest(L);
        const auto ratio = std::ranges::find(ratios, L, &SizePoint::L);
        const std::array statuses{describeStatus(one), describeStatus(other)};
        table.rows.push_back(
            {L, Cost{}.at(one), Cost{}.at(other),
             ratio == ratios.end() ? MaybeEstimate() : ratio->measured,
             statuses[0] == statuses[1] ? statuses[0] : statuses[0] + "; " + statuses[1]});
    }
    return table;
}

std::string detailsOf(const StudySnapshot& study) {
    Table table{.columns = {"L", "τ_int", "τ_int(M²)", "CPU seconds per sample", "status"}};
    for (const SizeSnapshot& size : study.sizes) {
        table.rows.push_back({size.result->L, Cost{}.at(size), kCostOfMSquared.at(size),
                              kInSeconds.at(size), describeStatus(size)});
    }
    return fmt::format(
        "{}: {}\nFrom M², {}\nIn CPU time, {}\n{}", study.parameters.recipe.algorithm->title,
        describeSlope(costCurve(study, {}).slope, "z_int"),
        describeSlope(costCurve(study, kCostOfMSquared).slope, "z_int"),
        describeSlope(costCurve(study, kInSeconds).slope, "slope"), toAlignedText(table));
}

} // namespace

std::string describeRatio(const StudySnapshot& first, const StudySnapshot& second, Cost cost) {
    const CostRatio ratio(first, second, cost);
    const SizeFit& fit = ratio.constant;
    // A constant fits the last few sizes of any ratio, if they are close together.
    const bool isConstant =
        fit.preferred && (fit.Lmin == ratio.points.front().L || fit.Lmax >= 2 * fit.Lmin);
    return fmt::format(
        "{} of {} divided by that of {} {}.", cost.inSeconds ? "The CPU time" : "τ_int",
        second.parameters.recipe.algorithm->title, first.parameters.recipe.algorithm->title,
        ratio.points.empty()
            ? fmt::format("needs a size that both have run for {} τ_int", kTausForFits)
        : isConstant
            ? fmt::format("is {}, constant over L = {}", formatEstimate(fit.parameters.front()),
                          describeRange(fit))
            : fmt::format("is {} at L = {}{}", formatEstimate(ratio.points.back().measured),
                          ratio.points.back().L,
                          ratio.points.size() > 1 ? ", and not constant" : ""));
}

std::string describeSlope(const SizeFit& slope, std::string_view symbol) {
    return slope.problem.starts_with("needs")
               ? fmt::format("{} needs 2 sizes run for {} τ_int", symbol, kTausForFits)
               : describeExponent(symbol, slope);
}

std::string comparisonText(const SurveySnapshot& comparison, Printing printing) {
    const std::vector<StudySnapshot>& studies = comparison.studies;
    std::string text =
        factsOf(studies.front().parameters.recipe.model)->title(printing.units) + "\n\n";
    bool hasExponent = false;
    for (const StudySnapshot& study : studies) {
        const DynamicExponent z = dynamicExponentOf(study);
        hasExponent |= z.fit.has_value();
        text += fmt::format("{}:\n", study.parameters.recipe.algorithm->title);
        text += z.longestTime ? fmt::format("  {}\n", describeForgetting(z)) : "";
        text += fmt::format("  {}\n", describeGrowthOfTime(z));
    }
    text += fmt::format("{}\n\n{}\n", describeRatio(studies.front(), studies.back()),
                        toAlignedText(sideBySide(studies.front(), studies.back())));
    for (std::size_t i = 0; printing.details && i < studies.size(); ++i) {
        text += detailsOf(studies[i]) + '\n';
    }
    return fmt::format("{}{}{}\n{}{}", text,
                       hasExponent ? fmt::format("{}\n", kSystematicMeaning) : "", kTauConvention,
                       asLines(warningsOf(comparison)),
                       printing.details ? "An independent sample takes 2 τ_int sweeps.\n"
                                        : "--details adds M² and the CPU time.\n");
}

Json comparisonJson(const SurveySnapshot& comparison) {
    const std::vector<StudySnapshot>& studies = comparison.studies;
    Json parameters = toJson(studies.front().parameters);
    parameters["against"] = studies.back().parameters.recipe.algorithm->name;
    parameters["seeds"] = studies.front().seeds();
    Json results = Json::array();
    Json timing = Json::array();
    for (const StudySnapshot& study : studies) {
        Json sizes = Json::array();
        Json costs = Json::array();
        for (const SizeSnapshot& size : study.sizes) {
            if (size.chains == 0) {
                continue;
            }
            sizes.push_back(summaryJson(study.parameters.recipe.model, *size.result));
            costs.push_back(
                {{"L", size.result->L}, {"seconds_per_sample", toJson(kInSeconds.at(size))}});
        }
        const std::string_view name = study.parameters.recipe.algorithm->name;
        Json& result = results.emplace_back(Json{{"algorithm", name}});
        result.update(toJson(dynamicExponentOf(study)));
        addExponent("z_int", costCurve(study, {}).slope, result);
        addExponent("z_m2", costCurve(study, kCostOfMSquared).slope, result);
        result["sizes"] = sizes;
        timing.push_back({{"algorithm", name},
                          {"slope", toJson(costCurve(study, kInSeconds).slope.exponent())},
                          {"sizes", costs}});
    }
    return {{"version", programVersion()},
            {"parameters", parameters},
            {"finished", comparison.finished() && !comparison.failure},
            {"warnings", warningsOf(comparison)},
            {"algorithms", results},
            {"tau_int_ratio", toJson(CostRatio(studies.front(), studies.back()))},
            {"timing", {{"algorithms", timing}}}};
}

} // namespace clusterflip
