#pragma once

#include "lattice/spins.h"

#include <span>

namespace clusterflip {

/// Which spins a set of bonds joins.
enum class Layer { Potts, Sigma, Tau, SigmaTau };

struct LayerBonds {
    Layer layer;
    Bonds bonds;
};

/// A Monte Carlo algorithm, set up for one model and size. It keeps nothing from one sweep to the
/// next but scratch space: a chain's whole state is its spins and its random stream.
class Update {
public:
    virtual ~Update() = default;

    virtual void sweep(Spins& spins, RandomStream& random) = 0;

    /// The bonds that the last sweep occupied.
    [[nodiscard]] virtual std::span<const LayerBonds> occupiedBonds() const = 0;
};

} // namespace clusterflip
