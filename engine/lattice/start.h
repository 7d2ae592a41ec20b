#pragma once

#include "lattice/spins.h"
#include "model/named.h"

namespace clusterflip {

/// Where a chain begins.
enum class Start {
    Automatic, ///< In the stable phase, which a first-order transition could otherwise hide.
    Ordered,   ///< In a ground state.
    Disordered,
};

/// In the order of Start.
inline constexpr std::array<NamedValue<Start>, 3> kStarts{
    {{"auto", Start::Automatic}, {"ordered", Start::Ordered}, {"disordered", Start::Disordered}}};

/// What Automatic stands for: Disordered for a Potts model known to be above its transition,
/// otherwise Ordered.
Start resolve(Start start, const Model& model);

Spins startingSpins(const Model& model, int L, RandomStream& random,
                    Start start = Start::Automatic);

} // namespace clusterflip
