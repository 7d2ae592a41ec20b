#include "display/sweep_story.h"

#include "lattice/counting.h"
#include "platform/portable_math.h"
#include "update/layer_pair.h"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <functional>
#include <numeric>

namespace clusterflip {
namespace {

using States = std::vector<std::uint8_t>;

std::string_view nameOf(Layer layer) {
    return layer == Layer::Sigma ? "σ" : layer == Layer::Tau ? "τ" : "στ";
}

States valuesIn(Layer layer, States states) {
    for (std::uint8_t& state : states) {
        state = static_cast<std::uint8_t>(std::popcount(state & bitsOf(layer)) % 2);
    }
    return states;
}

Bonds satisfiedIn(const States& values, std::size_t L, bool antiferromagnetic = false) {
    Bonds bonds(2, BitPlane(values.size()));
    for (std::size_t site = 0; site < values.size(); ++site) {
        const std::array before{site % L == 0 ? site + L - 1 : site - 1,
                                (site + values.size() - L) % values.size()};
        for (const Axis axis : {Left, Up}) {
            if ((values[site] == values[before[axis]]) != antiferromagnetic) {
                bonds[axis].set(site);
            }
        }
    }
    return bonds;
}

template <typename Combine>
Bonds combined(Bonds a, const Bonds& b, Combine combine) {
    for (const Axis axis : {Left, Up}) {
        a[axis].assign(combine, a[axis], b[axis]);
    }
    return a;
}

Bonds without(const Bonds& all, const Bonds& some) {
    return combined(all, some, [](Word a, Word b) { return a & ~b; });
}

double chanceOfBond(double coupling) {
    return -portable::expm1(-coupling);
}

std::size_t countChanged(const States& before, const States& after) {
    return std::inner_product(before.begin(), before.end(), after.begin(), std::size_t{0},
                              std::plus<>(), std::not_equal_to<>());
}

/// The state of a layer after the sweep, site by site.
struct Outcome {
    Outcome(DisplayChain& chain, std::size_t clusterLayer) {
        const LatticeSnapshot lattice = chain.snapshot(clusterLayer);
        const Clusters& clusters = *chain.clusters(clusterLayer);
        L = lattice.L;
        layer = lattice.layer;
        states = lattice.states();
        bonds = lattice.bonds;
        labels = clusters.labels(0, states.size());
        description = fmt::format("{} clusters; the largest has {} sites", clusters.count(),
                                  clusters.sizeOf(clusters.largest()));
    }

    int L;
    Layer layer;
    States states;
    Bonds bonds;
    std::vector<std::uint32_t> labels;
    std::string description;
};

class Teller {
public:
    explicit Teller(DisplayChain& chain) : before_(chain.snapshot(0).states()) {
        chain.sweep();
        after_ = {{chain, 0}, {chain, 1}};
        story_ = {
            after_[0].L,

            {{.states = before_,
              .caption = fmt::format("A sweep begins with these {} spins.", before_.size())}}};
    }

    void tellSwendsenWang(const Potts& potts) {
        const std::string odds =
            potts.disorder ? fmt::format("p = {:.3f}, or {:.3f} where it has J₂",
                                         chanceOfBond(potts.J), chanceOfBond(potts.disorder->J2))
                           : fmt::format("p = 1 − e^{{−{}/T}} = {:.3f}", potts.q == 2 ? 2 : 1,
                                         chanceOfBond(potts.J));
        tellHit({.states = before_}, after_[0], after_[0].states, potts.antiferro, odds);
        if (potts.field != 0) {
            story_.stages.back().caption =
                fmt::format("The field holds some clusters as they are, and each "
                            "other cluster {}: {} spins change.",
                            potts.antiferro ? "flips with chance ½" : "draws a new colour",
                            countChanged(before_, after_[0].states));
        }
    }

    void tellEmbedding(const LayerCouplings& c) {
        for (const std::size_t hit : {0, 1}) {
            const Layer moving = c.layer[hit];
            const Layer held = c.layer[1 - hit];
            // The second hit holds fixed the layer that the first has moved, so that layer's values
            // are those at the end of the sweep.
            const States heldValues = valuesIn(held, hit == 0 ? before_ : after_[0].states);
            add({StageKind::Held, held, heldValues},
                fmt::format("{} is held as it is here, while {} moves.", nameOf(held),
                            nameOf(moving)));

            const Bonds heldSatisfied =
                satisfiedIn(heldValues, story_.L, c.antiferromagnetic[1 - hit]);
            const Bonds heldBroken =
                satisfiedIn(heldValues, story_.L, !c.antiferromagnetic[1 - hit]);
            const Bonds& strong = c.K >= 0 ? heldSatisfied : heldBroken;
            const Bonds& weak = c.K >= 0 ? heldBroken : heldSatisfied;
            const std::array couplings{c.J[hit] + std::abs(c.K), c.J[hit] - std::abs(c.K)};
            add({StageKind::Couplings, held, heldValues, {{moving, strong}}, {{moving, weak}}},
                fmt::format(
                    "So {} has the coupling {:.3f} on {} bonds (thick) and {:.3f} on {} (thin).",
                    nameOf(moving), couplings[0], countOnes(strong), couplings[1],
                    countOnes(weak)));
            tellHit({.layer = moving, .states = valuesIn(moving, before_)}, clustersOf(moving),
                    valuesIn(moving, after_[0].states), c.antiferromagnetic[hit],
                    fmt::format("p = {:.3f} if strong and {:.3f} if weak",
                                chanceOfBond(2 * couplings[0]), chanceOfBond(2 * couplings[1])));
        }
        add({.kind = StageKind::Recoloured, .states = after_[0].states},
            fmt::format("Both layers again: {} sites have a new state.",
                        countChanged(before_, after_[0].states)));
    }

