#include "update/gradient_lattice.h"

#include "lattice/clusters.h"
#include "lattice/disorder.h"
#include "model/transition.h"
#include "platform/portable_math.h"

#include <algorithm>
#include <cmath>
#include <unordered_map>

namespace clusterflip {
namespace {

/// Returns a number in [0, 1) from the lowest 24 bits.
float uniformFrom(Word bits) {
    return static_cast<float>(static_cast<std::int32_t>(bits & lowBits(24))) * 0x1p-24F;
}

/// Gives exp(−energy), and remembers it, as whole rows or columns share each coupling.
class BoltzmannFactors {
public:
    float of(double energy) {
        // A stronger bond would never break either, and the product of two factors must fit a
        // float.
        constexpr double kStrongest = 40;
        const auto [place, isNew] = known_.try_emplace(energy);
        if (isNew) {
            place->second =
                static_cast<float>(portable::exp(-std::clamp(energy, -kStrongest, kStrongest)));
        }
        return place->second;
    }

private:
    std::unordered_map<double, float> known_;
};

} // namespace

Model Gradient::at(double column, double row) const {
    const double across = std::lerp(x.first, x.last, (column + 0.5) / columns);
    if (plane) {
        return plane->modelAt({across, std::lerp(y.first, y.last, (row + 0.5) / rows)});
    }
    constexpr double kColdest = 0.05;
    return atRelativeTemperature(std::get<Potts>(model), std::max(across, kColdest));
}

GradientLattice::GradientLattice(const Gradient& gradient)
    : gradient_(gradient),
      spins_(std::max(gradient.columns, gradient.rows), stateCount(gradient.model)),
      random_({.seed = gradient.seed, .L = gradient.columns, .use = StreamUse::Gradient}),
      weights_(static_cast<std::size_t>(gradient.columns) * gradient.rows),
      occupied_(noBonds(spins_.torus)), forest_(spins_.torus), colouring_(spins_.torus) {
    gradient.plane ? prepareAshkinTeller() : preparePotts();
}

void GradientLattice::preparePotts() {
    const Torus& torus = spins_.torus;
    const Potts& any = std::get<Potts>(gradient_.model);
    const Bonds second =
        any.disorder ? bondsWithSecondCoupling(*any.disorder, torus) : noBonds(torus);
    const GroundState ground = factsOf(any)->groundState();
    BoltzmannFactors factors;
    for (int column = 0; column < gradient_.columns; ++column) {
        // The models are those at the middles of a site's two bonds.
        const std::array models{std::get<Potts>(gradient_.at(column - 0.5, 0)),
                                std::get<Potts>(gradient_.at(column, 0))};
        ghostChances_.push_back(1 - factors.of(std::abs(fieldCoupling(models[Up], torus))));
        // Each side of a first-order transition starts in its own phase, as the other would last.
        const bool isCold = relativeTemperature(models[Up]) < 1;
        for (int row = 0; row < gradient_.rows; ++row) {
            const std::size_t site = row * torus.side() + column;
            for (const Axis axis : {Left, Up}) {
                const Potts& here = models[axis];
                const float broken = factors.of(
                    here.disorder && second[axis].test(site) ? here.disorder->J2 : here.J);
                weights_[row * gradient_.columns + column][axis] =
                    any.antiferro ? Weights{broken, 1} : Weights{1, broken};
            }
            spins_.set(site, !isCold ? static_cast<std::uint8_t>(random_.single.below(any.q))
                             : torus.isOdd(site) ? ground.odd
                                                 : ground.even);
        }
    }
}

void GradientLattice::prepareAshkinTeller() {
    BoltzmannFactors factors;
    for (int row = 0; row < gradient_.rows; ++row) {
        for (int column = 0; column < gradient_.columns; ++column) {
            for (const Axis axis : {Left, Up}) {
                const auto at =
                    std::get<AshkinTeller>(axis == Left ? gradient_.at(column - 0.5, row)
                                                        : gradient_.at(column, row - 0.5));
                const float sigma = factors.of(2 * at.J);
                const float tau = factors.of(2 * at.Jp);
                const float product = factors.of(2 * at.K);
                weights_[row * gradient_.columns + column][axis] = {1, sigma * product,
                                                                    tau * product, sigma * tau};
            }
            spins_.set(row * spins_.torus.side() + column,
                       static_cast<std::uint8_t>(random_.single.below(4)));
        }
    }
}

std::vector<std::uint8_t> GradientLattice::states() const {
    const std::size_t columns = gradient_.columns;
    std::vector<std::uint8_t> all(weights_.size());
    for (int row = 0; row < gradient_.rows; ++row) {
        spins_.unpack(row * spins_.torus.side(), std::span(all).subspan(row * columns, columns));
    }
    return all;
}

void GradientLattice::buildClusters(unsigned flipped) {
    const std::vector<std::uint8_t> state = states();
    const std::size_t columns = gradient_.columns;
    const bool arePairs = gradient_.plane.has_value();
    occupied_ = noBonds(spins_.torus);
    // A flip that would lower a bond's weight from w to w′ is barred with the chance 1 − w′/w.
    const auto occupy = [&](Axis axis, std::size_t own, std::size_t other, std::size_t site,
                            Word bits) {
        const unsigned differing = state[own] ^ state[other];
        const unsigned now = arePairs ? differing : std::min(differing, 1U);
        const Weights& weights = weights_[own][axis];
        const bool holds = uniformFrom(bits) * weights[now] > weights[now ^ flipped];
        occupied_[axis].words()[site / kWordBits] |= static_cast<Word>(holds) << site % kWordBits;
    };
    Xoshiro random = random_.single;
    for (int row = 0; row < gradient_.rows; ++row) {
        for (std::size_t column = 0; column < columns; ++column) {
            const std::size_t own = row * columns + column;
            const std::size_t site = row * spins_.torus.side() + column;
            const Word bits = random.next();
            if (column > 0) {
                occupy(Left, own, own - 1, site, bits);
            }
            if (row > 0) {
                occupy(Up, own, own - columns, site, bits >> 32);
            }
        }
    }
    random_.single = random;
    forest_.build(spins_.torus, occupied_);
}

void GradientLattice::sweepPotts(const Potts& potts) {
    buildClusters(1);
    const std::uint8_t favoured = favouredState(potts);
    // A cluster of the antiferromagnet has both states, so its colour says whether it flips.
    PinnedSites tied{BitPlane(spins_.torus.volume()), potts.antiferro ? std::uint8_t{0} : favoured};
    if (potts.field != 0) {
        const std::size_t columns = gradient_.columns;
        for (std::size_t own = 0; const std::uint8_t state : states()) {
            if (state == favoured &&
                uniformFrom(random_.single.next()) < ghostChances_[own % columns]) {
                tied.sites.set(own / columns * spins_.torus.side() + own % columns);
            }
            ++own;
        }
    }
    BitPlane flips(spins_.torus.volume());
    colouring_.paint(forest_, potts.q, random_,
                     potts.antiferro ? std::span(&flips, 1) : std::span(spins_.planes),
                     potts.field != 0 ? &tied : nullptr);
    spins_.planes.front() ^= flips;
}

void GradientLattice::sweepAshkinTeller(LargeClusters large) {
    const std::size_t mostSites = weights_.size() / (large == LargeClusters::Stay ? 50 : 1);
    // Flips of σ and of τ alone would leave the ordered phases in patches, so both flip together
    // too.
    for (const unsigned flipped : {1, 2, 3}) {
        buildClusters(flipped);
        const Clusters clusters(forest_);
        BitPlane coins(clusters.count());
        random_.fill({coins.words(), coins.wordCount()});
        const std::vector<BitPlane> flips =
            clusters.planesOf(1, [&](std::size_t place, RunIndex /*root*/, std::uint32_t size) {
                return size <= mostSites && coins.test(place);
            });
        for (const std::size_t plane : {kSigmaPlane, kTauPlane}) {
            if ((flipped >> plane & 1) != 0) {
                spins_.planes[plane] ^= flips.front();
            }
        }
    }
}

void GradientLattice::sweep(LargeClusters large) {
    gradient_.plane ? sweepAshkinTeller(large) : sweepPotts(std::get<Potts>(gradient_.model));
}

} // namespace clusterflip
