#include "stats/size_fit.h"

#include <fmt/core.h>

#include <algorithm>

namespace clusterflip {
namespace {

double termAt(const SizeFit& fit, std::size_t term, double L, double exponent) {
    return fit.ansatz->terms[term](L, exponent) * (fit.ansatz->timesGrowth ? fit.growth(L) : 1);
}

std::optional<LeastSquares> solve(const SizeFit& fit, std::span<const SizePoint> points) {
    Column data;
    for (const SizePoint& point : points) {
        data.push_back(point.measured.value / point.measured.error);
    }
    const auto columnsAt = [&](double exponent) {
        std::vector<Column> columns(fit.ansatz->terms.size());
        for (std::size_t term = 0; term < columns.size(); ++term) {
            for (const SizePoint& point : points) {
                columns[term].push_back(termAt(fit, term, point.L, exponent) /
                                        point.measured.error);
            }
        }
        return columns;
    };
    return fit.ansatz->exponent.empty() ? fitLinear(data, columnsAt(0))
                                        : fitSeparable(data, fit.ansatz->exponentRange, columnsAt);
}

} // namespace

double SizeFit::operator()(double L) const {
    double sum = 0;
    for (std::size_t term = 0; term < ansatz->terms.size(); ++term) {
        sum += parameters[term].value * termAt(*this, term, L, parameters.back().value);
    }
    return sum;
}

MaybeEstimate SizeFit::exponent() const {
    return parameters.empty() || ansatz->exponent.empty() ? std::nullopt
                                                          : MaybeEstimate(parameters.back());
}

SizeFit fitFrom(double Lmin, const Ansatz& ansatz, std::span<const SizePoint> points,
                Growth growth) {
    const auto below = [Lmin](const SizePoint& point) { return point.L < Lmin; };
    points = points.subspan(std::count_if(points.begin(), points.end(), below));
    SizeFit fit{.ansatz = &ansatz,
                .growth = growth,
                .Lmin = points.empty() ? Lmin : points.front().L,
                .Lmax = points.empty() ? Lmin : points.back().L};
    const std::size_t unknowns = ansatz.parameterNames().size();
    if (points.size() < unknowns) {
        fit.problem = fmt::format("needs {} size{}", unknowns, unknowns == 1 ? "" : "s");
        return fit;
    }
    fit.dof = static_cast<int>(points.size() - unknowns);
    std::optional<LeastSquares> solution = solve(fit, points);
    if (!solution) {
        fit.problem = ansatz.exponent.empty()
                          ? "failed: the sizes do not determine it"
                          : fmt::format("failed: no best {} from {} to {}", ansatz.exponent,
                                        ansatz.exponentRange.low, ansatz.exponentRange.high);
        return fit;
    }
    fit.parameters = std::move(solution->parameters);
    if (fit.dof == 0) {
        fit.problem = "no degrees of freedom";
    } else {
        fit.chi2 = solution->chi2;
        fit.level = confidenceLevel(fit.chi2, fit.dof);
    }
    return fit;
}

} // namespace clusterflip