    void tellDirect(const LayerCouplings& c) {
        Stage satisfied{.kind = StageKind::Satisfied, .states = before_};
        Stage kept{.kind = StageKind::Kept, .states = before_};
        for (const std::size_t i : {0, 1}) {
            satisfied.bonds.push_back({c.layer[i], satisfiedIn(valuesIn(c.layer[i], before_),
                                                               story_.L, c.antiferromagnetic[i])});
            kept.bonds.push_back({c.layer[i], clustersOf(c.layer[i]).bonds});
            kept.lesserBonds.push_back(
                {c.layer[i], without(satisfied.bonds[i].bonds, kept.bonds[i].bonds)});
        }
        const auto counts = [&](const Stage& stage) {
            return fmt::format("{} of {} (plain) and {} of {} (purple)",
                               countOnes(stage.bonds[0].bonds), nameOf(c.layer[0]),
                               countOnes(stage.bonds[1].bonds), nameOf(c.layer[1]));
        };
        add(satisfied, "Two kinds of bond are satisfied: " + counts(satisfied) + '.');
        add(kept, fmt::format("One random choice for each link decides on both kinds. It keeps {}; "
                              "{} links have both.",
                              counts(kept),
                              countOnes(combined(kept.bonds[0].bonds, kept.bonds[1].bonds,
                                                 std::bit_and<>()))));
        for (const Layer layer : c.layer) {
            const Outcome& clusters = clustersOf(layer);
            add({StageKind::Clusters,
                 layer,
                 valuesIn(layer, before_),
                 {{layer, clusters.bonds}},
                 {},
                 clusters.labels},
                fmt::format("The {} bonds make {}.", nameOf(layer), clusters.description));
        }
        add({.kind = StageKind::Recoloured, .states = after_[0].states},
            fmt::format("Each cluster of either kind flips with chance ½: {} sites change.",
                        countChanged(before_, after_[0].states)));
    }

    SweepStory story() && { return std::move(story_); }

private:
    void add(Stage stage, std::string caption) {
        stage.caption = std::move(caption);
        story_.stages.push_back(std::move(stage));
    }

    [[nodiscard]] const Outcome& clustersOf(Layer layer) const {
        return after_[after_[0].layer == layer ? 0 : 1];
    }

    /// Adds the stages of one Swendsen–Wang update of the spins in `stage`.
    void tellHit(Stage stage, const Outcome& clusters, const States& result, bool antiferromagnetic,
                 const std::string& odds) {
        const Bonds satisfied = satisfiedIn(stage.states, story_.L, antiferromagnetic);
        stage.kind = StageKind::Satisfied;
        stage.bonds = {{clusters.layer, satisfied}};
        add(stage,
            fmt::format("{} of {} bonds are satisfied: they join {} {}.", countOnes(satisfied),
                        2 * result.size(), antiferromagnetic ? "unlike" : "equal",
                        stage.layer ? nameOf(*stage.layer) : "spins"));

        stage.kind = StageKind::Kept;
        stage.bonds = {{clusters.layer, clusters.bonds}};
        stage.lesserBonds = {{clusters.layer, without(satisfied, clusters.bonds)}};
        add(stage, fmt::format("Each is kept with {}: {} of {}.", odds, countOnes(clusters.bonds),
                               countOnes(satisfied)));

        stage.kind = StageKind::Clusters;
        stage.lesserBonds.clear();
        stage.labels = clusters.labels;
        add(stage, "The kept bonds make " + clusters.description + '.');

        const std::size_t changed = countChanged(stage.states, result);
        stage.kind = StageKind::Recoloured;
        stage.states = result;
        add(stage, fmt::format("Each cluster {}: {} spins change.",
                               stage.layer || antiferromagnetic ? "flips with chance ½"
                                                                : "draws a new colour",
                               changed));
    }

    States before_;
    std::vector<Outcome> after_;
    SweepStory story_;
};

} // namespace

bool canBeTold(const Recipe& recipe) {
    return dimension(recipe.model) == 2 && recipe.algorithm->stages != Stages::Other;
}

SweepStory sweepAndTell(DisplayChain& chain, const Recipe& recipe) {
    Teller teller(chain);
    if (recipe.algorithm->stages == Stages::OneLayer) {
        teller.tellSwendsenWang(std::get<Potts>(recipe.model));
    } else if (const LayerCouplings couplings(std::get<AshkinTeller>(recipe.model));
               recipe.algorithm->stages == Stages::LayersTogether) {
        teller.tellDirect(couplings);
    } else {
        teller.tellEmbedding(couplings);
    }
    return std::move(teller).story();
}

} // namespace clusterflip
