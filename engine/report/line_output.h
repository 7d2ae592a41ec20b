#pragma once

#include "curves/line_analysis.h"
#include "measure/units.h"
#include "report/latex.h"
#include "report/results_json.h"
#include "report/table.h"

namespace clusterflip {

/// Returns a label such as "T" or "T/T_c", or for a cut "fraction of the way".
std::string symbolOfVariable(const ScanPlan& plan);
/// Returns the symbol of the variable's critical value, such as "T_c".
std::string symbolOfCritical(const ScanPlan& plan);

/// Two lines for each transition, or why there is none. `withKnown` adds the exact values.
std::vector<std::string> describeTransitions(const ScanPlan& plan, const LineAnalysis& analysis,
                                             bool withKnown);
/// Two lines on where the clusters begin to wrap.
std::vector<std::string> describePercolation(const ScanPlan& plan, const Transition& found,
                                             bool withKnown);
/// The warnings of the line itself, and of sizes that its transitions leave out.
std::vector<std::string> warningsOf(const SurveySnapshot& line, const LineAnalysis& analysis);
/// The tables of peaks and crossings, or on the self-dual curve of exponents. Empty tables are left
/// out.
std::vector<Table> lineTables(const ScanPlan& plan, const LineAnalysis& analysis, Units units,
                              bool withKnown);

/// The dynamic exponents along the self-dual curve, narrow enough for a journal's column.
LatexTable dynamicExponentsForAPaper(std::span<const PointExponents> exponents, bool withKnown);
/// The other exponents along that curve.
LatexTable staticExponentsForAPaper(std::span<const PointExponents> exponents, bool withKnown);

inline constexpr std::string_view kExponentErrors =
    "The number after ± is the systematic error of z. For ν and γ/ν, the error in brackets "
    "includes the systematic one.";

/// What the line shows, in words, with the exact values.
std::string conclusionText(const ScanPlan& plan, const LineAnalysis& analysis);
/// The one table that the conclusion rests on, unless that is the table of all points.
std::optional<Table> mainTable(const ScanPlan& plan, const LineAnalysis& analysis, Units units);
Json lineJson(const ScanPlan& plan, const LineAnalysis& analysis);

} // namespace clusterflip
