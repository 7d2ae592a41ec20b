#include "report/scaling_output.h"

#include "analysis/li_sokal.h"
#include "report/describe.h"
#include "report/dynamics_output.h"
#include "report/estimate_text.h"
#include "report/fit_output.h"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

namespace clusterflip {
namespace {

std::string describeAgreement(const Agreement& agreement) {
    return fmt::format("χ²/dof = {:.1f}/{}; if they were one curve, noise alone would give a χ² "
                       "this large {} of the time",
                       agreement.chi2, agreement.dof, describeLevel(agreement.level));
}

Json toJson(const std::vector<SizeAgreement>& sizes, const char* key) {
    Json rows = Json::array();
    for (const SizeAgreement& size : sizes) {
        rows.push_back({{key, size.L},
                        {"chi2", size.agreement.chi2},
                        {"dof", size.agreement.dof},
                        {"level", size.agreement.level}});
    }
    return rows;
}

std::string tailNote(const SeriesAnalysis& series) {
    if (!series.tauInt || series.samplesMissing(kLeastTausForTail) > 0) {
        return series.status == Status::Constant ? "constant"
                                                 : fmt::format("needs {} τ", kLeastTausForTail);
    }
    if (!series.tail.deep) {
        return "no tail to fit";
    }
    return fmt::format("t = {}–{}{}", series.tail.deep->firstLag, series.tail.deep->lastLag,
                       series.tailIsRough() ? ", rough" : "");
}

std::string bestFits(std::string_view quantity, const Fitted& fitted, const PublishedFit* paper,
                     std::string_view symbol) {
    Table table = fitTable();
    for (const FitScan& scan : fitted.scans) {
        // Each form has a preferred range, but only the power law's gives the exponent.
        SizeFit best = scan.best();
        best.preferred &= best.ansatz == &powerLaw();
        addRow(table, best);
    }
    const SizeFit& power = fitted.power();
    return fmt::format("{}: {}{}\n{}\n", quantity, describeExponent(symbol, power),
                       paper == nullptr || !power.exponent() ? ""
                                                             : "; " + describePublished(*paper),
                       toAlignedText(table));
}

std::string describeBound(const CriticalPoint& critical, const SizeFit& power) {
    const std::string exponent = fmt::format(
        "{} α/ν = {:.4g}", critical.exact ? "exact" : "numerical", critical.alphaOverNu);
    if (critical.heatHasLimit()) {
        return fmt::format("With the {}, C_H rises to a finite limit, so the Li–Sokal bound says "
                           "only that z_int ≥ 0.",
                           exponent);
    }
    const MaybeEstimate z = power.exponent();
    return fmt::format("The Li–Sokal bound says that z_int is at least the {}.{}", exponent,
                       z && z->value + 2 * z->error < critical.alphaOverNu
                           ? " The slope is still below that, so it must rise with L."
                           : "");
}

} // namespace

std::string asPrinted(const PublishedFit& paper) {
    return fmt::format("{:.{}f}({:.0f})", paper.estimate.value, paper.decimals,
                       paper.estimate.error * std::pow(10, paper.decimals));
}

std::string describePublished(const PublishedFit& paper) {
    return fmt::format("{}: {} over L = {}–{}", kPaperCitation, asPrinted(paper), paper.Lmin,
                       paper.Lmax);
}

std::string describeCollapse(const CollapseTest& test) {
    if (!test.departure) {
        return fmt::format("Testing the collapse needs 2 sizes run for {} τ_int, with τ_int ≥ 1.",
                           kLeastTausForShape);
    }
    // The steps are few, so that the words hardly change while data arrive.
    constexpr std::array<double, 9> kPerCent{0.2, 0.5, 1, 2, 5, 10, 20, 50, 100};
    constexpr double kPlainToSee = 20;
    const Departure& apart = *test.departure;
    const double step = *std::lower_bound(kPerCent.begin(), kPerCent.end() - 1, 100 * apart.within);
    const bool differ = apart.isReal && step >= kPlainToSee;
    const std::string objection =
        differ || test.fromSize.empty() || (test.holds && test.holds->L == test.fromSize.front().L)
            ? ""
        : test.holds ? fmt::format(", but only L ≥ {} pass a χ² test", test.holds->L)
                     : ", but they fail a χ² test";
    return fmt::format("L = {} to {} {} {}% of ρ(0){}.", apart.smallest, apart.largest,
                       differ ? "differ by up to" : "agree within", step, objection);
}

std::string describeCollapseTest(const CollapseTest& test) {
    if (test.fromSize.empty()) {
        return {};
    }
    return test.holds ? fmt::format("A χ² test sees no departure from one curve for L ≥ {} ({}).",
                                    test.holds->L, describeAgreement(test.holds->agreement))
                      : fmt::format(
                            "A χ² test sees a departure from one curve even at the largest L ({}).",
                            describeAgreement(test.fromSize.back().agreement));
}

std::string describeRatioExponent(const Scaling& scaling) {
    return scaling.pE ? fmt::format("p_E = {} over L = {}", formatEstimate(scaling.pE),
                                    describeRange(scaling.ratioScan.best()))
                      : "p_E needs 2 sizes with a τ_exp, and a τ_int that grows";
}

std::string describeExponentialTimes(const Scaling& scaling) {
    const auto describe = [](const char* symbol, const Fitted& times) {
        const SizeFit& fit = times.power();
        return fit.exponent() ? describeExponent(symbol, fit)
                              : fmt::format("{} needs longer runs at 2 sizes", symbol);
    };
    return describe("z_exp", scaling.tauExp) + "; " + describe("z_slowest", scaling.slowest) +
           (scaling.tauCrossover.points.usable.empty()
                ? ""
                : "; " + describe("z of D", scaling.tauCrossover));
}

std::optional<std::string> scalingCaveat(const Scaling& scaling) {
    return caveatOn(scaling.z.regime);
}

Table liSokalTable(const StudySnapshot& study) {
    const Recipe& recipe = study.parameters.recipe;
    Table table{
        .columns = {"L", "τ_int/C_H", "τ_int(N)", "ρ_NN(1)", "exact formula", "bound on τ_int"}};
    bool hasBound = false;
    for (const SizeSnapshot& size : study.sizes) {
        const SizeResult& result = *size.result;
        const std::optional<LiSokal> exact = liSokal(recipe, result);
        hasBound |= exact.has_value();
        table.rows.push_back({result.L, result["tau_int_over_specific_heat"],
                              result["tau_int_bonds"], result["rho1_bonds"],
                              estimateOf(exact, &LiSokal::rho1),
                              estimateOf(exact, &LiSokal::leastTau)});
    }
    table.keepColumns(hasBound ? 6 : recipe.algorithm->hasBondNumber ? 4 : 2);
    return table;
}

Table tailTable(const StudySnapshot& study, const CollapseTest& test) {
    Table table{.columns = {"L", "distance χ²/dof", "level", "early τ_exp", "τ_int/early τ_exp",
                            "far τ_exp", "its fit", "τ_slowest", "its mode"}};
    for (const SizeSnapshot& size : study.sizes) {
        const SeriesAnalysis& series = size.result->energySeries;
        const auto distance =
            std::find_if(test.distances.begin(), test.distances.end(),
                         [&](const SizeAgreement& each) { return each.L == size.result->L; });
        const bool tested = distance != test.distances.end();
        table.rows.push_back(
            {size.result->L,
             tested ? fmt::format("{:.1f}/{}", distance->agreement.chi2, distance->agreement.dof)
                    : "–",
             tested ? describeLevel(distance->agreement.level) : "–",
             (*size.result)["tau_exp_early"], earlyRatioOf(size),
             estimateOf(series.tail.deep, &TailFit::tauExp), tailNote(series),
             (*size.result)["tau_slowest"],
             describeMode(study.parameters.recipe.model, *size.result)});
    }
    return table;
}

std::string describeDimension(const Scaling& scaling, int dim) {
    const SizeFit& fit = scaling.largestCluster.power();
    if (scaling.z.regime == Regime::FirstOrder || scaling.z.regime == Regime::OnePlacement) {
        return fmt::format("There is {}.", describeExponent("fractal dimension", fit));
    }
    if (!fit.exponent()) {
        return fmt::format("The fractal dimension needs 2 sizes run for {} τ_int.", kTausForFits);
    }
    const std::string measured = "Fractal dimension " + describeExponent("d_f", fit);
    if (scaling.critical && scaling.critical->clusterDimension) {
        return fmt::format("{}; exact {:.4g}.", measured, *scaling.critical->clusterDimension);
    }
    return scaling.z.regime == Regime::Critical
               ? measured + '.'
               : fmt::format("{}. Away from a critical point it tends to {} or 0.", measured, dim);
}

Table geometryTable(const StudySnapshot& study) {
    Table table{.columns = {"L", "G(1)", "G(L/2)"}};
    for (const Moment& each : clusterMoments()) {
        table.columns.emplace_back(observableNamed(each.name).symbol);
    }
    for (const SizeSnapshot& size : study.sizes) {
        const std::vector<Estimate>& G = size.result->correlation;
        TableRow& row =
            table.rows.emplace_back(TableRow{size.result->L, G.empty() ? MaybeEstimate() : G[1],
                                             G.empty() ? MaybeEstimate() : G.back()});
        for (const Moment& each : clusterMoments()) {
            row.emplace_back((*size.result)[each.name]);
        }
    }
    return table;
}

std::string scalingText(const StudySnapshot& study, const Scaling& scaling) {
    std::string tables = toAlignedText(liSokalTable(study)) + '\n' +
                         toAlignedText(tailTable(study, scaling.collapse)) + '\n';
    if (scaling.z.regime == Regime::OnePlacement) {
        return tables;
    }
    if (scaling.tau.points.usable.size() < 2) {
        return tables +
               fmt::format(
                   "Fits against L need 2 sizes that have run for {} τ_int in equilibrium.\n",
                   kTausForFits);
    }
    if (scaling.z.regime == Regime::FirstOrder) {
        Table table = fitTable();
        for (const FitScan& scan : scaling.tau.scans) {
            if (scan.best().ansatz->ofWall) {
                addRow(table, scan.best());
            }
        }
        return fmt::format("{}τ_int:\n{}\n{}\n", tables, toAlignedText(table), kLevelMeaning);
    }
    const Recipe& recipe = study.parameters.recipe;
    const PublishedModel* paper = publishedFor(recipe);
    return fmt::format(
        "{}{}{}{}\n{}.\n{}.\n{}", tables,
        bestFits("τ_int", scaling.tau, paper != nullptr ? &paper->z : nullptr, "z_int"),
        bestFits("τ_int/C_H", scaling.tauOverHeat, paper != nullptr ? &paper->p : nullptr, "p"),
        kLevelMeaning, describeExponentialTimes(scaling), describeRatioExponent(scaling),
        scaling.critical && recipe.algorithm->buildsAllClusters
            ? describeBound(*scaling.critical, scaling.tau.power()) + '\n'
            : "");
}

Json toJson(const Scaling& scaling) {
    const CollapseTest& test = scaling.collapse;
    Json json = toJson(scaling.z);
    for (const auto& [key, fitted] : {std::pair("z_int", &scaling.tau),
                                      {"p", &scaling.tauOverHeat},
                                      {"z_exp", &scaling.tauExp},
                                      {"z_slowest", &scaling.slowest},
                                      {"z_int_bonds", &scaling.tauBonds},
                                      {"z_crossover", &scaling.tauCrossover},
                                      {"fractal_dimension", &scaling.largestCluster}}) {
        addExponent(key, fitted->power(), json);
        if (const std::optional<std::string> caveat = scalingCaveat(scaling)) {
            json[std::string(key) + "_caveat"] = *caveat;
        }
    }
    json.update({{"p_E", toJson(scaling.pE)},
                 {"alpha_over_nu", scaling.critical ? Json(scaling.critical->alphaOverNu) : Json()},
                 {"z_bound",
                  scaling.critical ? Json(std::max(0.0, scaling.critical->alphaOverNu)) : Json()},
                 {"tau_int_fits", fitsJson(scaling.tau.scans)},
                 {"ratio_fits", fitsJson(scaling.tauOverHeat.scans)},
                 {"tau_exp_fits", fitsJson(scaling.tauExp.scans)},
                 {"specific_heat_fits", fitsJson(scaling.heat.scans)},
                 {"collapse",
                  {{"holds_from", test.holds ? Json(test.holds->L) : Json()},
                   {"within", test.departure ? Json(test.departure->within) : Json()},
                   {"tests", toJson(test.fromSize, "L_min")},
                   {"distances", toJson(test.distances, "L")}}}});
    return json;
}

} // namespace clusterflip
