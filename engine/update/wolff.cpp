#include "lattice/thinning.h"
#include "update/algorithms.h"
#include "update/bond_kinds.h"
#include "update/cluster_budget.h"
#include "update/layer_pair.h"

namespace clusterflip {
namespace {

/// Grows a cluster breadth first, in a queue that ends up as the list of its sites.
class ClusterGrower {
public:
    explicit ClusterGrower(const Torus& torus)
        : directions_(2 * torus.dim()), wraps_(torus.volume()), queue_(torus.volume() + 1) {
        for (std::size_t axis = 0; axis < torus.dim(); ++axis) {
            const auto stride = static_cast<std::uint32_t>(torus.stride(axis));
            const auto period = static_cast<std::uint32_t>(torus.stride(axis + 1));
            steps_[2 * axis] = {-stride, period - stride};
            steps_[2 * axis + 1] = {stride, stride - period};
            for (std::size_t first = 0; first < torus.volume(); first += period) {
                for (std::size_t site = first; site < first + stride; ++site) {
                    wraps_[site] |= static_cast<std::uint8_t>(1U << (2 * axis));
                    wraps_[site + period - stride] |= static_cast<std::uint8_t>(2U << (2 * axis));
                }
            }
        }
    }

    /// `joins(site, neighbour, direction, draw)` must be true at most once for any neighbour, and
    /// never for the seed.
    template <typename Joins>
    void grow(std::uint32_t seed, Xoshiro& random, Joins joins) {
        // Copies, which the compiler need not load again after each store of a byte.
        Xoshiro draws = random;
        const std::size_t directions = directions_;
        const std::uint8_t* wraps = wraps_.data();
        std::uint32_t* queue = queue_.data();
        std::size_t size = 0;
        queue[size++] = seed;
        for (std::size_t next = 0; next < size; ++next) {
            const std::uint32_t site = queue[next];
            const unsigned wrapping = wraps[site];
            for (std::size_t direction = 0; direction < directions; ++direction) {
                // Written whether it joins or not: a branch would be a coin toss.
                const std::uint32_t neighbour =
                    site + steps_[direction][(wrapping >> direction) & 1];
                queue[size] = neighbour;
                size += joins(site, neighbour, direction, draws.next()) ? 1 : 0;
            }
        }
        size_ = size;
        random = draws;
    }

    [[nodiscard]] std::span<const std::uint32_t> cluster() const { return {queue_.data(), size_}; }

private:
    std::size_t directions_;
    /// For each direction, the step inside the lattice and that round the torus, modulo 2³².
    std::array<std::array<std::uint32_t, 2>, 2 * kMaxDimension> steps_{};
    std::vector<std::uint8_t> wraps_; ///< Bit k is set where direction k goes round the torus.
    std::vector<std::uint32_t> queue_;
    std::size_t size_ = 0;
};

/// Gives the cluster one of the other states.
template <typename BondKinds>
class PottsFlip {
public:
    PottsFlip(const Potts& potts, BondKinds kinds)
        : q_(potts.q), kinds_(std::move(kinds)),
          odds_{Probability::ofBond(potts.J).digits(),
                Probability::ofBond(potts.disorder ? potts.disorder->J2 : 0).digits()} {}

    void operator()(ClusterGrower& grower, std::uint32_t seed, std::uint8_t* states,
                    Xoshiro& random) const {
        const std::uint8_t old = states[seed];
        states[seed] = static_cast<std::uint8_t>((old + 1 + random.below(q_ - 1)) % q_);
        const Word change = old ^ states[seed];
        grower.grow(seed, random,
                    [=, this, odds = odds_](std::uint32_t site, std::uint32_t neighbour,
                                            std::size_t direction, Word draw) {
                        const Word joins = maskIf(states[neighbour] == old) &
                                           maskIf(draw < odds[kinds_.isSecond(site, direction)]);
                        states[neighbour] ^= static_cast<std::uint8_t>(change & joins);
                        return joins != 0;
                    });
    }

private:
    Word q_;
    BondKinds kinds_;
    std::array<Word, 2> odds_;
};

/// Wiseman and Domany's form: one cluster of the embedded Ising model of a layer picked at random.
class AshkinTellerFlip {
public:
    explicit AshkinTellerFlip(const LayerCouplings& couplings) {
        for (const std::size_t layer : {0, 1}) {
            const std::size_t held = 1 - layer;
            for (unsigned unlike = 0; unlike < kInCluster; ++unlike) {
                const auto satisfied = [&](std::size_t which) {
                    return differs(couplings.layer[which], unlike) ==
                           couplings.antiferromagnetic[which];
                };
                const long double coupling =
                    couplings.J[layer] + (satisfied(held) ? couplings.K : -couplings.K);
                odds_[layer][unlike] =
                    satisfied(layer) ? Probability::ofBond(2 * coupling).digits() : 0;
                if (unlike != 0 && !differs(couplings.layer[held], unlike)) {
                    flips_[layer] = static_cast<std::uint8_t>(unlike);
                }
            }
        }
    }

