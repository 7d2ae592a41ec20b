#include "lattice/torus.h"

namespace clusterflip {

Torus::Torus(int L) : side_(L), firstColumn_(volume()) {
    for (std::size_t site = 0; site < volume(); site += side_) {
        firstColumn_.set(site);
    }
}

BitPlane Torus::checkerboard() const {
    BitPlane odd(volume());
    for (std::size_t y = 0; y < side_; ++y) {
        for (std::size_t x = 1 - y % 2; x < side_; x += 2) {
            odd.set(y * side_ + x);
        }
    }
    return odd;
}

Bonds noBonds(const Torus& torus) {
    return {BitPlane(torus.volume()), BitPlane(torus.volume())};
}

} // namespace clusterflip
