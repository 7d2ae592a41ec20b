#pragma once

#include "lattice/torus.h"
#include "model/model.h"

namespace clusterflip {

/// The bonds that have J₂: the whole number nearest to the fraction, with every placement equally
/// likely. It depends on the disorder's seed and the torus alone, so all replicas share it.
Bonds bondsWithSecondCoupling(const Disorder& disorder, const Torus& torus);

/// Over all bonds of the torus.
double meanCoupling(const Potts& potts, std::size_t bonds);

/// The logarithm of the weight that the field gives a site in state 0. It acts as the coupling of a
/// bond from each site to a ghost spin.
inline double fieldCoupling(const Potts& potts, const Torus& torus) {
    return potts.field * meanCoupling(potts, torus.dim() * torus.volume());
}

} // namespace clusterflip
