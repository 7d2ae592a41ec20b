#pragma once

#include "lattice/torus.h"

#include <span>

namespace clusterflip {

/// Sets exactly the bonds whose two ends agree in every one of `planes`.
void markAlike(const Torus& torus, std::span<const BitPlane> planes, Bonds& alike);

} // namespace clusterflip
