#pragma once

#include "bench/benchmark.h"

#include <functional>
#include <string>

namespace clusterflip {

struct BenchCase {
    std::string_view preset;
    int L = 256;
    std::string_view algorithm; ///< An empty name stands for the model's default algorithm.
    int dim = 2;
    /// The instruction set to use in place of the one that the other cases use.
    std::optional<InstructionSet> set;

    /// The preset at its critical point in that dimension. Throws InputError for an unknown name.
    [[nodiscard]] Recipe recipe() const;
};

struct TimedCase {
    BenchCase what;
    SweepTiming timing;
};

/// How critical Ising scales with the lattice, the threads and the length of the run.
struct ScalingCosts {
    static constexpr int kUsualL = 256;
    static constexpr int kSmallL = 16;
    static constexpr int kLargeL = 8192;
    static constexpr int kSharedL = 2048;
    static constexpr int kMemoryL = 4096;
    static constexpr int kMemorySweeps = 64;

    Estimate costOfLargeLattice;
    Estimate gainOfTwoThreads;
    Estimate gainOnOneLattice;
    Estimate serialShare;
    std::array<double, 2> bytesPerSite{};
    struct UnderOneSet {
        std::string_view set;
        Estimate costOfGeometry;
        Estimate costOfSmallLattice;
    };
    std::vector<UnderOneSet> bySet;
    bool portableGivesSameBits = false;
};

/// A callback that is told what is about to be measured.
using BenchProgress = std::function<void(const std::string& what)>;

/// The cases of docs/performance.md.
std::vector<BenchCase> allBenchCases();

/// Times each case for so many `seconds`.
std::vector<TimedCase> timeCases(std::span<const BenchCase> cases, const InstructionSet& set,
                                 double seconds, const BenchProgress& progress);
/// Measures the ScalingCosts. Call this before anything else has used much memory, since freed
/// memory would hide a chain's own.
ScalingCosts measureScaling(const InstructionSet& set, double seconds,
                            const BenchProgress& progress);

} // namespace clusterflip
