#pragma once

#include "report/results_json.h"
#include "report/table.h"
#include "stats/size_fit.h"

namespace clusterflip {

/// Writes the fit's formula with the growth of the specific heat spelt out: "L^0.4·(A + B·ln L)".
std::string describeFormula(const SizeFit& fit);
/// "A = 1.2(3), p = 0.05(2)", or a dash.
std::string describeParameters(const SizeFit& fit);
/// "16–128"
std::string describeRange(const SizeFit& fit);
/// "83%", and "<0.1%" for less.
std::string describeLevel(double level);
inline constexpr std::string_view kPreferredVerdict = "preferred";
/// kPreferredVerdict, or what is wrong with the fit.
std::string describeVerdict(const SizeFit& fit);

/// Why a fit that has parameters is not to be trusted, if it is not.
std::optional<std::string> caveatOn(const SizeFit& fit);
/// "0.30(3) ± 0.05 syst.", or the statistical error alone if there is no other.
std::string exponentWithErrors(const SizeFit& fit);
/// "z = 0.30(3) ± 0.05 syst. over L = 8–32", with any caveat.
std::string describeExponent(std::string_view symbol, const SizeFit& fit);

/// The table of fits, with no rows yet.
Table fitTable();
void addRow(Table& table, const SizeFit& fit);

/// Every fit of every scan.
Json fitsJson(std::span<const FitScan> scans);
Json toJson(const SizeFit& fit);
/// Gives `json` the exponent as KEY, with KEY_systematic and KEY_caveat.
void addExponent(const std::string& key, const SizeFit& fit, Json& json);

inline constexpr std::string_view kSystematicMeaning =
    "syst.: the systematic error, which estimates how far the exponent may still drift on larger "
    "lattices.";
inline constexpr std::string_view kLevelMeaning =
    "level: the chance of a χ² at least this large if the formula is right. Under 10%, the fit is "
    "poor.";
inline constexpr std::string_view kPreferredRule =
    "preferred: the fit that leaves out the fewest small sizes and has a level of 10% or more, "
    "unless a fit with fewer sizes is far better.";

} // namespace clusterflip
