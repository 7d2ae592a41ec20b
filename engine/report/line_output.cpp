#include "report/line_output.h"

#include "report/describe.h"
#include "report/estimate_text.h"
#include "report/fit_output.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <cmath>
#include <set>

namespace clusterflip {
namespace {

std::string describeSource(const Transition& transition) {
    const std::vector<int>& sizes = transition.sizes;
    return (transition.isExtrapolated()
                ? fmt::format("extrapolated from L = {}–{}", sizes.front(), sizes.back())
                : fmt::format("where L = {} cross", fmt::join(sizes, " and "))) +
           (transition.leftOut.empty()
                ? ""
                : fmt::format(", without L = {}", fmt::join(transition.leftOut, ", ")));
}

Table landmarkTable(std::span<const Landmark> landmarks, const std::string& what,
                    const ScanPlan& plan, Units units) {
    Table table{.columns = {what, "L", symbolOfVariable(plan), "value"}};
    for (const Landmark& landmark : landmarks) {
        const InUnits quantity(landmark.quantity->name, units);
        table.rows.push_back(
            {quantity.symbol(), fmt::to_string(fmt::join(landmark.sizes, ", ")), landmark.x,
             quantity.conversion(plan.modelAt(landmark.x.value))(MaybeEstimate(landmark.value))});
    }
    return table;
}

std::optional<std::string> caveatOn(const PointExponents& exponents) {
    return exponents.tauFit.exponent() && exponents.hasHiddenMode ? "hides a slow mode"
                                                                  : caveatOn(exponents.tauFit);
}

/// A dynamic exponent is never shown without its systematic error.
Cell dynamicExponent(const SizeFit& fit) {
    return fit.exponent() && fit.systematic
               ? Cell(fmt::format("{} ± {:.2f}", formatEstimate(fit.exponent()), *fit.systematic))
               : Cell(fit.exponent());
}

Table exponentTable(std::span<const PointExponents> exponents, bool withKnown) {
    Table table{.columns = {"K", "J", "z_int", "z of D", "z_slowest", "p", "ν", "γ/ν", "exact α/ν",
                            "exact ν"}};
    for (const PointExponents& each : exponents) {
        const std::optional<StaticExponents> known = staticExponentsOf(Plane().modelAt(each.point));
        table.rows.push_back({fmt::format("{:.4f}", each.point.y),
                              fmt::format("{:.4f}", each.point.J), dynamicExponent(each.tauFit),
                              dynamicExponent(each.crossoverFit), dynamicExponent(each.slowestFit),
                              each.p, each.nu, each.gammaOverNu,
                              known ? fmt::format("{:.4f}", 2 / known->nu - 2) : "not critical",
                              known ? fmt::format("{:.4f}", known->nu) : "–"});
    }
    table.keepColumns(withKnown ? 10 : 8);
    table.columns.emplace_back("caveats");
    for (std::size_t row = 0; row < exponents.size(); ++row) {
        std::vector<std::string> caveats;
        for (const auto& [symbol, caveat] : {std::pair("z_int", caveatOn(exponents[row])),
                                             {"z of D", caveatOn(exponents[row].crossoverFit)},
                                             {"z_slowest", caveatOn(exponents[row].slowestFit)}}) {
            if (caveat) {
                caveats.push_back(fmt::format("{}: {}", symbol, *caveat));
            }
        }
        table.rows[row].emplace_back(caveats.empty() ? "–"
                                                     : fmt::to_string(fmt::join(caveats, "; ")));
    }
    return table;
}

/// The crossings and peaks that belong to the transitions' own order parameters.
Table evidenceTable(const ScanPlan& plan, const LineAnalysis& analysis, Units units) {
    Table table;
    const auto add = [&](std::vector<Landmark> landmarks, const std::string& what) {
        std::erase_if(landmarks, [&](const Landmark& landmark) {
            const Observable& quantity = *landmark.quantity;
            return quantity.name != "specific_heat" &&
                   std::none_of(
                       analysis.transitions.begin(), analysis.transitions.end(),
                       [&](const Transition& each) { return each.order.key == quantity.order; });
        });
        std::stable_sort(
            landmarks.begin(), landmarks.end(),
            [](const auto& one, const auto& other) { return one.quantity < other.quantity; });
        Table part = landmarkTable(landmarks, "landmark", plan, units);
        for (TableRow& row : part.rows) {
            row.front() = what + row.front().text();
        }
        table.append(part, {});
    };
    add(analysis.crossings, "crossing of ");
    add(units == Units::Textbook ? analysis.textbookPeaks : analysis.peaks, "peak of ");
    return table;
}

/// The opening sentence of a line that has transitions.
std::string countTransitions(std::span<const Transition> transitions) {
    return fmt::format("This line crosses {}. The errors include that of extrapolating in L.",
                       transitions.size() > 1
                           ? fmt::format("{} continuous transitions", transitions.size())
                       : transitions.front().isFirstOrder ? "a first-order transition"
                                                          : "a continuous transition");
}

/// How ν changes between the first and the last point of the self-dual curve that have one.
std::vector<std::string> describeExponents(std::span<const PointExponents> exponents) {
    std::vector<std::string> places;
    for (const PointExponents& each : exponents) {
        if (each.nu) {
            places.push_back(
                fmt::format("{} at K = {:.4g}", formatEstimate(each.nu), each.point.y));
        }
    }
    if (places.size() < 2) {
        return {};
    }
    return {fmt::format("Along it, ν goes from {} to {}.", places.front(), places.back())};
}

Json landmarksJson(std::span<const Landmark> landmarks) {
    Json all = Json::array();
    for (const Landmark& landmark : landmarks) {
        all.push_back({{"L", landmark.sizes.size() == 1 ? Json(landmark.sizes.front())
                                                        : Json(landmark.sizes)},
                       {"quantity", landmark.quantity->name},
                       {"x", toJson(landmark.x)},
                       {"value", toJson(landmark.value)}});
    }
    return all;
}

Json transitionJson(const Transition& transition) {
    const std::optional<StaticExponents>& known = transition.known;
    return {{"x", toJson(transition.x)},
            {"nu", toJson(transition.nu)},
            {"beta_over_nu", toJson(transition.betaOverNu)},
            {"gamma_over_nu", toJson(transition.gammaOverNu)},
            {"quantity", transition.quantity->name},
            {"value", toJson(transition.value)},
            {"first_order", transition.isFirstOrder},
            {"allows_for_drift", true},
            {"L", transition.sizes},
            {"L_left_out", transition.leftOut},
            {"known",
             {{"x", orNull(transition.knownX)},
              {"nu", known ? Json(known->nu) : Json()},
              {"beta_over_nu", known ? Json(known->betaOverNu) : Json()},
              {"gamma_over_nu", known ? Json(known->gammaOverNu) : Json()}}}};
}

Json curveJson(const SmoothCurve& curve) {
    Json json{{"L", curve.L}, {"quantity", curve.quantity->name}};
    for (const std::vector<CurvePoint>& piece : curve.pieces) {
        for (const CurvePoint& point : piece) {
            json["x"].push_back(point.x);
            json["value"].push_back(point.y.value);
            json["error"].push_back(point.y.error);
        }
        json["pieces"].push_back({piece.front().x, piece.back().x});
    }
    return json;
}

} // namespace

std::string symbolOfVariable(const ScanPlan& plan) {
    return plan.path == Path::Cut       ? "fraction of the way"
           : plan.path == Path::TOverTc ? "T/T_c"
           : plan.path == Path::Field   ? "B"
           : plan.variable() == "Jp"    ? "J′"
                                        : std::string(plan.variable());
}

std::string symbolOfCritical(const ScanPlan& plan) {
    return plan.path == Path::Cut || plan.path == Path::TOverTc ? "x_c"
                                                                : symbolOfVariable(plan) + "_c";
}

std::vector<std::string> describeTransitions(const ScanPlan& plan, const LineAnalysis& analysis,
                                             bool withKnown) {
    std::vector<std::string> lines;
    for (const Transition& transition : analysis.transitions) {
        const StaticExponents* known = withKnown && transition.known ? &*transition.known : nullptr;
        const char* kind = dimension(plan.each.recipe.model) == 2 ? "exact" : "known";
        const auto exponent = [&](const char* symbol, const MaybeEstimate& measured,
                                  double StaticExponents::*member) {
            return fmt::format("{} = {}{}", symbol, formatEstimate(measured),
                               known != nullptr ? fmt::format(", {} {:.4g}", kind, known->*member)
                                                : "");
        };
        std::string place = fmt::format(
            "{} = {}{}", symbolOfCritical(plan), formatEstimate(transition.x),
            withKnown && transition.knownX ? fmt::format(", {} {:.6g}", kind, *transition.knownX)
                                           : "");
        if (plan.path == Path::Cut) {
            const PlanePoint point = plan.pointAt(transition.x.value);
            // A coupling that the cut leaves as it is has no error.
            const auto coupling = [&](double PlanePoint::*which) {
                const double change = std::abs(plan.to.*which - plan.from.*which);
                return change > 0
                           ? formatEstimate(Estimate{point.*which, change * transition.x.error})
                           : fmt::format("{:.4g}", point.*which);
            };
            place += fmt::format(", at J = {}, {} = {}", coupling(&PlanePoint::J),
                                 plan.plane.symbolOfY(), coupling(&PlanePoint::y));
        }
        lines.push_back(
            (plan.isInThePlane() ? fmt::format("Order in {}: ", transition.order.symbol) : "") +
            place + " · " + describeSource(transition));
        lines.push_back(
            transition.isFirstOrder
                ? "The transition is of first order, so it has no critical exponents."
                : fmt::format(
                      "{} · {} · {}", exponent("ν", transition.nu, &StaticExponents::nu),
                      exponent("β/ν", transition.betaOverNu, &StaticExponents::betaOverNu),
                      exponent("γ/ν", transition.gammaOverNu, &StaticExponents::gammaOverNu)));
    }
    return lines.empty() ? std::vector{analysis.whyNoTransition} : lines;
}

std::vector<std::string> describePercolation(const ScanPlan& plan, const Transition& found,
                                             bool withKnown) {
    const std::optional<CriticalPoint> known =
        withKnown && found.knownX ? criticalPointOf(plan.modelAt(*found.knownX)) : std::nullopt;
    const bool isExact = known && !known->wrapping.empty();
    return {fmt::format(
                "Clusters percolate at {} = {}{} · {}", symbolOfCritical(plan),
                formatEstimate(found.x),
                known ? fmt::format(", {} {:.6g}", isExact ? "exact" : "known", *found.knownX) : "",
                describeSource(found)),
            fmt::format("There {} = {}{}", found.quantity->symbol, formatEstimate(found.value),
                        isExact ? fmt::format(", exact limit {:.6g}",
                                              known->wrapping.at(found.quantity->name))
                                : "")};
}

std::vector<std::string> warningsOf(const SurveySnapshot& line, const LineAnalysis& analysis) {
    std::vector<std::string> warnings = warningsOf(line);
    for (const Transition& transition : analysis.transitions) {
        if (!transition.leftOut.empty()) {
            warnings.push_back(fmt::format(
                "L = {} {} left out of {} = {}: {}", fmt::join(transition.leftOut, ", "),
                transition.leftOut.size() == 1 ? "is" : "are", symbolOfCritical(line.scan()),
                formatEstimate(transition.x),
                transition.isFirstOrder ? "no clear peak of the specific heat is seen. It may lie "
                                          "outside the range, or need longer runs."
                                        : "the histograms of neighbouring points do not overlap "
                                          "there. Measure more points, or a narrower range."));
        }
    }
    return warnings;
}

std::vector<Table> lineTables(const ScanPlan& plan, const LineAnalysis& analysis, Units units,
                              bool withKnown) {
    units = unitsFor(plan.each.recipe.model, units);
    // A factor that depends on T moves the peaks in textbook units.
    std::vector tables{
        landmarkTable(units == Units::Textbook ? analysis.textbookPeaks : analysis.peaks, "peak of",
                      plan, units),
        landmarkTable(analysis.crossings, "crossing of", plan, units),
        exponentTable(analysis.exponents, withKnown)};
    std::erase_if(tables, [](const Table& table) { return table.rows.empty(); });
    return tables;
}

LatexTable dynamicExponentsForAPaper(std::span<const PointExponents> exponents, bool withKnown) {
    LatexTable paper{{.columns = {"K", "z_int", "z_D", "z_slowest", "α/ν"}},
                     {"Errors include the systematic error."}};
    std::set<std::string> marks;
    const auto cellFor = [&](const SizeFit& fit, bool hidesAMode) {
        const char* mark = !fit.exponent() ? "" : hidesAMode ? "†" : caveatOn(fit) ? "*" : "";
        marks.insert(mark);
        return formatEstimate(fit.exponentWithTotalError()) + mark;
    };
    for (const PointExponents& each : exponents) {
        const std::optional<StaticExponents> known = staticExponentsOf(Plane().modelAt(each.point));
        paper.table.rows.push_back(
            {fmt::format("{:.4f}", each.point.y), cellFor(each.tauFit, each.hasHiddenMode),
             cellFor(each.crossoverFit, false), cellFor(each.slowestFit, false),
             known ? fmt::format("{:.4f}", 2 / known->nu - 2) : "–"});
    }
    paper.table.keepColumns(withKnown ? 5 : 4);
    if (marks.contains("†")) {
        paper.footnotes.emplace_back(R"($^\dagger$The energy hides a slow mode.)");
    }
    if (marks.contains("*")) {
        paper.footnotes.emplace_back("$^*$A poor fit, or too few sizes to test it.");
    }
    return paper;
}

LatexTable staticExponentsForAPaper(std::span<const PointExponents> exponents, bool withKnown) {
    LatexTable paper{{.columns = {"K", "p", "γ/ν", "ν", "ν_exact"}},
                     {R"(Errors of $\nu$ and $\gamma/\nu$ include the systematic error.)"}};
    for (const PointExponents& each : exponents) {
        const std::optional<StaticExponents> known = staticExponentsOf(Plane().modelAt(each.point));
        paper.table.rows.push_back({fmt::format("{:.4f}", each.point.y), each.p, each.gammaOverNu,
                                    each.nu, known ? fmt::format("{:.4f}", known->nu) : "–"});
    }
    paper.table.keepColumns(withKnown ? 5 : 4);
    return paper;
}

std::string conclusionText(const ScanPlan& plan, const LineAnalysis& analysis) {
    return (analysis.transitions.empty() ? "" : countTransitions(analysis.transitions) + '\n') +
           asLines(describeTransitions(plan, analysis, true)) +
           asLines(describeExponents(analysis.exponents)) +
           (analysis.percolation ? asLines(describePercolation(plan, *analysis.percolation, true))
                                 : "");
}

std::optional<Table> mainTable(const ScanPlan& plan, const LineAnalysis& analysis, Units units) {
    if (!analysis.transitions.empty()) {
        return evidenceTable(plan, analysis, unitsFor(plan.each.recipe.model, units));
    }
    const bool hasExponents = std::any_of(
        analysis.exponents.begin(), analysis.exponents.end(),
        [](const PointExponents& each) { return each.gammaOverNu || each.tauFit.exponent(); });
    return hasExponents ? std::optional(exponentTable(analysis.exponents, true)) : std::nullopt;
}

Json lineJson(const ScanPlan& plan, const LineAnalysis& analysis) {
    Json json{
        {"variable", plan.variable()},
        {"curves", Json::array()},
        {"peaks", landmarksJson(analysis.peaks)},
        {"crossings", landmarksJson(analysis.crossings)},
        {"critical", Json()},
        {"transitions", Json::array()},
        {"percolation", analysis.percolation ? transitionJson(*analysis.percolation) : Json()},
        {"no_transition", analysis.transitions.empty() ? Json(analysis.whyNoTransition) : Json()}};
    for (const SmoothCurve& curve : analysis.curves) {
        json["curves"].push_back(curveJson(curve));
    }
    for (const Transition& transition : analysis.transitions) {
        json["transitions"].push_back(transitionJson(transition));
        json["critical"] = json["transitions"].front();
    }
    if (plan.path == Path::SelfDual) {
        json["exponents"] = Json::array();
    }
    for (const PointExponents& each : analysis.exponents) {
        Json point{{"K", each.point.y}, {"J", each.point.J}};
        addExponent("z_int", each.tauFit, point);
        addExponent("z_crossover", each.crossoverFit, point);
        addExponent("z_slowest", each.slowestFit, point);
        addExponent("crossover_variance_exponent", each.crossoverVarianceFit, point);
        point.update({{"z_int_caveat", orNull(caveatOn(each))},
                      {"p", toJson(each.p)},
                      {"nu", toJson(each.nu)},
                      {"gamma_over_nu", toJson(each.gammaOverNu)}});
        json["exponents"].push_back(point);
    }
    return json;
}

} // namespace clusterflip
