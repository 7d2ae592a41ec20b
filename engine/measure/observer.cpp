#include "measure/observer.h"

#include "lattice/bond_masks.h"
#include "lattice/counting.h"
#include "lattice/disorder.h"
#include "platform/portable_math.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <complex>
#include <numbers>
#include <vector>

namespace clusterflip {
namespace {

/// How many sites a set has, and its Fourier amplitude at momentum 2π/L along the last axis. All
/// axes are equivalent, and the last needs only a count of each row, or in more dimensions each
/// layer.
struct Amplitude {
    double sites = 0;
    std::complex<double> mode;
};

class RowWave {
public:
    explicit RowWave(std::size_t L) : counts_(L) {
        for (std::size_t y = 0; y < L; ++y) {
            phases_.push_back(portable::rootOfUnity(y, L));
        }
    }

    /// A constant has no part in the mode. Taking off the first row's count makes that exact, so
    /// that a uniform lattice gives 0 and not a rounding error.
    [[nodiscard]] Amplitude of(std::span<const std::int32_t> counts) const {
        std::int32_t sites = 0;
        std::complex<double> mode;
        for (std::size_t y = 0; y < counts.size(); ++y) {
            sites += counts[y];
            mode += static_cast<double>(counts[y] - counts.front()) * phases_[y];
        }
        return {static_cast<double>(sites), mode};
    }

    Amplitude of(const BitPlane& set) {
        countByRow(set, counts_);
        return of(counts_);
    }

private:
    std::vector<std::complex<double>> phases_;
    std::vector<std::int32_t> counts_;
};

double squaredLength(std::complex<double> z) {
    return z.real() * z.real() + z.imag() * z.imag();
}

double countAlike(const Torus& torus, std::span<const BitPlane> planes, Bonds& scratch) {
    markAlike(torus, planes, scratch);
    return static_cast<double>(countOnes(scratch));
}

/// The bonds' part of 𝓔: Σ J_ij δ / (mean J).
class PottsEnergy {
public:
    PottsEnergy(const Potts& potts, const Torus& torus) : isIsing_(potts.q == 2) {
        if (!potts.disorder) {
            return;
        }
        second_ = bondsWithSecondCoupling(*potts.disorder, torus);
        const double share = static_cast<double>(countOnes(second_)) /
                             static_cast<double>(torus.dim() * torus.volume());
        if (const double mean = meanCoupling(potts, torus.dim() * torus.volume()); mean > 0) {
            weights_ = {share < 1 ? potts.J / mean : 0, share > 0 ? potts.disorder->J2 / mean : 0};
        }
    }

    double operator()(const Spins& spins, Bonds& scratch) const {
        const double alike = countAlike(spins.torus, spins.planes, scratch);
        if (second_.empty()) {
            return alike;
        }
        for (std::size_t axis = 0; axis < scratch.size(); ++axis) {
            scratch[axis].assign(std::bit_and<>(), scratch[axis], second_[axis]);
        }
        const auto second = static_cast<double>(countOnes(scratch));
        return weights_[0] * (alike - second) + weights_[1] * second;
    }

    /// Returns the spacing of the energy's values. Ising spins break bonds in pairs, which doubles
    /// it.
    [[nodiscard]] double step() const {
        return (isIsing_ ? 2 : 1) * std::max(weights_[0], weights_[1]);
    }

private:
    bool isIsing_;
    Bonds second_;
    std::array<double, 2> weights_{1, 1};
};

class PottsObserver final : public Observer {
public:
    PottsObserver(const Potts& potts, const Torus& torus)
        : energy_(potts, torus), field_(potts.field), fieldCoupling_(fieldCoupling(potts, torus)),
          scratch_(noBonds(torus)), wave_(torus.side()), states_(potts.q) {}

    [[nodiscard]] double energyStep() const override { return energy_.step(); }

