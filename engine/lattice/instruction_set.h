#pragma once

#include <cstdint>
#include <optional>
#include <string_view>
#include <vector>

namespace clusterflip {

/// One compiled version of the sweep. All versions give the same bits.
struct InstructionSet {
    std::string_view name;
    std::int64_t target = 0; ///< Highway's bit for this instruction set.
};

/// Rules out the instruction sets that are better than the one that CLUSTERFLIP_INSTRUCTIONS names.
/// A program calls this first. Throws InputError for an unknown name.
void limitInstructionSets();

/// The instruction sets that this processor can run, fastest first. The last is portable C++.
const std::vector<InstructionSet>& instructionSets();

/// Makes all sweeps use this instruction set, or the fastest if `set` is empty. Tests and
/// benchmarks may call this while no chain runs.
void useInstructionSet(const std::optional<InstructionSet>& set);

/// The name of the set whose code the sweeps really run.
std::string_view instructionSetInUse();

} // namespace clusterflip
