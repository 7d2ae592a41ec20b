#include "figure/phase_planes.h"
#include "style/rich_text.h"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

namespace clusterflip {
namespace {

using Points = std::vector<DataPoint>;

/// Returns a region that covers `region`, and is large enough to hold the ends that curves share.
PlaneRegion surroundings(const PlaneRegion& region) {
    return {{0, std::min(region.low.y, -1.0)},
            {std::max(region.high.J, 1.0), std::max(region.high.y, 1.0)}};
}

/// The curve across the surroundings, finely within the region.
Points boundary(const PlaneCurve& curve, const PlaneRegion& region) {
    const PlaneRegion around = surroundings(region);
    std::vector<PlanePoint> points = curve.trace(region);
    points.insert(points.begin(), curve.at(std::max(curve.from, around.low.*curve.along)));
    points.push_back(curve.at(std::min(curve.to, around.high.*curve.along)));
    return asData(points);
}

Points joined(std::initializer_list<Points> parts) {
    Points all;
    for (const Points& part : parts) {
        all.insert(all.end(), part.begin(), part.end());
    }
    return all;
}

void tintPhases(const PlaneRegion& region, Figure& figure) {
    constexpr double kFar = 100;
    const Points toIsPrime = boundary(curve::pToIsPrime(), region);
    figure.areas = {
        {{{0, -kFar}, {kFar, -kFar}, {kFar, kFar}, {0, kFar}}, tintOf(Phase::Disordered)},
        {joined({boundary(curve::selfDualCritical(), region),
                 toIsPrime,
                 {{kFar, kFar}, {kFar, -kFar}}}),
         tintOf(Phase::Ordered)},
        {joined({boundary(curve::pToIs(), region), toIsPrime, {{0, kFar}}}),
         tintOf(Phase::ProductOrdered)},
        {joined({boundary(curve::fromAfis(), region), {{0, -kFar}}}), tintOf(Phase::Staggered)}};
}

void shadeWhereItFails(const Algorithm& algorithm, const PlaneRegion& region, Figure& figure) {
    const PlaneCurve edge{{}, &PlanePoint::J, 0, INFINITY, algorithm.lowestK};
    constexpr QRgb kShade = 0x381c2530;
    Points outline = boundary(edge, region);
    outline.push_back({0, -100});
    figure.areas.push_back({outline, kShade});
    figure.annotations.push_back(
        {toQt(fmt::format("no {} algorithm", algorithm.name)), 0.08, -0.385, Anchor::Right});
}

void addSymmetricCurves(const PlaneRegion& region, Figure& figure) {
    const auto add = [&](const PlaneCurve& curve, const QString& name, const QString& label,
                         QRgb colour, Line line) {
        const std::vector<PlanePoint> points = curve.trace(region);
        figure.series.push_back({label, {.colour = colour, .line = line}, asData(points), {name}});
        for (const PlanePoint point : points) {
            if (region.contains(point)) {
                figure.data.rows.push_back({curve.name, point.J, point.y, {}});
            }
        }
    };
    add(curve::selfDualCritical(), "critical", "self-dual, critical", colour::kInk, Line::Solid);
    add(curve::selfDualBeyondP(), "not_critical", "self-dual, not critical", colour::kInk,
        Line::Dashed);
    add(curve::pToIs(), "numerical", "Ising-like", colour::kFaintInk, Line::Dotted);
    add(curve::pToIsPrime(), "numerical", {}, colour::kFaintInk, Line::Dotted);
    add(curve::fromAfis(), "numerical", {}, colour::kFaintInk, Line::Dotted);

    const double far = surroundings(region).high.J;
    const double top = surroundings(region).high.y;
    const SeriesStyle faint{.colour = colour::kFaintInk, .line = Line::Faint};
    figure.series.push_back({"4-state Potts",
                             {.colour = colour::kFaintInk, .line = Line::DashDot},
                             {{far, far}, {0, 0}, {far, -far}},
                             {"potts"}});
    figure.series.push_back({"decoupled", faint, {{0, 0}, {far, 0}}});
    figure.series.push_back(
        {{}, faint, {{isPrimeCoupling(), 0.45}, {isPrimeCoupling(), top}}, {"numerical"}});
}

/// Puts a point's name on the side that no line passes.
Anchor anchorOf(const NamedPoint& named) {
    return named.name == "P"                        ? Anchor::Below
           : named.name == "Is"                     ? Anchor::BelowRight
           : named.point.y > 0 && named.point.J > 0 ? Anchor::Right
                                                    : Anchor::AboveRight;
}

QString meaningOf(std::string_view point) {
    static constexpr std::array<NamedValue<std::string_view>, 7> kMeanings{
        {{"DIs", "decoupled Ising models.\nAt K = 0, σ and τ are independent, and both critical"},
         {"X2", "a critical point that Salas (2000) studies,\nabout half way from DIs to \\P"},
         {"ZF", "the critical model of Zamolodchikov\nand Fateev, with ν = 3/4"},
         {"P", "the critical 4-state Potts model, J = K.\nHere the critical curve splits in two"},
         {"Is", "a critical Ising model in στ.\nAt J = 0 only that product interacts"},
         {"Is′", "a critical Ising model at K = ∞,\nwhere σ and τ move as one spin"},
         {"AFIs", "a critical Ising antiferromagnet in στ,\nwhich orders like a chessboard"}}};
    return asLabel(toQt(point)) + ": " + toQt(findNamed(kMeanings, point, "point").value) + '.';
}

void addSymmetricNames(const PlaneRegion& region, Figure& figure) {
    const auto add = [&](const QString& name, double J, double K) {
        figure.annotations.push_back({name, J, K, Anchor::Centre});
    };

    Series points{.style = {.marker = 0, .fill = Fill::Solid}};
    for (const NamedPoint& named : namedPoints()) {
        points.points.push_back({named.point.J, named.point.y});
        figure.annotations.push_back({asLabel(toQt(named.name)), named.point.J, named.point.y,
                                      anchorOf(named), meaningOf(named.name)});
        figure.data.rows.push_back({named.name, named.point.J, named.point.y, {}});
    }
    figure.series.push_back(points);
    if (region.high.y > 0.5) {
        figure.annotations.push_back(
            {"↑ Is′", isPrimeCoupling(), region.high.y, Anchor::BelowRight, meaningOf("Is′")});
    }
    add(toQt(phaseName(Phase::Disordered)), 0.36, -0.16);
    add(labelOf(Phase::Ordered), 0.62, 0.27);
    add(toQt(phaseName(Phase::Staggered)), 0.24, -0.69);
    add(labelOf(Phase::ProductOrdered), 0.085, 0.57);
}

} // namespace

void drawSymmetricPlane(const PlaneRegion& region, const Algorithm& algorithm, Figure& figure) {
    if (!figure.heatMap && !figure.sites) {
        tintPhases(region, figure);
    }
    if (algorithm.lowestK != nullptr) {
        shadeWhereItFails(algorithm, region, figure);
    }
    addSymmetricCurves(region, figure);
    addSymmetricNames(region, figure);
    figure.notes.insert(figure.notes.begin(), "The Ising-like curves are interpolated between "
                                              "transfer-matrix estimates good to about 0.002.");
}

} // namespace clusterflip
