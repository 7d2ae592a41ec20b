#include "lattice/cluster_colouring.h"

#include "lattice/clusters.h"
#include "lattice/instruction_set.h"
#include "support/fixtures.h"
#include "support/property.h"

#include <set>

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
    // The range goes past both ends, so that empty and full planes come up often.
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
    std::vector<std::uint32_t> sizes(std::ranges::max(expected) + 1);
    for (const std::uint32_t label : expected) {
        ++sizes[label];
    }
    bool same = true;
    for (const InstructionSet& set : instructionSets()) {
        useInstructionSet(set);
        for (const bool findsWindings : {false, true}) {
            forest.setFindsWindings(findsWindings);
            forest.build(torus, bonds);
            const Clusters clusters(forest);
            std::vector<std::uint32_t> found;
            clusters.forEach([&](RunIndex /*root*/, std::uint32_t size) { found.push_back(size); });
            same = same && clusters.labels(0, torus.volume()) == expected && found == sizes &&
                   clusters.count() == sizes.size() &&
                   clusters.sizeOf(clusters.largest()) == std::ranges::max(sizes);
            std::vector<std::uint8_t> places(torus.volume());
            unpackPlanes(clusters.planesOf(3, [](std::size_t place, RunIndex /*root*/,
                                                 std::uint32_t /*size*/) { return place % 7; }),
                         0, places);
            same = same && std::ranges::equal(places, expected, {}, {},
                                              [](std::uint32_t label) { return label % 7; });
        }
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

bool givesEachClusterOneValidColour(int L, Draw& draw) {
    const int q = draw.integer(2, kMaxStates);
    Spins spins(L, q);
    const Bonds bonds = randomBonds(spins.torus, draw);
    RunForest forest(spins.torus);
    forest.build(spins.torus, bonds);
    RandomStream stream({.seed = draw.generator()()});
    ClusterColouring(spins.torus).paint(forest, q, stream, spins.planes);

    const std::vector<std::uint8_t> states = statesOf(spins);
    std::vector<std::uint8_t> colours;
    for (std::size_t site = 0; const std::uint32_t label : floodFill(bonds, L)) {
        const std::uint8_t state = states[site++];
        colours.resize(std::max<std::size_t>(colours.size(), label + 1), state);
        if (state >= q || colours[label] != state) {
            return false;
        }
    }
    return true;
}

TEST(Colouring, GivesEachClusterOneValidColour) {
    forAll(200,
           [](Draw& draw) { return givesEachClusterOneValidColour(draw.integer(2, 140), draw); });
}

TEST(LongLabelling, ALatticeInBandsHasTheClustersOfAFloodFill) {
    for (const int L : {1025, 1152, 1401}) {
        ASSERT_GT(RunForest(Torus(L)).bands().count(), 1U);
        forAll(2, [L](Draw& draw) {
            return labelsEqualFloodFill(L, draw) && givesEachClusterOneValidColour(L, draw);
        });
    }
}

TEST(Colouring, PortableDepositMovesBitsInOrder) {
    EXPECT_EQ(depositBitsPortably(0b1011, 0b1101'0100), 0b1001'0100U);
    EXPECT_EQ(depositBitsPortably(0x1234, ~Word{0}), 0x1234U);
    EXPECT_EQ(depositBitsPortably(1, Word{1} << 63), Word{1} << 63);
    std::mt19937_64 random(1);
    for (int trial = 0; trial < 5000; ++trial) {
        const Word bits = random();
        const Word places = random();
        Word expected = 0;
        for (std::size_t place = 0, used = 0; place < kWordBits; ++place) {
            expected |= (places >> place & 1) != 0 ? (bits >> used++ & 1) << place : 0;
        }
        ASSERT_EQ(depositBitsPortably(bits, places), expected);
    }
}

Winding windingOf(const Torus& torus, const Bonds& bonds, std::size_t site) {
    RunForest forest(torus);
    forest.setFindsWindings(true);
    forest.build(torus, bonds);
    const Clusters clusters(forest);
    return clusters.windingOf(clusters.at(site));
}

TEST(Winding, ALoopWrapsALineThatOnlySpansDoesNotAndASpiralDoesNotCross) {
    const Torus torus(4);
    Bonds bonds = noBonds(torus);
    for (const std::size_t site : {4, 5, 6}) {
        bonds[Left].set(site);
    }
    EXPECT_EQ(windingOf(torus, bonds, 5), Winding());
    bonds[Left].set(7);
    EXPECT_EQ(windingOf(torus, bonds, 5), (Winding{{true, false}}));
    EXPECT_EQ(windingOf(torus, bonds, 0), Winding());

    bonds = noBonds(torus);
    for (std::size_t step = 0; step < 4; ++step) {
        bonds[Up].set(5 * step);
        bonds[Left].set(4 * step + (step + 1) % 4);
    }
    EXPECT_EQ(windingOf(torus, bonds, 0), (Winding{{true, true}, false}));
}

/// Walks each cluster with the coordinates of the unrolled torus, and gives each site its winding.
std::vector<Winding> windingsByWalking(const Bonds& bonds, std::size_t L) {
    using Place = std::array<int, kMaxDimension>;
    const std::size_t sites = bonds.front().sites();
    std::vector<std::vector<std::tuple<std::size_t, std::size_t, int>>> steps(sites);
    for (std::size_t site = 0; site < sites; ++site) {
        for (std::size_t axis = 0; axis < bonds.size(); ++axis) {
            if (bonds[axis].test(site)) {
                steps[site].emplace_back(neighbour(site, axis, L), axis, -1);
                steps[neighbour(site, axis, L)].emplace_back(site, axis, 1);
            }
        }
    }
    std::vector<std::optional<Place>> places(sites);
    std::vector<Winding> windings(sites);
    for (std::size_t first = 0; first < sites; ++first) {
        if (places[first]) {
            continue;
        }
        places[first] = Place{};
        std::vector<std::size_t> cluster{first};
        std::set<Place> loops;
        for (std::size_t next = 0; next < cluster.size(); ++next) {
            for (const auto& [to, axis, step] : steps[cluster[next]]) {
                Place place = *places[cluster[next]];
                place[axis] += step;
                if (!places[to]) {
                    places[to] = place;
                    cluster.push_back(to);
                }
                std::ranges::transform(place, *places[to], place.begin(), std::minus<>());
                loops.insert(place);
            }
        }
        Winding winding;
        for (const Place& loop : loops) {
            for (std::size_t a = 0; a < bonds.size(); ++a) {
                winding.along[a] |= loop[a] != 0;
                for (const Place& other : loops) {
                    for (std::size_t b = 0; b < a; ++b) {
                        winding.crosses |= loop[a] * other[b] != loop[b] * other[a];
                    }
                }
            }
        }
        for (const std::size_t site : cluster) {
            windings[site] = winding;
        }
    }
    return windings;
}

TEST(Winding, EqualsAPlainWalkOverTheBonds) {
    int crossing = 0;
    int onlyWrapping = 0;
    for (const auto& [L, dim] : {std::pair(2, 2),
                                 {3, 2},
                                 {5, 2},
                                 {17, 2},
                                 {63, 2},
                                 {64, 2},
                                 {65, 2},
                                 {129, 2},
                                 {2, 3},
                                 {7, 3},
                                 {3, 4},
                                 {5, 4}}) {
        const Torus torus(L, dim);
        std::mt19937_64 random(L);
        RunForest forest(torus);
        forest.setFindsWindings(true);
        for (int trial = 0; trial < (L < 20 ? 200 : 15); ++trial) {
            // The density is near the threshold of percolation, where every kind of winding comes
            // up.
            Bonds bonds;
            for (int axis = 0; axis < dim; ++axis) {
                bonds.push_back(randomPlane(torus.volume(), 0.5 / (dim - 1), random));
            }
            forest.build(torus, bonds);
            const Clusters clusters(forest);
            for (std::size_t site = 0; const Winding& expected : windingsByWalking(bonds, L)) {
                ASSERT_EQ(clusters.windingOf(clusters.at(site++)), expected) << L << ' ' << dim;
                (expected.crosses ? crossing : onlyWrapping) += expected.wraps() ? 1 : 0;
            }
        }
    }
    EXPECT_GT(std::min(crossing, onlyWrapping), 1000);
}

TEST(Torus, ItsCheckerboardHasTheOddSites) {
    for (const auto& [L, dim] : {std::pair(2, 2), {7, 2}, {64, 2}, {131, 2}, {5, 3}, {4, 4}}) {
        const Torus torus(L, dim);
        BitPlane odd(torus.volume());
        for (std::size_t site = 0; site < torus.volume(); ++site) {
            torus.isOdd(site) ? odd.set(site) : void();
        }
        EXPECT_TRUE(torus.checkerboard() == odd) << L;
    }
}

} // namespace
} // namespace clusterflip::test
