#pragma once

#include "lattice/instruction_set.h"
#include "measure/chain.h"
#include "stats/estimate.h"
#include "study/parameters.h"

#include <array>
#include <memory>

namespace clusterflip {

/// Makes a chain to be timed. The chain has begun to measure, and its sweeps are as long as a real
/// run's.
std::shared_ptr<Chain> warmedUpChain(Recipe recipe, int L);

/// Times in nanoseconds per site and sweep, on one thread. Wolff is charged only for the sites that
/// it flips.
struct SweepTiming {
    /// A measuring chain: the sweep, every measurement and the streaming statistics.
    Estimate fast;
    /// The textbook sweep, measuring only the energy.
    Estimate textbook;
    Estimate speedup;
};

// Each of the next four functions times two things for about `seconds` in all. They take turns, so
// that a change in the machine's load falls on both, and the errors are the scatter between turns.

SweepTiming timeSweeps(const Recipe& recipe, int L, double seconds);
/// The ratio of the time per site at `otherL` to the time per site at `L`.
Estimate costOfSize(const Recipe& recipe, int L, int otherL, double seconds);
/// The ratio of the time of a sweep with Recipe::geometry to the time without.
Estimate costOfGeometry(const Recipe& recipe, int L, double seconds);
/// How much sooner a study of so many replicas ends on two threads than on one.
Estimate gainOfTwoThreads(const Recipe& recipe, int L, int replicas, double seconds);

/// The share of a sweep's time on one thread that other threads could not take over.
Estimate serialShare(const Recipe& recipe, int L, double seconds);

/// What a new chain adds to the resident memory, in bytes a site, after `sweeps` and after ten
/// times as many. Memory that the process freed earlier would hide some, so call it first.
std::array<double, 2> bytesPerSite(const Recipe& recipe, int L, int sweeps);

/// Whether a chain has the same spins with this instruction set as with the fastest.
bool givesSameBits(const Recipe& recipe, int L, const InstructionSet& set);

} // namespace clusterflip
