#include "lattice/disorder.h"

#include "lattice/random.h"

#include <cmath>

namespace clusterflip {
namespace {

std::uint64_t countWithSecondCoupling(const Disorder& disorder, std::uint64_t bonds) {
    return std::llround(disorder.fraction * static_cast<double>(bonds));
}

} // namespace

Bonds bondsWithSecondCoupling(const Disorder& disorder, const Torus& torus) {
    RandomStream random({disorder.seed, static_cast<int>(torus.side()), 0, StreamUse::Disorder});
    Bonds second = noBonds(torus);
    std::uint64_t remaining = torus.dim() * torus.volume();
    std::uint64_t wanted = countWithSecondCoupling(disorder, remaining);
    for (BitPlane& axis : second) {
        for (std::size_t site = 0; site < torus.volume(); ++site) {
            if (random.single.below(remaining--) < wanted) {
                axis.set(site);
                --wanted;
            }
        }
    }
    return second;
}

double meanCoupling(const Potts& potts, std::size_t bonds) {
    return potts.disorder
               ? std::lerp(potts.J, potts.disorder->J2,
                           static_cast<double>(countWithSecondCoupling(*potts.disorder, bonds)) /
                               static_cast<double>(bonds))
               : potts.J;
}

} // namespace clusterflip
