#include "figure/phase_planes.h"
#include "style/rich_text.h"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <map>

namespace clusterflip {
namespace {

/// Later phases have more order, and are painted over the earlier ones.
constexpr std::array<Orders, 7> kPaintingOrder{{{false, false, true, false},
                                                {false, false, false, true},
                                                {true, false, false, false},
                                                {false, true, false, false},
                                                {true, false, false, true},
                                                {false, true, false, true},
                                                {true, true, false, false}}};
constexpr double kBeyondTheFrame = 100;

/// σ and τ each order beyond their own Ising coupling at K = 0.
std::vector<PlanePath> decoupledOutlines(const Orders& ordered) {
    const double critical = criticalCurves({.K = 0}).front()->other(0);
    const PlanePoint corner{ordered[Reading::Sigma] ? critical : 0,
                            ordered[Reading::Tau] ? critical : 0};
    if (ordered[Reading::SigmaTau] || ordered[Reading::Staggered]) {
        return {};
    }
    return {{corner,
             {kBeyondTheFrame, corner.y},
             {kBeyondTheFrame, kBeyondTheFrame},
             {corner.J, kBeyondTheFrame}}};
}

void tintAtFixedK(const MeasuredPhases* measured, Figure& figure) {
    const double side = measured != nullptr ? measured->side() : kBeyondTheFrame;
    figure.areas.push_back(
        {{{0, 0}, {side, 0}, {side, side}, {0, side}}, tintOf(Phase::Disordered)});
    for (const Orders& ordered : kPaintingOrder) {
        for (const PlanePath& outline :
             measured != nullptr ? measured->outlines(ordered) : decoupledOutlines(ordered)) {
            figure.areas.push_back({asData(outline), tintOf(phaseWith(ordered))});
        }
    }
}

void addBoundaries(const Plane& plane, const PlaneRegion& region, const MeasuredPhases* measured,
                   Figure& figure) {
    std::vector<PlanePath> curves =
        measured != nullptr ? measured->boundaries() : std::vector<PlanePath>();
    for (const PlaneCurve* exact : criticalCurves(plane)) {
        curves.push_back(exact->trace(region));
    }
    const char* item = measured != nullptr ? "measured" : "critical";
    QString label = measured != nullptr ? QString("measured at L = %1").arg(MeasuredPhases::kSize)
                                        : "exact, Ising";
    for (const PlanePath& curve : curves) {
        figure.series.push_back({std::exchange(label, {}),
                                 {.colour = measured != nullptr ? colour::kFaintInk : colour::kInk,
                                  .line = measured != nullptr ? Line::Dotted : Line::Solid},
                                 asData(curve),
                                 {item}});
        for (const PlanePoint point : curve) {
            if (region.contains(point)) {
                figure.data.rows.push_back({item, point.J, point.y, {}});
            }
        }
    }
}

void addExactPoints(const Plane& plane, Figure& figure) {
    Series points{"exact point", {.marker = 0, .fill = Fill::Solid}, {}, {"exact"}};
    for (const NamedPoint& named : namedPoints(plane)) {
        points.points.push_back({named.point.J, named.point.y});
        figure.data.rows.push_back({named.name, named.point.J, named.point.y, {}});
    }
    figure.series.push_back(points);
}

/// Each name stands in the middle of what is in view of its phase.
void namePhases(const Plane& plane, const PlaneRegion& region, const MeasuredPhases* measured,
                Figure& figure) {
    constexpr int kSteps = 40;
    constexpr std::size_t kRoomForAName = kSteps * kSteps / 40;
    std::map<Phase, PlanePath> parts;
    for (int row = 0; row < kSteps; ++row) {
        for (int column = 0; column < kSteps; ++column) {
            const PlanePoint point{std::lerp(region.low.J, region.high.J, (column + 0.5) / kSteps),
                                   std::lerp(region.low.y, region.high.y, (row + 0.5) / kSteps)};
            if (measured == nullptr) {
                parts[knownPhaseOf(plane.modelAt(point)).value_or(Phase::Disordered)].push_back(
                    point);
            } else if (std::max(point.J, point.y) <= measured->side()) {
                parts[measured->phaseAt(point)].push_back(point);
            }
        }
    }
    for (const auto& [phase, points] : parts) {
        Annotation name{labelOf(phase)};
        for (const PlanePoint point : points) {
            name.x += point.J / static_cast<double>(points.size());
            name.y += point.y / static_cast<double>(points.size());
        }
        if (points.size() >= kRoomForAName) {
            figure.annotations.push_back(name);
        }
    }
}

} // namespace

QRgb tintOf(Phase phase) {
    // The hues are in the order of Phase.
    constexpr std::array kHues{colour::kYellow,   colour::kSky,    colour::kGreen,
                               colour::kPurple,   colour::kOrange, colour::kVermilion,
                               colour::kFaintInk, colour::kBlue};
    return colour::mix(colour::kPaper, kHues.at(static_cast<std::size_t>(phase)),
                       phase == Phase::Disordered ? 0.16 : 0.22);
}

QString labelOf(Phase phase) {
    const QString name = toQt(phaseName(phase));
    return name.endsWith(" ordered") ? QString(name).replace(" ordered", "\nordered")
                                     : QString(name).replace(", ", ",\n");
}

void drawPlaneAtFixedK(const Plane& plane, const PlaneRegion& region,
                       const MeasuredPhases* measured, Figure& figure) {
    if (!figure.heatMap && !figure.sites) {
        tintAtFixedK(measured, figure);
    }
    addBoundaries(plane, region, measured, figure);
    addExactPoints(plane, figure);
    namePhases(plane, region, measured, figure);
    if (measured != nullptr) {
        figure.notes.insert(
            figure.notes.begin(),
            fmt::format("The boundaries are drawn where a Binder ratio measured at L = {} has its "
                        "value for the critical Ising model. They are good to about {}.",
                        MeasuredPhases::kSize, MeasuredPhases::kAccuracy));
    }
}

} // namespace clusterflip
