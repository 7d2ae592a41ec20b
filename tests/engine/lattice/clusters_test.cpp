#include "lattice/cluster_colouring.h"

#include "lattice/instruction_set.h"
#include "lattice/winding.h"
#include "support/fixtures.h"
#include "support/property.h"

#include <map>

namespace clusterflip::test {
namespace {

/// Numbers the clusters in the order of their first sites.
std::vector<std::uint32_t> floodFill(const Bonds& bonds, std::size_t L) {
    const std::size_t sites = bonds.front().sites();
    std::vector<std::vector<std::size_t>> joined(sites);
    for (std::size_t site = 0; site < sites; ++site) {
        for (std::size_t axis = 0; axis < bonds.size(); ++axis) {
            if (bonds[axis].test(site)) {
                joined[site].push_back(neighbour(site, axis, L));
                joined[neighbour(site, axis, L)].push_back(site);
            }
        }
    }
    constexpr std::uint32_t kUnseen = ~0U;
    std::vector<std::uint32_t> labels(sites, kUnseen);
    std::uint32_t clusters = 0;
    for (std::size_t first = 0; first < sites; ++first) {
        if (labels[first] != kUnseen) {
            continue;
        }
        for (std::vector<std::size_t> pending{first}; !pending.empty();) {
            const std::size_t site = pending.back();
            pending.pop_back();
            if (labels[site] == kUnseen) {
                labels[site] = clusters;
                pending.insert(pending.end(), joined[site].begin(), joined[site].end());
            }
        }
        ++clusters;
    }
    return labels;
}

Bonds randomBonds(const Torus& torus, Draw& draw) {
    std::mt19937_64 generator = draw.generator();
    // Past both ends, so that empty and full planes come up often.
    const auto density = [&] { return std::clamp(draw.real(-0.1, 1.1), 0.0, 1.0); };
    Bonds bonds = noBonds(torus);
    for (BitPlane& axis : bonds) {
        axis = randomPlane(torus.volume(), density(), generator);
    }
    return bonds;
}

bool labelsEqualFloodFill(int L, Draw& draw, int dim = 2) {
    const Torus torus(L, dim);
    RunForest forest(torus);
    forest.build(torus, randomBonds(torus, draw)); // What an earlier sweep leaves must not matter.
    const Bonds bonds = randomBonds(torus, draw);
    const std::vector<std::uint32_t> expected = floodFill(bonds, L);
    bool same = true;
    for (const InstructionSet& set : instructionSets()) {
        useInstructionSet(set);
        forest.build(torus, bonds);
        same = same && forest.siteLabels() == expected;
    }
    useInstructionSet(std::nullopt);
    return same;
}

TEST(Labelling, EqualsAFloodFill) {
    forAll(300, [](Draw& draw) { return labelsEqualFloodFill(draw.integer(2, 150), draw); });
}

TEST(Labelling, EqualsAFloodFillInThreeAndFourDimensions) {
    forAll(150, [](Draw& draw) {
        const int dim = draw.integer(3, 4);
        return labelsEqualFloodFill(randomSide(draw, dim), draw, dim);
    });
}

TEST(Labelling, EqualsAFloodFillWhereRowsMeetWordEnds) {
    for (const int L : {2, 3, 8, 16, 32, 63, 64, 65, 127, 128, 129}) {
        forAll(20, [L](Draw& draw) { return labelsEqualFloodFill(L, draw); });
    }
}

TEST(Colouring, GivesEachClusterOneValidColour) {
    forAll(200, [](Draw& draw) {
        const int L = draw.integer(2, 140);
        const int q = draw.integer(2, kMaxStates);
        Spins spins(L, q);
        const Bonds bonds = randomBonds(spins.torus, draw);
        RunForest forest(spins.torus);
        forest.build(spins.torus, bonds);
        RandomStream stream({.seed = draw.generator()()});
        ClusterColouring(spins.torus).paint(forest, q, stream, spins.planes);

        const std::vector<std::uint8_t> states = statesOf(spins);
        std::map<std::uint32_t, std::uint8_t> colours;
        for (std::size_t site = 0; const std::uint32_t label : floodFill(bonds, L)) {
            const std::uint8_t state = states[site++];
            if (state >= q || colours.emplace(label, state).first->second != state) {
                return false;
            }
        }
        return true;
    });
}

TEST(Colouring, PortableDepositMovesBitsInOrder) {
    EXPECT_EQ(depositBitsPortably(0b1011, 0b1101'0100), 0b1001'0100U);
    EXPECT_EQ(depositBitsPortably(0x1234, ~Word{0}), 0x1234U);
    EXPECT_EQ(depositBitsPortably(1, Word{1} << 63), Word{1} << 63);
}

TEST(Winding, ALoopWrapsAndALineThatOnlySpansDoesNot) {
    const Torus torus(4);
    Bonds bonds = noBonds(torus);
    for (const std::size_t site : {4, 5, 6}) {
        bonds[Left].set(site);
    }
    EXPECT_EQ(windingOf(torus, bonds, 5), (std::array{false, false, false, false}));
    bonds[Left].set(7);
    EXPECT_EQ(windingOf(torus, bonds, 5), (std::array{true, false, false, false}));
    EXPECT_EQ(windingOf(torus, bonds, 0), (std::array{false, false, false, false}));
}

TEST(Winding, AgreesWithTheClustersOfALatticeTwiceAsLarge) {
    // A cluster that winds along x meets its own copy, one period on in x.
    forAll(200, [](Draw& draw) {
        const std::size_t L = draw.integer(2, 5);
        const Torus torus(static_cast<int>(L));
        const Bonds bonds = randomBonds(torus, draw);
        Bonds doubled = noBonds(Torus(static_cast<int>(2 * L)));
        for (std::size_t site = 0; site < 4 * L * L; ++site) {
            for (const Axis axis : {Left, Up}) {
                if (bonds[axis].test(site / (2 * L) % L * L + site % L)) {
                    doubled[axis].set(site);
                }
            }
        }
        const std::vector<std::uint32_t> labels = floodFill(doubled, 2 * L);
        const auto meets = [&](std::size_t x, std::size_t y) {
            return labels[0] == labels[(2 * y * L + x) * L];
        };
        const std::array winds = windingOf(torus, bonds, 0);
        return winds[0] == (meets(1, 0) || meets(1, 1)) && winds[1] == (meets(0, 1) || meets(1, 1));
    });
}

} // namespace
} // namespace clusterflip::test
