#include "bench/benchmark.h"

#include "bench/textbook.h"
#include "stats/jackknife.h"
#include "study/chain.h"
#include "study/stopwatch.h"

#include <algorithm>

namespace clusterflip {
namespace {

template <typename Sweep>
double nanosecondsPerSite(int L, double seconds, Sweep sweep) {
    const int sweepsBetweenLooks = std::max(1, 65536 / L / L);
    const Stopwatch stopwatch;
    double sweeps = 0;
    do {
        for (int i = 0; i < sweepsBetweenLooks; ++i) {
            sweep();
        }
        sweeps += sweepsBetweenLooks;
    } while (stopwatch.seconds() < seconds);
    return stopwatch.seconds() * 1e9 / (sweeps * L * L);
}

} // namespace

SweepTiming timeSweeps(const Model& model, int L, double seconds) {
    // From the ordered start, the bond density is near its equilibrium value by then.
    constexpr int kWarmUpSweeps = 20;
    constexpr int kTurns = 10;
    Chain fast({.model = model, .algorithm = &defaultAlgorithm(model), .burnIn = 0}, L, 0);
    TextbookChain textbook(model, L, 1);
    for (int i = 0; i < kWarmUpSweeps; ++i) {
        fast.step();
        textbook.sweep();
    }
    const double turnSeconds = seconds / (2 * kTurns);
    std::vector<Block> turns(kTurns);
    for (Block& turn : turns) {
        turn = {1,
                {nanosecondsPerSite(L, turnSeconds, [&] { fast.step(); }),
                 nanosecondsPerSite(L, turnSeconds, [&] { textbook.sweep(); })}};
    }
    const Jackknife jackknife(turns);
    return {jackknife([](const Block& b) { return b.mean(0); }).value(),
            jackknife([](const Block& b) { return b.mean(1); }).value(),
            jackknife([](const Block& b) { return b.mean(1) / b.mean(0); }).value()};
}

} // namespace clusterflip
