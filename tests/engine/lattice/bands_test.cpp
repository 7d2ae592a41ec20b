#include "lattice/bands.h"

#include "lattice/bond_masks.h"
#include "lattice/counting.h"
#include "model/presets.h"
#include "study/study.h"
#include "support/fixtures.h"

#include <gtest/gtest.h>

namespace clusterflip::test {
namespace {

TEST(Bands, BondsAndRowsAreCountedAsSiteBySite) {
    std::mt19937_64 random(1);
    for (const auto& [L, dim] : {std::pair<std::size_t, int>(1027, 2), {103, 3}}) {
        const Spins spins = randomSpins(static_cast<int>(L), 3, random, dim);
        const std::size_t sites = spins.torus.volume();
        ASSERT_GT(Bands::countFor(sites), 1U);
        const std::vector<std::uint8_t> states = statesOf(spins);
        Bonds expected = noBonds(spins.torus);
        std::vector<std::int32_t> expectedRows(L);
        std::int64_t ones = 0;
        for (std::size_t site = 0; site < sites; ++site) {
            for (std::size_t axis = 0; axis < expected.size(); ++axis) {
                if (states[site] == states[neighbour(site, axis, L)]) {
                    expected[axis].set(site);
                    ++ones;
                }
            }
            expectedRows[site / (sites / L)] += states[site] & 1;
        }
        Bonds alike = noBonds(spins.torus);
        markAlike(spins.torus, spins.planes, alike);
        EXPECT_TRUE(alike == expected);
        EXPECT_EQ(countOnes(alike), ones);
        std::vector<std::int32_t> rows(L);
        countByRow(spins.planes.front(), rows);
        EXPECT_EQ(rows, expectedRows);
    }
}

TEST(Bands, ALargeLatticeGivesTheSameNumbersOnAnyNumberOfThreads) {
    for (const auto& [preset, algorithm] :
         {std::pair("potts3", "sw"), {"zf", "embedding"}, {"zf", "direct"}}) {
        Parameters parameters{
            recipeFor(presetNamed(preset).model, algorithm), {1101}, {.sweeps = 4}};
        parameters.recipe.burnIn = 2;
        ASSERT_GT(parameters.mostThreads(), 3);
        const SizeResult alone = resultsOf(runStudy(parameters, 1)).front();
        ASSERT_TRUE(alone["energy"]);
        EXPECT_TRUE(alone == resultsOf(runStudy(parameters, 4)).front()) << algorithm;
    }
}

TEST(Bands, SoDoTheGeometryAFieldAndManyStates) {
    Parameters parameters{
        recipeFor(Potts{.q = 13, .J = 1.53, .field = 0.01}), {1101}, {.sweeps = 3}};
    parameters.recipe.burnIn = 2;
    parameters.recipe.geometry = true;
    const SizeResult alone = resultsOf(runStudy(parameters, 1)).front();
    ASSERT_TRUE(alone["energy"]);
    EXPECT_TRUE(alone == resultsOf(runStudy(parameters, 4)).front());
}

TEST(Bands, ThreadsPaintTheClustersAsOneThreadDoes) {
    const Sampler sampler(recipeFor(presetNamed("ising").model), 1101, 0, StreamUse::Display);
    const auto paint = [](Sampler own) {
        own.sweep(true);
        return own.clusters(Layer::Whole)
            ->planesOf(8, [](std::size_t place, RunIndex root, std::uint32_t size) {
                return place + root + size;
            });
    };
    const std::vector<BitPlane> alone = paint({sampler, 1, StreamUse::Display});
    ThreadPool pool(3);
    pool.lendIdleThreads();
    EXPECT_TRUE(paint({sampler, 1, StreamUse::Display}) == alone);
}

TEST(Bands, WhatABandThrowsReachesTheCaller) {
    ThreadPool pool(3);
    pool.lendIdleThreads();
    for (std::size_t failing = 0; failing < 16; ++failing) {
        EXPECT_THROW(Bands(1024, 16).forEach([failing](Band band) {
            if (band.index == failing) {
                throw std::bad_alloc();
            }
        }),
                     std::bad_alloc);
    }
}

} // namespace
} // namespace clusterflip::test
