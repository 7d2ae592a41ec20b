#include "stats/size_fit.h"

#include "platform/portable_math.h"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <tuple>

namespace clusterflip {
namespace {

double wallOf(const SizeFit& fit, double L) {
    return Growth{1.0 * fit.growth.wallPower}(L);
}

SearchRange rangeOf(const SizeFit& fit, std::span<const SizePoint> points) {
    const auto [low, high] = fit.ansatz->exponentRange;
    if (fit.ansatz->isCorrected) {
        const double plain = fitFrom(0, powerLaw(), points).exponent().value_or(Estimate{}).value;
        return {plain + low * std::max(fit.growth.omega, 0.5), plain + high * fit.growth.omega};
    }
    const double unit = fit.ansatz->ofWall ? wallOf(fit, fit.Lmax) : 1;
    return {low / unit, high / unit};
}

double termAt(const SizeFit& fit, std::size_t term, double L, double exponent) {
    exponent = fit.ansatz->exponent.empty() ? fit.growth.limitPower : exponent;
    exponent -= fit.ansatz->isCorrected && term == 1 ? fit.growth.omega : 0;
    return fit.ansatz->terms[term](fit.ansatz->ofWall ? wallOf(fit, L) : L, exponent) *
           (fit.ansatz->timesGrowth ? fit.growth(L) : 1);
}

/// The second parameter over the first, with its error from their covariance.
Estimate secondOverFirst(const LeastSquares& solution) {
    const auto& [first, second] = std::tie(solution.parameters[0], solution.parameters[1]);
    const double ratio = second.value / first.value;
    const double variance = std::pow(second.error, 2) - 2 * ratio * solution.covariance[1] +
                            std::pow(ratio * first.error, 2);
    return {ratio, std::sqrt(std::max(0.0, variance)) / std::abs(first.value)};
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
                                        : fitSeparable(data, rangeOf(fit, points), columnsAt);
}

/// The shift of a power law's exponent under a correction of natural size. The sizes at hand show
/// only part of the drift, so a comparison of refits would give noise, and mostly too little.
std::optional<double> systematicErrorOf(const SizeFit& power, std::span<const SizePoint> points) {
    const Growth& growth = power.growth;
    std::vector<SizePoint> corrected;
    for (const auto& [L, measured] : points) {
        // The relative errors stay, so that each size keeps its weight.
        const double factor =
            growth.isTime ? 1 + kNaturalOffset / std::max(std::abs(measured.value), measured.error)
                          : 1 + growth.correction * Growth{-growth.omega}(L);
        corrected.push_back({L, scaled(measured, factor)});
    }
    const MaybeEstimate shifted = fitFrom(power.Lmin, powerLaw(), corrected).exponent();
    if (!shifted || growth.correction == 0) {
        return std::nullopt;
    }
    const double own = power.exponent().value().value;
    return std::max(std::abs(shifted->value - own), growth.leastExponent.value_or(own) - own);
}

/// Whether the data leave the amplitude of a form's free power open, as in A = 0(4)e-8.
bool lacksAmplitude(const SizeFit& fit, const LeastSquares& solution) {
    constexpr double kMostRelativeError = 2;
    if (fit.ansatz->exponent.empty() || fit.ansatz->terms.size() < 2) {
        return false;
    }
    const Estimate& amplitude = solution.parameters[fit.ansatz->exponent == "Delta" ? 1 : 0];
    return amplitude.error > kMostRelativeError * std::abs(amplitude.value);
}

/// The factor by which each L_min of a scan must exceed the one before. In a long table, fits from
/// neighbouring sizes say the same, and making all of them would take a quadratic time.
double leastStepOfLmin(std::span<const SizePoint> points) {
    constexpr std::size_t kMostFits = 32;
    std::size_t sizes = 1;
    for (std::size_t i = 1; i < points.size(); ++i) {
        sizes += points[i].L > points[i - 1].L ? 1 : 0;
    }
    return sizes <= kMostFits ? 1
                              : portable::pow(points.back().L / points.front().L, 1.0 / kMostFits);
}

/// Marks the fit that scanFits prefers, if any is good.
void markPreferredFit(std::vector<SizeFit>& fits) {
    for (auto fit = fits.begin(); fit != fits.end(); ++fit) {
        const auto isFarBetter = [&](const SizeFit& later) {
            constexpr double kUnlikely = 0.02;
            return later.level && confidenceLevel(std::max(0.0, fit->chi2 - later.chi2),
                                                  fit->dof - later.dof) < kUnlikely;
        };
        if (fit->level >= kGoodLevel && std::none_of(fit + 1, fits.end(), isFarBetter)) {
            fit->preferred = true;
            break;
        }
    }
}

} // namespace

double SizeFit::operator()(double L) const {
    double sum = 0;
    for (std::size_t term = 0; term < ansatz->terms.size(); ++term) {
        sum += parameters[term].value * termAt(*this, term, L, parameters.back().value) *
               (ansatz->isCorrected && term == 1 ? parameters[0].value : 1);
    }
    return sum;
}

MaybeEstimate SizeFit::exponent() const {
    return parameters.empty() || ansatz->exponent.empty() ? std::nullopt
                                                          : MaybeEstimate(parameters.back());
}

MaybeEstimate SizeFit::exponentWithTotalError() const {
    MaybeEstimate total = exponent();
    if (total) {
        total->error = std::hypot(total->error, systematic.value_or(0));
    }
    return total;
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
    const std::optional<LeastSquares> solution = solve(fit, points);
    if (!solution || lacksAmplitude(fit, *solution)) {
        fit.problem = solution || ansatz.exponent.empty()
                          ? "failed: the data do not fix its parameters"
                          : "failed: χ² has no minimum in the exponent";
        return fit;
    }
    fit.parameters = solution->parameters;
    if (ansatz.isCorrected) {
        fit.parameters[1] = secondOverFirst(*solution);
    }
    if (fit.dof == 0) {
        fit.problem = "no degrees of freedom";
    } else {
        fit.chi2 = solution->chi2;
        fit.level = confidenceLevel(fit.chi2, fit.dof);
    }
    return fit;
}

const SizeFit* FitScan::preferred() const {
    const auto found =
        std::find_if(fits.begin(), fits.end(), [](const SizeFit& fit) { return fit.preferred; });
    return found == fits.end() ? nullptr : &*found;
}

const SizeFit& FitScan::best() const {
    const auto merit = [](const SizeFit& fit) {
        return std::tuple(fit.preferred, fit.level, !fit.parameters.empty());
    };
    return *std::max_element(fits.begin(), fits.end(), [&](const SizeFit& a, const SizeFit& b) {
        return merit(a) < merit(b);
    });
}

FitScan scanFits(const Ansatz& ansatz, std::span<const SizePoint> points, Growth growth,
                 const FitRule& rule) {
    points = points.first(std::count_if(points.begin(), points.end(), [&](const SizePoint& point) {
        return point.L <= rule.Lmax.value_or(point.L);
    }));
    growth.omega = rule.omega;
    FitScan scan{{fitFrom(rule.Lmin.value_or(0), ansatz, points, growth)}};
    std::vector<SizeFit>& fits = scan.fits;
    if (rule.Lmin) {
        fits.front().preferred = !fits.front().parameters.empty();
    } else {
        const double leastStep = leastStepOfLmin(points);
        for (std::size_t first = 1; first + ansatz.parameterNames().size() <= points.size();
             ++first) {
            if (points[first].L > leastStep * fits.back().Lmin) {
                fits.push_back(fitFrom(points[first].L, ansatz, points, growth));
            }
        }
        markPreferredFit(fits);
    }
    if (SizeFit& best = fits[&scan.best() - fits.data()];
        &ansatz == &powerLaw() && best.exponent()) {
        best.systematic = systematicErrorOf(best, points);
    }
    return scan;
}

std::vector<SizePoint> localSlopes(std::span<const SizePoint> points) {
    std::vector<SizePoint> slopes;
    for (std::size_t i = 1; i < points.size(); ++i) {
        const auto [L1, first] = points[i - 1];
        const auto [L2, second] = points[i];
        if (const double step = std::log(L2 / L1);
            first.value > 0 && second.value > 0 && step > 0) {
            slopes.push_back(
                {std::sqrt(L1 * L2),
                 {std::log(second.value / first.value) / step,
                  std::hypot(first.error / first.value, second.error / second.value) / step}});
        }
    }
    return slopes;
}

FitScan withErrorsFromScatter(FitScan scan) {
    for (bool found = false; SizeFit & fit : scan.fits) {
        if (fit.dof == 0 && !fit.parameters.empty()) {
            fit.problem =
                fmt::format("needs {} sizes, as they have no errors", fit.parameters.size() + 1);
            fit.parameters.clear();
        }
        for (Estimate& parameter : fit.parameters) {
            parameter.error *= std::sqrt(fit.chi2 / fit.dof);
        }
        fit.weighted = false;
        fit.level.reset();
        fit.systematic.reset();
        fit.preferred = !found && !fit.parameters.empty();
        found |= fit.preferred;
    }
    return scan;
}

} // namespace clusterflip
