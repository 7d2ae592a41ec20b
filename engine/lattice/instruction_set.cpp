#include "lattice/instruction_set.h"

#include "model/named.h"

#include <cctype>
#include <cstdlib>

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "lattice/instruction_set.cpp"
#include <hwy/foreach_target.h>

#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace clusterflip::HWY_NAMESPACE {

std::int64_t ownTarget() {
    return HWY_TARGET;
}

} // namespace clusterflip::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace clusterflip {

HWY_EXPORT(ownTarget);

void limitInstructionSets() {
    // NOLINTNEXTLINE(concurrency-mt-unsafe): no other thread runs yet.
    const char* value = std::getenv("CLUSTERFLIP_INSTRUCTIONS");
    const std::string_view name = value != nullptr ? value : "";
    if (name.empty()) {
        return;
    }
    const auto isSameLetter = [](unsigned char a, unsigned char b) {
        return std::tolower(a) == std::tolower(b);
    };
    // A set that this processor lacks is a valid limit too, so that one script suits all machines.
    for (std::int64_t rest = HWY_TARGETS; rest != 0; rest &= rest - 1) {
        const std::int64_t target = rest & -rest;
        if (std::ranges::equal(name, std::string_view(hwy::TargetName(target)), isSameLetter)) {
            // Highway gives better instruction sets lower bits.
            hwy::DisableTargets(target - 1);
            return useInstructionSet(std::nullopt);
        }
    }
    throw InputError("", "CLUSTERFLIP_INSTRUCTIONS is '" + std::string(name) +
                             "', which is no instruction set; choose one of " +
                             listNames(instructionSets()));
}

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
    // The fastest set is named too. Left to choose, Highway 1.0 forgets the sets that were ruled
    // out as soon as it is asked for a list of them.
    hwy::SetSupportedTargetsForTest(set.value_or(instructionSets().front()).target);
}

std::string_view instructionSetInUse() {
    return hwy::TargetName(HWY_DYNAMIC_DISPATCH(ownTarget)());
}

} // namespace clusterflip
#endif
