#pragma once

#include "lattice/bit_plane.h"

#include <array>

namespace clusterflip {

/// 2³⁰ sites: run indices fit 32 bits with room to spare.
inline constexpr int kMaxSize = 32768;

/// The periodic L × L lattice. Site (x, y) has the index y·L + x.
class Torus {
public:
    explicit Torus(int L);

    [[nodiscard]] std::size_t side() const { return side_; }
    [[nodiscard]] std::size_t volume() const { return side_ * side_; }
    /// The sites with x = 0, whose left neighbour is at the other end of the row.
    [[nodiscard]] const BitPlane& firstColumn() const { return firstColumn_; }
    /// The sites with x + y odd.
    [[nodiscard]] BitPlane checkerboard() const;

private:
    std::size_t side_;
    BitPlane firstColumn_;
};

/// Each site owns two bonds: to (x − 1, y) and to (x, y − 1).
enum Axis : std::size_t { Left, Up };
inline constexpr std::array kAxes{Left, Up};

/// One bit a bond, indexed by Axis.
using Bonds = std::array<BitPlane, kAxes.size()>;

Bonds noBonds(const Torus& torus);

} // namespace clusterflip
