#pragma once

#include "lattice/spins.h"

#include <array>
#include <memory>
#include <span>

namespace clusterflip {

/// The order parameters of the Ashkin–Teller model. The last is στ with the sign of (−1)^(x+y).
namespace order {
enum Kind : std::size_t { Sigma, Tau, SigmaTau, Staggered };
inline constexpr std::array kKinds{Sigma, Tau, SigmaTau, Staggered};
inline constexpr std::size_t kCount = kKinds.size();
} // namespace order

/// Where each quantity stands in Observation::moments. M² is divided by V², so no power of it can
/// overflow; for Ashkin–Teller the first three are means over σ and τ.
namespace moment {
enum Index : std::size_t {
    MSquared,
    MFourth,
    ModeSquared, ///< M² at the smallest non-zero momentum.
    PottsCount,
    EnergySigma = PottsCount, ///< Σσσ / V
    EnergyTau,
    EnergySigmaTau,
    // |m|, m² and m⁴ of each order::Kind in turn.
    OrderAbsolute,
    OrderSquared = OrderAbsolute + order::kCount,
    OrderFourth = OrderSquared + order::kCount,
    AshkinTellerCount = OrderFourth + order::kCount,
};

constexpr Index of(order::Kind kind, Index power) {
    return Index{power + std::size_t{kind}};
}
} // namespace moment

struct Observation {
    double energy = 0; ///< 𝓔 of the whole lattice.
    std::span<const double> moments;
};

/// Measures configurations of one model and size.
class Observer {
public:
    virtual ~Observer() = default;

    /// The result is valid until the next call.
    virtual Observation observe(const Spins& spins) = 0;
    /// The spacing of the values of 𝓔, or with unequal couplings that due to the strongest.
    [[nodiscard]] virtual double energyStep() const = 0;
};

std::unique_ptr<Observer> makeObserver(const Model& model, const Torus& torus);

} // namespace clusterflip
