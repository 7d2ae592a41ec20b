#pragma once

#include "model/model.h"
#include "stats/estimate.h"

namespace clusterflip {

/// Nanoseconds a site a sweep, on one thread.
struct SweepTiming {
    /// A measuring chain: the sweep, every measurement and the streaming statistics.
    Estimate fast;
    /// The textbook sweep, measuring only the energy.
    Estimate textbook;
    Estimate speedup;
};

/// Times both for about `seconds` in all. They take turns, so that a change in the machine's load
/// falls on both, and the errors are the scatter between turns.
SweepTiming timeSweeps(const Model& model, int L, double seconds);

} // namespace clusterflip
