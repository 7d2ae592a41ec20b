#pragma once

#include "model/model.h"

#include <cstdint>
#include <random>
#include <vector>

namespace clusterflip {

/// Swendsen–Wang and the embedding algorithm as a textbook has them: a byte a spin, union-find over
/// sites, one std::mt19937_64 draw a satisfied bond. It is the baseline of the benchmark, and a
/// check that shares no code with the fast sweep. Ashkin–Teller needs J, J′ ≥ |K|.
class TextbookChain {
public:
    TextbookChain(const Model& model, int L, std::uint64_t seed);

    /// Returns 𝓔 after the sweep.
    double sweep();

private:
    using Field = std::vector<std::uint8_t>;

    template <typename BondThreshold>
    void hit(Field& field, int states, BondThreshold threshold);
    double sweepModel(const Potts& potts);
    double sweepModel(const AshkinTeller& at);

    Model model_;
    int L_;
    std::mt19937_64 random_;
    Field sigma_;
    Field tau_;
    std::vector<int> parent_;
};

} // namespace clusterflip
