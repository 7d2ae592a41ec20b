#include "survey/findings.h"

#include <cmath>

namespace clusterflip {
namespace {

void addFindings(std::string_view model, std::string_view symbol, const Fitted& ours,
                 const PublishedFit& paper, std::vector<Finding>& findings) {
    const SizeFit& best = ours.scans.front().best();
    const SizeFit alike = fitFrom(paper.Lmin, powerLaw(), ours.points.usable);
    if (!alike.exponent() || alike.Lmin != best.Lmin) {
        findings.push_back({model, symbol, false, best, paper});
    }
    if (alike.exponent()) {
        findings.push_back({model, symbol, true, alike.Lmin == best.Lmin ? best : alike, paper});
    }
}

std::vector<SizePoint> quotients(const std::vector<SizePoint>& above,
                                 const std::vector<SizePoint>& below) {
    std::vector<SizePoint> points;
    for (const SizePoint& a : above) {
        for (const SizePoint& b : below) {
            if (a.L == b.L) {
                const Estimate quotient{1, std::hypot(a.measured.error / a.measured.value,
                                                      b.measured.error / b.measured.value)};
                points.push_back({a.L, scaled(quotient, a.measured.value / b.measured.value)});
            }
        }
    }
    return points;
}

} // namespace

Findings findingsOf(const SurveySnapshot& reproduction) {
    Findings findings;
    for (const StudySnapshot& study : reproduction.studies) {
        findings.scalings.push_back(analyseScaling(study));
    }
    for (std::size_t i = 0; const PublishedModel& paper : publishedModels()) {
        const Scaling& ours = findings.scalings[i++];
        addFindings(paper.name, "z_int", ours.tau, paper.z, findings.exponents);
        addFindings(paper.name, "p", ours.tauOverHeat, paper.p, findings.exponents);
        if (paper.preset == "p") {
            findings.directOverEmbedding =
                quotients(findings.scalings.back().tau.points.usable, ours.tau.points.usable);
        }
    }
    findings.directOverEmbeddingFit =
        scanFits(*ansatzNamed("constant"), findings.directOverEmbedding).best();
    return findings;
}

std::optional<double> sigmasApart(const MaybeEstimate& ours, const Estimate& theirs) {
    return ours
               ? std::optional((ours->value - theirs.value) / std::hypot(ours->error, theirs.error))
               : std::nullopt;
}

} // namespace clusterflip
