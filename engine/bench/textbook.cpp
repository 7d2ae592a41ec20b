#include "bench/textbook.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <numeric>

// A slow baseline would flatter the fast sweep, so this is written with care: integer thresholds,
// and raw pointers that the compiler need not load again after each store of a byte.
namespace clusterflip {
namespace {

template <typename Visit>
void forEachBond(int L, Visit visit) {
    for (int y = 0; y < L; ++y) {
        const int rowAbove = y > 0 ? y - 1 : L - 1;
        for (int x = 0; x < L; ++x) {
            visit(y * L + x, y * L + (x > 0 ? x - 1 : L - 1));
            visit(y * L + x, rowAbove * L + x);
        }
    }
}

int findRoot(int* parent, int site) {
    while (parent[site] != site) {
        parent[site] = parent[parent[site]];
        site = parent[site];
    }
    return site;
}

/// A 63-bit draw is below this with probability 1 − exp(−coupling).
std::uint64_t thresholdFor(double coupling) {
    return static_cast<std::uint64_t>(-std::expm1(-coupling) * 0x1p63);
}

} // namespace

TextbookChain::TextbookChain(const Model& model, int L, std::uint64_t seed)
    : model_(model), L_(L), random_(seed), sigma_(static_cast<std::size_t>(L) * L),
      tau_(sigma_.size()), parent_(sigma_.size()) {}

template <typename BondThreshold>
void TextbookChain::hit(Field& field, int states, BondThreshold threshold) {
    std::uint8_t* spins = field.data();
    int* parent = parent_.data();
    const int volume = L_ * L_;
    std::iota(parent, parent + volume, 0);
    forEachBond(L_, [&](int i, int j) {
        if (spins[i] == spins[j] && random_() >> 1 < threshold(i, j)) {
            const int a = findRoot(parent, i);
            const int b = findRoot(parent, j);
            parent[std::max(a, b)] = std::min(a, b);
        }
    });
    // A parent is an earlier site, so it has its new spin before its children ask for it.
    std::uniform_int_distribution<int> newSpin(0, states - 1);
    for (int site = 0; site < volume; ++site) {
        spins[site] = parent[site] == site ? static_cast<std::uint8_t>(newSpin(random_))
                                           : spins[parent[site]];
    }
}

double TextbookChain::sweepModel(const Potts& potts) {
    hit(sigma_, potts.q, [threshold = thresholdFor(potts.J)](int, int) { return threshold; });
    std::int64_t alike = 0;
    forEachBond(L_, [&](int i, int j) { alike += sigma_[i] == sigma_[j] ? 1 : 0; });
    return static_cast<double>(alike);
}

double TextbookChain::sweepModel(const AshkinTeller& at) {
    const auto hitLayer = [&](Field& layer, const std::uint8_t* held, double J) {
        const std::array thresholds{thresholdFor(2 * (J + at.K)), thresholdFor(2 * (J - at.K))};
        hit(layer, 2, [&](int i, int j) { return thresholds[held[i] ^ held[j]]; });
    };
    hitLayer(sigma_, tau_.data(), at.J);
    hitLayer(tau_, sigma_.data(), at.Jp);
    std::array<std::int64_t, 3> broken{};
    forEachBond(L_, [&](int i, int j) {
        broken[0] += sigma_[i] ^ sigma_[j];
        broken[1] += tau_[i] ^ tau_[j];
        broken[2] += sigma_[i] ^ sigma_[j] ^ tau_[i] ^ tau_[j];
    });
    const auto bondSum = [&](std::int64_t count) {
        return static_cast<double>(2 * (std::ssize(sigma_) - count));
    };
    return at.J * bondSum(broken[0]) + at.Jp * bondSum(broken[1]) + at.K * bondSum(broken[2]);
}

double TextbookChain::sweep() {
    return std::visit([this](const auto& model) { return sweepModel(model); }, model_);
}

} // namespace clusterflip
