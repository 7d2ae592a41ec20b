#include "update/surroundings.h"

namespace clusterflip::surroundings {
namespace {

long double logWeightOfBond(const Model& model, std::size_t a, std::size_t b) {
    if (const auto* potts = std::get_if<Potts>(&model)) {
        return a == b ? potts->J : 0;
    }
    const auto& at = std::get<AshkinTeller>(model);
    const long double sigma = ((a ^ b) & 1) == 0 ? 1 : -1;
    const long double tau = ((a ^ b) & 2) == 0 ? 1 : -1;
    return at.J * sigma + at.Jp * tau + at.K * sigma * tau;
}

} // namespace

bool describe(const Model& model) {
    const auto* potts = std::get_if<Potts>(&model);
    return potts == nullptr || (potts->q <= int{kStates} && !potts->disorder);
}

long double logWeight(const Model& model, std::size_t index, std::size_t state) {
    long double sum = 0;
    long double inStateZero = 2 * dimension(model);
    for (std::size_t other = 1; other < kStates; ++other, index /= kBase) {
        sum += index % kBase * logWeightOfBond(model, state, other);
        inStateZero -= index % kBase;
    }
    return sum + (inStateZero + fieldOf(model)) * logWeightOfBond(model, state, 0);
}

} // namespace clusterflip::surroundings
