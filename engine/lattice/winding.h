#pragma once

#include "lattice/torus.h"
#include "model/model.h"

#include <array>

namespace clusterflip {

/// For each axis, whether some loop of the cluster of this site goes round the torus along it.
std::array<bool, kMaxDimension> windingOf(const Torus& torus, const Bonds& bonds, std::size_t site);

} // namespace clusterflip
