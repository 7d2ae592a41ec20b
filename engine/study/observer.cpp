#include "study/observer.h"

#include "lattice/bond_masks.h"
#include "lattice/counting.h"

#include <algorithm>
#include <array>
#include <complex>
#include <numbers>
#include <vector>

namespace clusterflip {
namespace {

/// How many sites a set has, and its Fourier amplitude at momentum 2π/L across the rows. The two
/// directions are equivalent, and this one needs only a count of each row.
struct Amplitude {
    double sites = 0;
    std::complex<double> mode;
};

class RowWave {
public:
    explicit RowWave(std::size_t L) : counts_(L) {
        for (std::size_t y = 0; y < L; ++y) {
            const long double angle = 2 * std::numbers::pi_v<long double> * y / L;
            phases_.emplace_back(std::polar(1.0L, angle));
        }
    }

    /// A constant has no part in the mode. Taking off the first row's count makes that exact, so
    /// that a uniform lattice gives 0 and not a rounding error.
    void addRow(std::size_t y, std::int32_t count, std::int32_t firstCount, Amplitude& to) const {
        to.sites += count;
        to.mode += static_cast<double>(count - firstCount) * phases_[y];
    }

    Amplitude of(const BitPlane& set) {
        countByRow(set, counts_);
        Amplitude amplitude;
        for (std::size_t y = 0; y < counts_.size(); ++y) {
            addRow(y, counts_[y], counts_.front(), amplitude);
        }
        return amplitude;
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
    return static_cast<double>(countOnes(scratch[Left]) + countOnes(scratch[Up]));
}

class PottsObserver final : public Observer {
public:
    PottsObserver(int q, const Torus& torus)
        : scratch_(noBonds(torus)), wave_(torus.side()), states_(q), row_(torus.side()),
          firstRowCounts_(q), rowCounts_(q) {}

    Observation observe(const Spins& spins) override {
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
        moments_ = {m2, m2 * m2, mode * q / ((q - 1) * V * V)};
        return {countAlike(spins.torus, spins.planes, scratch_), moments_};
    }

private:
    /// One pass over the bit planes for each state but the first, which has the remaining sites.
    void countByState(const Spins& spins) {
        BitPlane& inState = scratch_.front();
        states_[0] = {static_cast<double>(spins.torus.volume()), 0};
        for (std::size_t state = 1; state < states_.size(); ++state) {
            inState.assign([] { return ~Word{0}; });
            for (std::size_t bit = 0; bit < spins.planes.size(); ++bit) {
                const Word invert = maskIf(((state >> bit) & 1) == 0);
                inState.assign([invert](Word so, Word plane) { return so & (plane ^ invert); },
                               inState, spins.planes[bit]);
            }
            states_[state] = wave_.of(inState);
            states_[0].sites -= states_[state].sites;
            states_[0].mode -= states_[state].mode;
        }
    }

    void countBySite(const Spins& spins) {
        std::fill(states_.begin(), states_.end(), Amplitude{});
        for (std::size_t y = 0; y < row_.size(); ++y) {
            spins.unpack(y * row_.size(), row_);
            std::fill(rowCounts_.begin(), rowCounts_.end(), 0);
            for (const std::uint8_t state : row_) {
                ++rowCounts_[state];
            }
            if (y == 0) {
                firstRowCounts_ = rowCounts_;
            }
            for (std::size_t state = 0; state < states_.size(); ++state) {
                wave_.addRow(y, rowCounts_[state], firstRowCounts_[state], states_[state]);
            }
        }
    }

    Bonds scratch_;
    RowWave wave_;
    std::vector<Amplitude> states_;
    std::vector<std::uint8_t> row_;
    std::vector<std::int32_t> firstRowCounts_;
    std::vector<std::int32_t> rowCounts_;
    std::array<double, moment::PottsCount> moments_{};
};

class AshkinTellerObserver final : public Observer {
public:
    AshkinTellerObserver(const AshkinTeller& at, const Torus& torus)
        : at_(at), scratch_(noBonds(torus)), product_(torus.volume()),
          checkerboard_(torus.checkerboard()), wave_(torus.side()) {}

    Observation observe(const Spins& spins) override {
        const BitPlane& sigma = spins.planes[kSigmaPlane];
        const BitPlane& tau = spins.planes[kTauPlane];
        product_.assign(std::bit_xor<>(), sigma, tau);
        const auto V = static_cast<double>(spins.torus.volume());

        const Amplitude sigmaDown = wave_.of(sigma);
        const Amplitude tauDown = wave_.of(tau);
        recordOrder(order::Sigma, sigmaDown.sites / V);
        recordOrder(order::Tau, tauDown.sites / V);
        recordOrder(order::SigmaTau, static_cast<double>(countOnes(product_)) / V);
        BitPlane& staggered = scratch_.front();
        staggered.assign(std::bit_xor<>(), product_, checkerboard_);
        recordOrder(order::Staggered, static_cast<double>(countOnes(staggered)) / V);
        moments_[moment::MSquared] = meanOfSigmaAndTau(moment::OrderSquared);
        moments_[moment::MFourth] = meanOfSigmaAndTau(moment::OrderFourth);
        moments_[moment::ModeSquared] =
            2 * (squaredLength(sigmaDown.mode) + squaredLength(tauDown.mode)) / (V * V);

        const auto bondSum = [&](const BitPlane& layer, moment::Index index) {
            const double sum = 2 * countAlike(spins.torus, {&layer, 1}, scratch_) - 2 * V;
            moments_[index] = sum / V;
            return sum;
        };
        const double energy = at_.J * bondSum(sigma, moment::EnergySigma) +
                              at_.Jp * bondSum(tau, moment::EnergyTau) +
                              at_.K * bondSum(product_, moment::EnergySigmaTau);
        return {energy, moments_};
    }

private:
    void recordOrder(order::Kind kind, double shareDown) {
        const double m = 1 - 2 * shareDown;
        moments_[moment::of(kind, moment::OrderAbsolute)] = std::abs(m);
        moments_[moment::of(kind, moment::OrderSquared)] = m * m;
        moments_[moment::of(kind, moment::OrderFourth)] = (m * m) * (m * m);
    }

    [[nodiscard]] double meanOfSigmaAndTau(moment::Index power) const {
        return (moments_[moment::of(order::Sigma, power)] +
                moments_[moment::of(order::Tau, power)]) /
               2;
    }

    AshkinTeller at_;
    Bonds scratch_;
    BitPlane product_;
    BitPlane checkerboard_;
    RowWave wave_;
    std::array<double, moment::AshkinTellerCount> moments_{};
};

} // namespace

std::unique_ptr<Observer> makeObserver(const Model& model, const Torus& torus) {
    if (const auto* potts = std::get_if<Potts>(&model)) {
        return std::make_unique<PottsObserver>(potts->q, torus);
    }
    return std::make_unique<AshkinTellerObserver>(std::get<AshkinTeller>(model), torus);
}

} // namespace clusterflip
