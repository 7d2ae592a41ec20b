#include "lattice/bond_masks.h"

#include "lattice/counting.h"
#include "lattice/disorder.h"
#include "support/fixtures.h"
#include "support/property.h"

namespace clusterflip::test {
namespace {

TEST(BondMasks, MarkExactlyTheEqualNeighbours) {
    forAll(200, [](Draw& draw) {
        const int dim = draw.integer(2, 4);
        const int L = randomSide(draw, dim);
        std::mt19937_64 generator = draw.generator();
        const Spins spins = randomSpins(L, draw.integer(2, kMaxStates), generator, dim);
        const std::vector<std::uint8_t> states = statesOf(spins);
        Bonds expected = noBonds(spins.torus);
        for (std::size_t site = 0; site < states.size(); ++site) {
            for (int axis = 0; axis < dim; ++axis) {
                if (states[site] == states[neighbour(site, axis, L)]) {
                    expected[axis].set(site);
                }
            }
        }
        Bonds alike = noBonds(spins.torus);
        markAlike(spins.torus, spins.planes, alike);
        return alike == expected;
    });
}

TEST(Counting, CountsEachRow) {
    forAll(200, [](Draw& draw) {
        const std::size_t L = draw.integer(2, 140);
        std::mt19937_64 generator = draw.generator();
        const BitPlane plane = randomPlane(L * L, draw.real(0, 1), generator);
        std::vector<std::int32_t> expected(L);
        std::int64_t total = 0;
        for (std::size_t site = 0; site < L * L; ++site) {
            expected[site / L] += plane.test(site) ? 1 : 0;
            total += plane.test(site) ? 1 : 0;
        }
        std::vector<std::int32_t> counts(L);
        countByRow(plane, counts);
        return counts == expected && countOnes(plane) == total;
    });
}

TEST(Spins, UnpackFromAnySite) {
    forAll(100, [](Draw& draw) {
        const int L = draw.integer(2, 70);
        std::mt19937_64 generator = draw.generator();
        const Spins spins = randomSpins(L, draw.integer(2, kMaxStates), generator);
        const int first = draw.integer(0, L * L - 1);
        std::vector<std::uint8_t> unpacked(draw.integer(1, L * L - first));
        spins.unpack(first, unpacked);
        return std::equal(unpacked.begin(), unpacked.end(), statesOf(spins).begin() + first);
    });
}

TEST(Disorder, HasItsShareOfTheBondsWhereItsSeedPutsThem) {
    const Torus torus(10, 3);
    const Bonds second = bondsWithSecondCoupling({.fraction = 0.3, .seed = 4}, torus);
    EXPECT_EQ(countOnes(second), 900);
    EXPECT_TRUE(second == bondsWithSecondCoupling({.J2 = 1, .fraction = 0.3, .seed = 4}, torus));
    EXPECT_FALSE(second == bondsWithSecondCoupling({.fraction = 0.3, .seed = 5}, torus));
}

} // namespace
} // namespace clusterflip::test
