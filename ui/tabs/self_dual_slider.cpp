#include "tabs/self_dual_slider.h"

#include "controls/pieces.h"

namespace clusterflip {
namespace {

/// The slider counts K in hundredths, so that each has a pixel or more.
constexpr double kStepsPerUnit = 100;

bool isSelfDual(PlanePoint point) {
    return curve::selfDualCritical().passesThrough(point) ||
           curve::selfDualBeyondP().passesThrough(point);
}

} // namespace

SelfDualSlider::SelfDualSlider() : QSlider(Qt::Horizontal) {
    describe(this, "Self-dual curve",
             "Moves the model along the self-dual curve, sinh 2J = exp(−2K), from two independent "
             "Ising models (DIs), through two points of the paper (X2 and ZF), to the 4-state "
             "Potts model (P). Up to P the model is critical, with exponents that change "
             "along the curve. Beyond P it is not critical.");
    setRange(-40, 50);
    setPageStep(5);
    connect(this, &QSlider::valueChanged, this, &SelfDualSlider::pick);
    connect(this, &QSlider::sliderPressed, this, &SelfDualSlider::pick);
}

void SelfDualSlider::follow(PlanePoint point) {
    if (isSelfDual(point)) {
        const QSignalBlocker quiet(this);
        setValue(qRound(point.y * kStepsPerUnit));
    }
}

void SelfDualSlider::pick() {
    PlanePoint point = curve::selfDualCritical().at(value() / kStepsPerUnit);
    for (const NamedPoint& named : namedPoints()) {
        if (isSelfDual(named.point) && qRound(named.point.y * kStepsPerUnit) == value()) {
            point = named.point;
        }
    }
    emit picked(point);
}

} // namespace clusterflip
