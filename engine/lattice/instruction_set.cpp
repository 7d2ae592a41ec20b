#include "lattice/instruction_set.h"

#include <hwy/targets.h>

namespace clusterflip {

const std::vector<InstructionSet>& instructionSets() {
    static const std::vector<InstructionSet> sets = [] {
        std::vector<InstructionSet> found;
        for (const std::int64_t target : hwy::SupportedAndGeneratedTargets()) {
            found.push_back({hwy::TargetName(target), target});
        }
        return found;
    }();
    return sets;
}

void useInstructionSet(const std::optional<InstructionSet>& set) {
    hwy::SetSupportedTargetsForTest(set ? set->target : 0);
}

} // namespace clusterflip
