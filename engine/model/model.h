#pragma once

#include <string_view>
#include <variant>

namespace clusterflip {

/// Weight exp(J Σ δ(σ_i, σ_j)), with q states a site.
struct Potts {
    int q = 2;
    double J = 0;

    bool operator==(const Potts&) const = default;
};

/// Weight exp(J Σσσ + J′ Σττ + K Σστστ), with two Ising spins σ and τ a site.
struct AshkinTeller {
    double J = 0;
    double Jp = 0;
    double K = 0;

    bool operator==(const AshkinTeller&) const = default;
};

using Model = std::variant<Potts, AshkinTeller>;

inline constexpr int kMaxStates = 256;
/// Far past freezing, yet small enough that squares of the energy stay finite.
inline constexpr double kMaxAshkinTellerCoupling = 1e6;

/// Throws InputError unless the model can be simulated.
void validate(const Model& model);

/// "potts" or "at", as on the command line.
std::string_view modelName(const Model& model);

/// How many values a site can take.
int stateCount(const Model& model);

/// The transition of the square-lattice Potts model.
double criticalPottsCoupling(int q);

/// The point of the self-dual curve sinh 2J = exp(−2K), J′ = J, at this K.
AshkinTeller selfDualPoint(double K);

} // namespace clusterflip