    const Reading& observe(const Spins& spins) override {
        constexpr std::size_t kFewStates = 12;
        if (states_.size() <= kFewStates) {
            countByState(spins);
        } else {
            countBySite(spins);
        }
        const auto q = static_cast<double>(states_.size());
        const auto V = static_cast<double>(spins.torus.volume());
        double uniform = 0;
        double mode = 0;
        for (const Amplitude& state : states_) {
            uniform += (q * state.sites - V) * (q * state.sites - V);
            mode += squaredLength(state.mode);
        }
        const double m2 = uniform / (q * (q - 1) * V * V);
        reading_.energy = energy_(spins, scratch_) + field_ * states_.front().sites;
        reading_.terms = {reading_.energy, states_.front().sites, 0};
        reading_.orderSigned = reading_.mSigned = signedMagnetisation(states_.front().sites, q, V);
        if (field_ != 0) {
            averageOverRenamings(V);
        }
        reading_.mAbsolute = std::sqrt(m2);
        reading_.mSquared = m2;
        reading_.mFourth = m2 * m2;
        reading_.modeSquared = mode * q / ((q - 1) * V * V);
        return reading_;
    }

private:
    /// Any state could trade names with state 0, which changes only the field's part of the weight.
    void averageOverRenamings(double V) {
        double most = -HUGE_VAL;
        for (const Amplitude& state : states_) {
            most = std::max(most, fieldCoupling_ * state.sites);
        }
        std::array<double, 3> sums{};
        for (const Amplitude& state : states_) {
            constexpr double kNoWeight = -40;
            const double logWeight = fieldCoupling_ * state.sites - most;
            const double weight = logWeight == 0          ? 1
                                  : logWeight > kNoWeight ? portable::exp(logWeight)
                                                          : 0;
            const double m =
                signedMagnetisation(state.sites, static_cast<double>(states_.size()), V);
            sums = {sums[0] + weight, sums[1] + weight * m, sums[2] + weight * m * m};
        }
        reading_.mRenamed = sums[1] / sums[0];
        reading_.mRenamedSquared = sums[2] / sums[0];
    }

    /// Makes one pass over the bit planes for each state but the first, which has the remaining
    /// sites.
    void countByState(const Spins& spins) {
        BitPlane& inState = scratch_.front();
        states_[0] = {static_cast<double>(spins.torus.volume()), 0};
        for (std::size_t state = 1; state < states_.size(); ++state) {
            const bool isOnlyPlane = spins.planes.size() == 1;
            if (!isOnlyPlane) {
                spins.markState(state, inState);
            }
            states_[state] = wave_.of(isOnlyPlane ? spins.planes.front() : inState);
            states_[0].sites -= states_[state].sites;
            states_[0].mode -= states_[state].mode;
        }
    }

    void countBySite(const Spins& spins) {
        const std::size_t L = spins.torus.side();
        const std::size_t rowLength = spins.torus.stride(spins.torus.lastAxis());
        rowCounts_.resize(states_.size() * L);
        Bands(L, spins.planes.front().bands().count(), 1).forEach([&](Band rows) {
            std::array<std::uint8_t, 4096> tile;
            std::array<std::int32_t, 256> counts;
            for (std::size_t y = rows.begin; y < rows.end; ++y) {
                std::fill_n(counts.begin(), states_.size(), 0);
                for (std::size_t done = 0; done < rowLength; done += tile.size()) {
                    const auto sites =
                        std::span(tile).first(std::min(tile.size(), rowLength - done));
                    spins.unpack(y * rowLength + done, sites);
                    for (const std::uint8_t state : sites) {
                        ++counts[state];
                    }
                }
                for (std::size_t state = 0; state < states_.size(); ++state) {
                    rowCounts_[state * L + y] = counts[state];
                }
            }
        });
        for (std::size_t state = 0; state < states_.size(); ++state) {
            states_[state] = wave_.of(std::span(rowCounts_).subspan(state * L, L));
        }
    }

    PottsEnergy energy_;
    double field_;
    double fieldCoupling_;
    Bonds scratch_;
    RowWave wave_;
    std::vector<Amplitude> states_;
    std::vector<std::int32_t> rowCounts_; ///< Each state has a count for each row.
    Reading reading_;
};

/// Reads the spins with one sublattice flipped, which makes a ferromagnet of all but the field.
class AntiferroObserver final : public Observer {
public:
    AntiferroObserver(const Potts& ising, const Torus& torus)
        : field_(ising.field), ferromagnet_({.J = ising.J, .dim = ising.dim}, torus),
          sublattice_(torus.checkerboard()),
          flipped_(static_cast<int>(torus.side()), 2, ising.dim) {}

    [[nodiscard]] double energyStep() const override { return ferromagnet_.energyStep(); }

