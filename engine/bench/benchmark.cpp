#include "bench/benchmark.h"

#include "bench/textbook.h"
#include "platform/machine.h"
#include "schedule/shared_loop.h"
#include "stats/jackknife.h"
#include "study/study.h"

#include <algorithm>

namespace clusterflip {
namespace {

/// This many sweeps from the ordered start bring the bond density near its equilibrium value, and
/// let Wolff find how many clusters make a sweep.
constexpr int kWarmUpSweeps = 20;
constexpr int kTurns = 10;

/// A contender runs for the given number of seconds, and returns its cost.
using Contender = std::function<double(double seconds)>;

/// `sweep` returns the share of the sites that it has updated. The cost is in nanoseconds per
/// updated site.
template <typename Sweep>
Contender timed(double volume, Sweep sweep) {
    return [volume, sweep](double seconds) {
        const auto sweepsBetweenLooks = static_cast<int>(std::max(1.0, 65536 / volume));
        const Stopwatch stopwatch;
        double volumes = 0;
        do {
            for (int i = 0; i < sweepsBetweenLooks; ++i) {
                volumes += sweep();
            }
        } while (stopwatch.seconds() < seconds);
        return stopwatch.seconds() * 1e9 / (volumes * volume);
    };
}

/// Removes the burn-in, so that the statistics are at work from the first sweep.
Recipe withoutBurnIn(Recipe recipe) {
    recipe.burnIn = 0;
    return recipe;
}

Contender measuringChain(const Recipe& recipe, int L) {
    return timed(volumeOf(recipe.model, L), [chain = warmedUpChain(recipe, L)] {
        chain->step();
        return chain->budget() ? chain->budget()->flippedShare() : 1;
    });
}

Contender textbookChain(const Recipe& recipe, int L) {
    const auto chain = std::make_shared<TextbookChain>(
        recipe.model, L, 1,
        recipe.algorithm->stages == Stages::LayersTogether ? TextbookChain::Layers::Together
                                                           : TextbookChain::Layers::InTurn);
    for (int sweep = 0; sweep < kWarmUpSweeps; ++sweep) {
        chain->sweep();
    }
    return timed(volumeOf(recipe.model, L), [chain] {
        chain->sweep();
        return 1;
    });
}

/// Returns the first contender's cost, the second's, and the ratio of the second to the first.
std::array<Estimate, 3> takeTurns(const Contender& first, const Contender& second, double seconds) {
    std::vector<Block> turns(kTurns);
    for (Block& turn : turns) {
        turn = {1, {first(seconds / (2 * kTurns)), second(seconds / (2 * kTurns))}};
    }
    const Jackknife jackknife(turns);
    return {jackknife([](const Block& b) { return b.mean(0); }).value(),
            jackknife([](const Block& b) { return b.mean(1); }).value(),
            jackknife([](const Block& b) { return b.mean(1) / b.mean(0); }).value()};
}

} // namespace

std::shared_ptr<Chain> warmedUpChain(Recipe recipe, int L) {
    recipe.burnIn = kWarmUpSweeps;
    auto chain = std::make_shared<Chain>(recipe, L, 0);
    while (chain->measured() == 0) {
        chain->step();
    }
    return chain;
}

SweepTiming timeSweeps(const Recipe& recipe, int L, double seconds) {
    const auto [fast, slow, ratio] =
        takeTurns(measuringChain(recipe, L), textbookChain(recipe, L), seconds);
    return {fast, slow, ratio};
}

Estimate costOfSize(const Recipe& recipe, int L, int otherL, double seconds) {
    return takeTurns(measuringChain(recipe, L), measuringChain(recipe, otherL), seconds).back();
}

Estimate costOfGeometry(const Recipe& recipe, int L, double seconds) {
    Recipe withGeometry = recipe;
    withGeometry.geometry = true;
    return takeTurns(measuringChain(recipe, L), measuringChain(withGeometry, L), seconds).back();
}

Estimate gainOfTwoThreads(const Recipe& recipe, int L, int replicas, double seconds) {
    Parameters job{.recipe = withoutBurnIn(recipe), .sizes = {L}};
    job.recipe.replicas = replicas;
    const double secondsPerSweep =
        1e-9 * measuringChain(recipe, L)(seconds / kTurns) * volumeOf(recipe.model, L);
    const auto on = [&](int threads) {
        return [&, threads](double turnSeconds) {
            job.stop.sweeps = 1 + static_cast<std::int64_t>(turnSeconds / secondsPerSweep);
            const Stopwatch stopwatch;
            runStudy(job, threads);
            return stopwatch.seconds();
        };
    };
    return takeTurns(on(2), on(1), seconds).back();
}

Estimate serialShare(const Recipe& recipe, int L, double seconds) {
    const Contender sweeps = measuringChain(recipe, L);
    std::vector<Block> turns(kTurns);
    for (Block& turn : turns) {
        const double sharedBefore = secondsInSharedLoops();
        const Stopwatch stopwatch;
        sweeps(seconds / kTurns);
        turn = {1, {1 - (secondsInSharedLoops() - sharedBefore) / stopwatch.seconds()}};
    }
    return Jackknife(turns)([](const Block& b) { return b.mean(0); }).value();
}

std::array<double, 2> bytesPerSite(const Recipe& recipe, int L, int sweeps) {
    const double before = machine::residentBytes();
    Chain chain(withoutBurnIn(recipe), L, 0);
    const auto after = [&](int total) {
        while (chain.measured() < total) {
            chain.step();
        }
        return (machine::residentBytes() - before) / volumeOf(recipe.model, L);
    };
    return {after(sweeps), after(10 * sweeps)};
}

bool givesSameBits(const Recipe& recipe, int L, const InstructionSet& set) {
    const auto spinsWith = [&](const std::optional<InstructionSet>& used) {
        useInstructionSet(used);
        Sampler sampler(recipe, L, 0, StreamUse::Measuring);
        for (int sweep = 0; sweep < 100; ++sweep) {
            sampler.sweep();
        }
        return sampler.spins().planes;
    };
    const std::vector<BitPlane> spins = spinsWith(set);
    return spins == spinsWith(std::nullopt);
}

} // namespace clusterflip
