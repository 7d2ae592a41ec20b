#pragma once

#include "lattice/torus.h"
#include "model/model.h"

namespace clusterflip {

/// The bonds that have J₂: the whole number nearest to the fraction, with every placement equally
/// likely. It depends on the disorder's seed and the torus alone, so all replicas share it.
Bonds bondsWithSecondCoupling(const Disorder& disorder, const Torus& torus);

} // namespace clusterflip