    const Reading& observe(const Spins& spins) override {
        flipped_.planes.front().assign(std::bit_xor<>(), spins.planes.front(), sublattice_);
        reading_ = ferromagnet_.observe(flipped_);
        const auto V = static_cast<double>(spins.torus.volume());
        const double inStateZero = V - static_cast<double>(countOnes(spins.planes.front()));
        reading_.energy += field_ * inStateZero;
        reading_.terms = {reading_.energy, inStateZero, 0};
        // Flipping all spins changes the order's sign too, so no renaming adds anything.
        reading_.mRenamed = reading_.mSigned = signedMagnetisation(inStateZero, 2, V);
        reading_.mRenamedSquared = reading_.mSigned * reading_.mSigned;
        return reading_;
    }

private:
    double field_;
    PottsObserver ferromagnet_;
    BitPlane sublattice_;
    Spins flipped_;
    Reading reading_;
};

class AshkinTellerObserver final : public Observer {
public:
    AshkinTellerObserver(const AshkinTeller& at, const Torus& torus)
        : at_(at), scratch_(noBonds(torus)), tauAlike_(noBonds(torus)),
          checkerboard_(torus.checkerboard()), wave_(torus.side()) {}

    [[nodiscard]] double energyStep() const override {
        const double strongest = std::max({std::abs(at_.J), std::abs(at_.Jp), std::abs(at_.K)});
        return strongest > 1e-100 ? 4 * strongest : 1;
    }

    const Reading& observe(const Spins& spins) override {
        const BitPlane& sigma = spins.planes[kSigmaPlane];
        const BitPlane& tau = spins.planes[kTauPlane];
        BitPlane& product = scratch_.back();
        product.assign(std::bit_xor<>(), sigma, tau);
        const auto V = static_cast<double>(spins.torus.volume());

        const Amplitude sigmaDown = wave_.of(sigma);
        const Amplitude tauDown = wave_.of(tau);
        const auto order = [V](auto down) { return 1 - 2 * (static_cast<double>(down) / V); };
        const auto staggered = [&](const BitPlane& layer) {
            scratch_.front().assign(std::bit_xor<>(), layer, checkerboard_);
            return order(countOnes(scratch_.front()));
        };
        reading_.order = {order(sigmaDown.sites), order(tauDown.sites), order(countOnes(product)),
                          staggered(product),     staggered(sigma),     staggered(tau)};
        const double sigma2 = reading_.order[Reading::Sigma] * reading_.order[Reading::Sigma];
        const double tau2 = reading_.order[Reading::Tau] * reading_.order[Reading::Tau];
        reading_.mAbsolute =
            (std::abs(reading_.order[Reading::Sigma]) + std::abs(reading_.order[Reading::Tau])) / 2;
        reading_.mSquared = (sigma2 + tau2) / 2;
        reading_.mFourth = (sigma2 * sigma2 + tau2 * tau2) / 2;
        reading_.modeSquared =
            2 * (squaredLength(sigmaDown.mode) + squaredLength(tauDown.mode)) / (V * V);

        const auto bondSum = [&](double alike, Reading::Layer layer) {
            const double sum = 2 * alike - 2 * V;
            reading_.terms[layer] = sum;
            reading_.layerEnergy[layer] = sum / V;
            return sum;
        };
        const double sigmaAlike = countAlike(spins.torus, {&sigma, 1}, scratch_);
        const double tauAlike = countAlike(spins.torus, {&tau, 1}, tauAlike_);
        // στ is unlike across the bonds where just one of the two is.
        for (std::size_t axis = 0; axis < scratch_.size(); ++axis) {
            scratch_[axis] ^= tauAlike_[axis];
        }
        const double productAlike = 2 * V - static_cast<double>(countOnes(scratch_));
        reading_.crossover = 2 * (sigmaAlike - tauAlike);
        reading_.energy = at_.J * bondSum(sigmaAlike, Reading::Sigma) +
                          at_.Jp * bondSum(tauAlike, Reading::Tau) +
                          at_.K * bondSum(productAlike, Reading::SigmaTau);
        return reading_;
    }

private:
    AshkinTeller at_;
    Bonds scratch_;
    Bonds tauAlike_;
    BitPlane checkerboard_;
    RowWave wave_;
    Reading reading_;
};

} // namespace

std::unique_ptr<Observer> makeObserver(const Model& model, const Torus& torus) {
    if (const auto* potts = std::get_if<Potts>(&model)) {
        if (potts->antiferro) {
            return std::make_unique<AntiferroObserver>(*potts, torus);
        }
        return std::make_unique<PottsObserver>(*potts, torus);
    }
    return std::make_unique<AshkinTellerObserver>(std::get<AshkinTeller>(model), torus);
}

} // namespace clusterflip