    void operator()(ClusterGrower& grower, std::uint32_t seed, std::uint8_t* states,
                    Xoshiro& random) const {
        const std::size_t layer = random.below(2);
        const Word* odds = odds_[layer].data();
        states[seed] |= kInCluster;
        grower.grow(
            seed, random,
            [=](std::uint32_t site, std::uint32_t neighbour, std::size_t /*direction*/, Word draw) {
                const bool joins = draw < odds[states[site] ^ kInCluster ^ states[neighbour]];
                states[neighbour] |= static_cast<std::uint8_t>(kInCluster & maskIf(joins));
                return joins;
            });
        const auto change = static_cast<std::uint8_t>(flips_[layer] | kInCluster);
        for (const std::uint32_t site : grower.cluster()) {
            states[site] ^= change;
        }
    }

private:
    /// Marks a site while its cluster grows.
    static constexpr std::uint8_t kInCluster = 4;

    /// Whether two states that differ in the bits `unlike` differ in this layer.
    static bool differs(Layer layer, unsigned unlike) {
        return std::popcount(unlike & bitsOf(layer)) == 1;
    }

    /// By the bits in which the neighbour differs, and 0 if it has the mark.
    std::array<std::array<Word, 2 * kInCluster>, 2> odds_{};
    std::array<std::uint8_t, 2> flips_{}; ///< The bits that change a layer and not the other.
};

template <typename Flip>
class Wolff final : public Update {
public:
    Wolff(Flip flip, const Torus& torus)
        : flip_(std::move(flip)), grower_(torus), states_(torus.volume()),
          budget_(std::ssize(states_)) {}

    void sweep(Spins& spins, RandomStream& random) override {
        spins.unpack(0, states_);
        std::int64_t clusters = 0;
        std::int64_t sites = 0;
        for (; budget_.allowsMore(clusters, sites); ++clusters) {
            const auto seed = static_cast<std::uint32_t>(random.single.below(states_.size()));
            flip_(grower_, seed, states_.data(), random.single);
            sites += std::ssize(grower_.cluster());
        }
        budget_.endSweep(clusters, sites);
        spins.pack(0, states_);
    }

    [[nodiscard]] ClusterBudget* budget() override { return &budget_; }
    [[nodiscard]] std::span<const std::uint32_t> lastCluster() const override {
        return grower_.cluster();
    }

private:
    Flip flip_;
    ClusterGrower grower_;
    std::vector<std::uint8_t> states_;
    ClusterBudget budget_;
};

template <typename Flip>
std::unique_ptr<Update> makeWolff(Flip flip, const Torus& torus) {
    return std::make_unique<Wolff<Flip>>(std::move(flip), torus);
}

std::unique_ptr<Update> make(const Model& model, const Torus& torus) {
    if (const auto* at = std::get_if<AshkinTeller>(&model)) {
        return makeWolff(AshkinTellerFlip(LayerCouplings(*at)), torus);
    }
    const auto& potts = std::get<Potts>(model);
    return withBondKinds(potts, torus, [&](auto kinds) {
        return makeWolff(PottsFlip(potts, std::move(kinds)), torus);
    });
}

} // namespace

Algorithm wolff() {
    return {.name = "wolff", .title = "Wolff", .objection = noObjection, .make = make};
}

} // namespace clusterflip
