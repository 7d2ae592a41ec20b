#include "measure/conjugate.h"

#include "lattice/counting.h"
#include "lattice/disorder.h"

#include <cmath>
#include <numeric>

namespace clusterflip {
namespace {

double dot(const Direction& a, const Direction& b) {
    return std::inner_product(a.begin(), a.end(), b.begin(), 0.0);
}

} // namespace

double couplingAlong(const Model& model, const Direction& along, int L) {
    if (const auto* at = std::get_if<AshkinTeller>(&model)) {
        return dot({at->J, at->Jp, at->K}, along) / dot(along, along);
    }
    const auto& potts = std::get<Potts>(model);
    if (!potts.disorder) {
        return potts.J;
    }
    const auto second = countOnes(bondsWithSecondCoupling(*potts.disorder, Torus(L, potts.dim)));
    return std::lerp(potts.J, potts.disorder->J2,
                     static_cast<double>(second) / (potts.dim * volumeOf(model, L)));
}

std::array<double, bin::Moments - 1> conjugateSums(const Reading& reading, const Recipe& recipe,
                                                   double volume) {
    const bool isPotts = std::holds_alternative<Potts>(recipe.model);
    const double u = isPotts ? reading.energy : volume * dot(reading.layerEnergy, *recipe.along);
    const double a =
        isPotts ? 0 : reading.energy - couplingAlong(recipe.model, *recipe.along, 0) * u;
    return {u, u * u, a, a * a, a * u};
}

} // namespace clusterflip
