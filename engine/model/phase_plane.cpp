#include "model/phase_plane.h"

#include "model/numerical_curves.h"
#include "model/presets.h"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <limits>
#include <numbers>

namespace clusterflip {
namespace {

constexpr double kInfinity = std::numeric_limits<double>::infinity();

PlanePoint presetPoint(std::string_view name) {
    return *planePointOf(presetNamed(name).model);
}

double selfDualJ(double K) {
    return selfDualPoint(K).J;
}

} // namespace

bool PlaneRegion::contains(PlanePoint point) const {
    return point.J >= low.J && point.J <= high.J && point.K >= low.K && point.K <= high.K;
}

bool canBeShown(const PlaneRegion& region) {
    // Corners that a figure gives as its own are rounded.
    constexpr double kRounding = 0.001;
    const PlaneRegion allowed{{kWidestRegion.low.J, kWidestRegion.low.K - kRounding},
                              {kWidestRegion.high.J + kRounding, kWidestRegion.high.K + kRounding}};
    const auto [low, high] = region;
    return allowed.contains(low) && allowed.contains(high) &&
           std::min(high.J - low.J, high.K - low.K) >= kNarrowestRegion - kRounding;
}

std::string asText(const PlaneRegion& region) {
    return fmt::format("{},{}:{},{}", region.low.J, region.low.K, region.high.J, region.high.K);
}

std::optional<PlanePoint> planePointOf(const Model& model) {
    const auto* at = std::get_if<AshkinTeller>(&model);
    if (at == nullptr || at->J != at->Jp) {
        return std::nullopt;
    }
    return PlanePoint{std::abs(at->J), at->K};
}

PlanePoint PlaneCurve::at(double position) const {
    return along == &PlanePoint::J ? PlanePoint{position, other(position)}
                                   : PlanePoint{other(position), position};
}

std::vector<PlanePoint> PlaneCurve::trace(const PlaneRegion& region) const {
    constexpr int kSteps = 120;
    const double first = std::max(from, region.low.*along);
    const double last = std::min(to, region.high.*along);
    std::vector<PlanePoint> points;
    for (int i = 0; i <= kSteps && first <= last; ++i) {
        points.push_back(at(std::lerp(first, last, i / double{kSteps})));
    }
    return points;
}

bool PlaneCurve::passesThrough(PlanePoint point) const {
    constexpr double kRounding = 3e-6;
    const PlanePoint nearest = at(std::clamp(point.*along, from, to));
    return std::hypot(nearest.J - point.J, nearest.K - point.K) < kRounding;
}

namespace curve {

const PlaneCurve& selfDualCritical() {
    static const PlaneCurve curve{"self-dual", &PlanePoint::K, -kInfinity, presetPoint("p").K,
                                  selfDualJ};
    return curve;
}

const PlaneCurve& selfDualBeyondP() {
    static const PlaneCurve curve{"self-dual beyond P", &PlanePoint::K, presetPoint("p").K,
                                  kInfinity, selfDualJ};
    return curve;
}

const PlaneCurve& pToIs() {
    static const PlaneCurve curve{"P–Is", &PlanePoint::J, 0, presetPoint("p").J, pToIsK};
    return curve;
}

const PlaneCurve& pToIsPrime() {
    static const PlaneCurve curve{"P–Is′", &PlanePoint::K, presetPoint("p").K, kInfinity,
                                  pToIsPrimeJ};
    return curve;
}

const PlaneCurve& fromAfis() {
    static const PlaneCurve curve{"AFIs", &PlanePoint::J, 0, kInfinity, afisK};
    return curve;
}

} // namespace curve

std::span<const PlaneCurve* const> criticalCurves() {
    static const std::array all{&curve::selfDualCritical(), &curve::pToIs(), &curve::pToIsPrime(),
                                &curve::fromAfis()};
    return all;
}

std::span<const NamedPoint> namedPoints() {
    static const std::array<NamedPoint, 6> all{{{"DIs", presetPoint("dis")},
                                                {"X2", presetPoint("x2")},
                                                {"ZF", presetPoint("zf")},
                                                {"P", presetPoint("p")},
                                                {"Is", curve::pToIs().at(0)},
                                                {"AFIs", curve::fromAfis().at(0)}}};
    return all;
}

double isPrimeCoupling() {
    return pToIsPrimeJ(kInfinity);
}

Phase phaseAt(PlanePoint point) {
    const double J = std::abs(point.J);
    if (point.K < afisK(J)) {
        return Phase::Staggered;
    }
    if (point.K <= curve::selfDualCritical().to) {
        return J > selfDualJ(point.K) ? Phase::Ordered : Phase::Disordered;
    }
    if (J > pToIsPrimeJ(point.K)) {
        return Phase::Ordered;
    }
    return point.K > pToIsK(J) ? Phase::ProductOrdered : Phase::Disordered;
}

std::string_view phaseName(Phase phase) {
    constexpr std::array<std::string_view, 4> kNames{"disordered", "σ, τ and στ ordered",
                                                     "only στ ordered", "staggered στ ordered"};
    return kNames.at(static_cast<std::size_t>(phase));
}

Exponents selfDualExponents(double K) {
    const double y = 2 / std::numbers::pi * std::acos(std::min(1.0, std::expm1(4 * K) / 2));
    const double nu = (2 - y) / (3 - 2 * y);
    return {nu, 2 / nu - 2};
}

} // namespace clusterflip
