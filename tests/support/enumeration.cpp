#include "support/enumeration.h"

#include <array>
#include <cmath>
#include <complex>
#include <numbers>

namespace clusterflip::test {
namespace {

using States = std::vector<std::uint8_t>;

template <typename Term>
double sumOverBonds(int L, Term term) {
    double sum = 0;
    for (int y = 0; y < L; ++y) {
        for (int x = 0; x < L; ++x) {
            sum += term(y * L + x, y * L + (x + 1) % L) + term(y * L + x, (y + 1) % L * L + x);
        }
    }
    return sum;
}

/// |Σ field(site) exp(2πi k y / L)|²
template <typename Field>
double power(int L, int k, Field field) {
    std::complex<double> sum;
    for (int y = 0; y < L; ++y) {
        double row = 0;
        for (int x = 0; x < L; ++x) {
            row += field(y * L + x);
        }
        sum += k == 0 ? row : row * std::polar(1.0, 2 * std::numbers::pi * k * y / L);
    }
    return std::norm(sum);
}

Measured measure(const Potts& potts, int L, const States& states) {
    Measured m;
    m.energy = sumOverBonds(L, [&](int i, int j) { return states[i] == states[j] ? 1 : 0; });
    for (int a = 0; a < potts.q; ++a) {
        const auto inState = [&](int i) { return states[i] == a ? 1 : 0; };
        m.mSquared += power(L, 0, inState);
        m.modeSquared += power(L, 1, inState);
    }
    m.mSquared = (potts.q * m.mSquared - std::pow(L, 4)) / (potts.q - 1);
    m.modeSquared *= potts.q / (potts.q - 1.0);
    m.mFourth = m.mSquared * m.mSquared;
    return m;
}

Measured measure(const AshkinTeller& at, int L, const States& states) {
    const auto sigma = [&](int i) { return 1 - 2 * (states[i] & 1); };
    const auto tau = [&](int i) { return 1 - (states[i] & 2); };
    const auto sigmaTau = [&](int i) { return sigma(i) * tau(i); };
    const auto bonds = [L](auto spin) {
        return sumOverBonds(L, [&](int i, int j) { return spin(i) * spin(j); });
    };
    Measured m{
        .sigmaBonds = bonds(sigma), .tauBonds = bonds(tau), .sigmaTauBonds = bonds(sigmaTau)};
    m.energy = at.J * m.sigmaBonds + at.Jp * m.tauBonds + at.K * m.sigmaTauBonds;
    const double sigmaSquared = power(L, 0, sigma);
    const double tauSquared = power(L, 0, tau);
    m.mSquared = (sigmaSquared + tauSquared) / 2;
    m.mFourth = (sigmaSquared * sigmaSquared + tauSquared * tauSquared) / 2;
    m.modeSquared = (power(L, 1, sigma) + power(L, 1, tau)) / 2;
    const auto order = [L](auto spin) { return std::sqrt(power(L, 0, spin)) / (L * L); };
    m.sigmaOrder = order(sigma);
    m.tauOrder = order(tau);
    m.sigmaTauOrder = order(sigmaTau);
    m.staggeredOrder =
        order([&](int i) { return (i % L + i / L) % 2 == 0 ? sigmaTau(i) : -sigmaTau(i); });
    return m;
}

/// Counts up in base `base`, and leaves the first site alone: both models have a symmetry that
/// takes any state of it to any other.
bool nextConfiguration(States& states, int base) {
    for (std::size_t site = 1; site < states.size(); ++site) {
        if (++states[site] < base) {
            return true;
        }
        states[site] = 0;
    }
    return false;
}

} // namespace

Measured measureDirectly(const Model& model, int L, const States& states) {
    Measured m = std::visit([&](const auto& chosen) { return measure(chosen, L, states); }, model);
    m.energySquared = m.energy * m.energy;
    return m;
}

Measured enumerate(const Model& model, int L) {
    constexpr std::array kMembers{
        &Measured::energy,   &Measured::energySquared, &Measured::mSquared,
        &Measured::mFourth,  &Measured::modeSquared,   &Measured::sigmaBonds,
        &Measured::tauBonds, &Measured::sigmaTauBonds, &Measured::sigmaOrder,
        &Measured::tauOrder, &Measured::sigmaTauOrder, &Measured::staggeredOrder};
    const auto* potts = std::get_if<Potts>(&model);
    Measured mean;
    double partition = 0;
    States states(static_cast<std::size_t>(L) * L);
    do {
        const Measured m = measureDirectly(model, L, states);
        const double weight = std::exp(potts != nullptr ? potts->J * m.energy : m.energy);
        partition += weight;
        for (const auto member : kMembers) {
            mean.*member += weight * m.*member;
        }
    } while (nextConfiguration(states, stateCount(model)));
    for (const auto member : kMembers) {
        mean.*member /= partition;
    }
    return mean;
}

} // namespace clusterflip::test
