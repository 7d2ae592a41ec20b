#pragma once

#include <cmath>
#include <random>

namespace clusterflip::test {

/// Has mean 0, variance 1 and ρ(t) = exp(−t/τ).
class Autoregressive {
public:
    Autoregressive(double tau, std::uint64_t seed, double start = 0)
        : memory_(std::exp(-1 / tau)), generator_(seed), x_(start) {}

    double next() {
        return x_ = memory_ * x_ + std::sqrt(1 - memory_ * memory_) * noise_(generator_);
    }

private:
    double memory_;
    std::mt19937_64 generator_;
    std::normal_distribution<double> noise_;
    double x_;
};

/// Of ρ(t) = exp(−t/τ).
inline double tauIntOf(double tau) {
    return 0.5 / std::tanh(0.5 / tau);
}

} // namespace clusterflip::test
