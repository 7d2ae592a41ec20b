#include "curves/line_analysis.h"

#include "analysis/by_size.h"
#include "curves/drift_fit.h"
#include "curves/first_order.h"
#include "curves/transitions.h"
#include "measure/conjugate.h"

#include <algorithm>
#include <cmath>

namespace clusterflip {
namespace {

/// Returns the x of the measured points, with further values between each two neighbours.
std::vector<double> gridOf(const SurveySnapshot& line) {
    constexpr std::size_t kUsualPoints = 240;
    const std::size_t steps =
        std::clamp<std::size_t>(kUsualPoints / std::max<std::size_t>(line.measured, 1), 2, 10);
    std::vector<double> grid;
    for (std::size_t index = 0; index < line.points.size(); ++index) {
        if (line.points[index]) {
            const double x = line.scan().x(index);
            const double before = grid.empty() ? x : grid.back();
            for (std::size_t step = 1; step < steps && before != x; ++step) {
                grid.push_back(
                    std::lerp(before, x, static_cast<double>(step) / static_cast<double>(steps)));
            }
            grid.push_back(x);
        }
    }
    std::sort(grid.begin(), grid.end());
    return grid;
}

void addCurves(const ReweightedSize& size, const ScanPlan& plan, std::span<const double> grid,
               std::vector<SmoothCurve>& all) {
    std::vector<SmoothCurve> curves;
    for (const Observable* observable : observablesOf(plan.each.recipe.model)) {
        if (canBeReweighted(*observable) && observable->holdsFor(plan.typicalModel())) {
            curves.push_back({size.L(), observable, {{}}});
        }
    }
    for (const double x : grid) {
        const auto means = size.at(x);
        for (SmoothCurve& curve : curves) {
            if (const MaybeEstimate y =
                    means ? estimateOf((*means)[*curve.quantity]) : std::nullopt) {
                curve.pieces.back().push_back({x, *y});
            } else if (!curve.pieces.back().empty()) {
                curve.pieces.emplace_back();
            }
        }
    }
    for (SmoothCurve& curve : curves) {
        std::erase_if(curve.pieces,
                      [](const std::vector<CurvePoint>& piece) { return piece.size() < 2; });
        if (!curve.pieces.empty()) {
            all.push_back(std::move(curve));
        }
    }
}

/// ⟨M²⟩/V, and cov(M², 𝓔)/⟨M²⟩, which grows as L^(1/ν).
std::array<Resampled, 2> susceptibilityAndSlope(const SizeResult& size, const Model& model) {
    const std::size_t columns = bin::Moments + momentsOf(model).size();
    const std::size_t m2Column = bin::Moments + indexOfNamed(momentsOf(model), "m_squared").value();
    std::array<Resampled, 2> both{Resampled(1 + kBinnedGroups), Resampled(1 + kBinnedGroups)};
    const Block all = sumOf(size.binned);
    for (std::size_t sample = 0; sample <= kBinnedGroups; ++sample) {
        double count = 0;
        double u = 0;
        double m2 = 0;
        double product = 0;
        for (std::size_t row = 0; row < all.sums.size(); row += columns) {
            const auto rest = [&](std::size_t column) {
                return all.sums[row + column] -
                       (sample > 0 ? size.binned[sample - 1].sums[row + column] : 0);
            };
            if (rest(bin::Count) > 0.5) {
                count += rest(bin::Count);
                u += rest(bin::U);
                m2 += rest(m2Column);
                product += rest(m2Column) * rest(bin::U) / rest(bin::Count);
            }
        }
        both[0][sample] = volumeOf(model, size.L) * m2 / count;
        both[1][sample] = product / m2 - u / count;
    }
    return both;
}

PointExponents exponentsOf(const Model& model, const PointResults& results) {
    const std::optional<CriticalPoint> critical = criticalPointOf(model);
    const auto powerThrough = [&](std::string_view name) {
        std::vector<SizePoint> points;
        for (const SizeResult& size : results) {
            if (size[name] && size[name]->error > 0 && isUsable(size)) {
                points.push_back(
                    {1.0 * size.L,
                     scaled(*size[name], name.starts_with("tau") ? sweepLength(size) : 1)});
            }
        }
        const bool isTime = name.starts_with("tau") && name != "tau_int_over_specific_heat";
        // The Li–Sokal bound says nothing of D.
        const auto bounded = name == "tau_int_crossover" ? std::nullopt : critical;
        return scanFits(powerLaw(), points, isTime ? timeGrowthAt(bounded) : Growth{}).best();
    };
    // The curve is not critical beyond P, and has no static exponents there.
    const Drift drift(dimension(model), critical);
    std::array<std::vector<SizePoint>, 2> logarithms;
    for (const SizeResult& size : results) {
        if (!critical || !isUsable(size) || size.binned.size() != kBinnedGroups) {
            continue;
        }
        for (std::size_t i = 0; const Resampled& each : susceptibilityAndSlope(size, model)) {
            if (const MaybeEstimate logarithm = estimateOf(std::log(each))) {
                logarithms[i].push_back({1.0 * size.L, *logarithm});
            }
            ++i;
        }
    }
    return {planePointOf(model).value(),
            powerThrough("tau_int"),
            powerThrough("tau_int_crossover"),
            powerThrough("tau_slowest"),
            powerThrough("susceptibility_crossover"),
            powerThrough("tau_int_over_specific_heat").exponent(),
            inverseOf(powerOf(logarithms[1], drift.ofSlope())),
            powerOf(logarithms[0], drift.ofSusceptibility()),
            std::any_of(results.begin(), results.end(), std::mem_fn(&SizeResult::hasHiddenMode))};
}

bool isFirstOrder(const Model& model) {
    return factsOf(model)->mayBeFirstOrder() && !disorderOf(model);
}

/// Random bonds round a first-order transition off in two dimensions, but need not in more.
bool isOfUnknownOrder(const Model& model) {
    return factsOf(model)->mayBeFirstOrder() && disorderOf(model) && dimension(model) > 2;
}

std::string whyNoTransition(const SurveySnapshot& line, const LineAnalysis& analysis) {
    const ScanPlan& plan = line.scan();
    const auto isBroken = [&](int L) {
        const SmoothCurve* curve = analysis.curveOf(observableNamed("energy"), L);
        const auto [low, high] = std::minmax({plan.range().first, plan.range().last});
        return curve == nullptr || curve->pieces.front().front().x > low ||
               curve->pieces.front().back().x < high;
    };
    return factsOf(plan.typicalModel())->fieldBreaksSymmetry()
               ? "With a field, no critical point is looked for."
           : isOfUnknownOrder(plan.each.recipe.model)
               ? "This model's transition may be of first order, so nothing is fitted."
           : isFirstOrder(plan.each.recipe.model)
               ? "This model's transition is of first order. Locating it needs the peak of the "
                 "specific heat at two sizes or more."
           : plan.path == Path::SelfDual ? "The self-dual curve is critical up to the 4-state "
                                           "Potts point P, and crosses no transition."
           : isSinglePlacement(plan.each.recipe.model)
               ? "Each size has just one placement of the random bonds, and so its own transition; "
                 "none is looked for. Average over placements with --samples."
           : !plan.direction()
               ? "No transition is looked for, as that needs reweighting. Reweighting needs a "
                 "straight line of couplings, and not too many points."
           : plan.each.sizes.size() < 2 ? "Finding a transition needs two sizes or more."
           : !line.finished()           ? "No transition is seen so far."
           : std::any_of(plan.each.sizes.begin(), plan.each.sizes.end(), isBroken)
               ? "No transition is seen, but some points are too far apart for their histograms to "
                 "overlap: measure more points, or a narrower range."
               : "No transition is seen in this range: the Binder curves of the sizes do not "
                 "clearly cross.";
}

} // namespace

MaybeEstimate SmoothCurve::at(double x) const {
    for (const std::vector<CurvePoint>& piece : pieces) {
        if (x >= piece.front().x && x <= piece.back().x) {
            const auto after =
                std::partition_point(piece.begin() + 1, piece.end(),
                                     [x](const CurvePoint& point) { return point.x < x; });
            const auto before = after - 1;
            const double share = (x - before->x) / (after->x - before->x);
            return Estimate{std::lerp(before->y.value, after->y.value, share),
                            std::lerp(before->y.error, after->y.error, share)};
        }
    }
    return std::nullopt;
}

const SmoothCurve* LineAnalysis::curveOf(const Observable& quantity, int L) const {
    const auto found = std::find_if(curves.begin(), curves.end(), [&](const SmoothCurve& curve) {
        return curve.quantity == &quantity && curve.L == L;
    });
    return found != curves.end() ? &*found : nullptr;
}

LineAnalysis analyseLine(const SurveySnapshot& line) {
    const ScanPlan& plan = line.scan();
    LineAnalysis analysis;
    if (plan.direction()) {
        const std::vector<double> grid = gridOf(line);
        std::vector<ReweightedSize> sizes;
        for (std::size_t index = 0; index < plan.each.sizes.size(); ++index) {
            addCurves(sizes.emplace_back(line, index), plan, grid, analysis.curves);
            findPeaks(plan, sizes.back(), Units::Paper, analysis);
            if (unitsFor(plan.each.recipe.model, Units::Textbook) == Units::Textbook) {
                findPeaks(plan, sizes.back(), Units::Textbook, analysis);
            }
        }
        const Model model = plan.typicalModel();
        if (!factsOf(model)->fieldBreaksSymmetry() && !isOfUnknownOrder(model) &&
            !isSinglePlacement(model)) {
            if (!isFirstOrder(model)) {
                findTransitions(plan, sizes, analysis);
            } else if (const auto transition = firstOrderTransition(plan, analysis.peaks)) {
                analysis.transitions.push_back(*transition);
            }
        }
    }
    for (std::size_t index = 0; plan.path == Path::SelfDual && index < line.points.size();
         ++index) {
        if (line.points[index]) {
            analysis.exponents.push_back(exponentsOf(plan.model(index), *line.points[index]));
        }
    }
    analysis.whyNoTransition = analysis.transitions.empty() ? whyNoTransition(line, analysis) : "";
    return analysis;
}

} // namespace clusterflip
