#pragma once

#include "lattice/bit_plane.h"
#include "lattice/random.h"

#include <array>

namespace clusterflip {

/// A probability as 64 binary digits.
class Probability {
public:
    explicit Probability(double p);
    /// 1 − exp(−coupling), the chance that a satisfied bond is occupied.
    static Probability ofBond(double coupling);

    [[nodiscard]] Word digits() const { return digits_; }
    /// Each of the first digits fills a word, since a small lattice would feel the work of filling
    /// it.
    using LeadingDigits = std::array<Word, 10>;
    [[nodiscard]] const LeadingDigits& leadingDigits() const { return leadingDigits_; }

private:
    Word digits_;
    LeadingDigits leadingDigits_{};
};

/// Keeps each set bit with probability p, independently.
void thin(BitPlane& bits, const Probability& p, RandomStream& random);

/// Thins the bits with the probability chosen for each bit by that bit of `selector`.
void thin(BitPlane& bits, const BitPlane& selector, const Probability& whereClear,
          const Probability& whereSet, RandomStream& random);

} // namespace clusterflip
