#include "analysis/li_sokal.h"

#include "platform/portable_math.h"

#include <cmath>

namespace clusterflip {

std::optional<LiSokal> liSokal(const Recipe& recipe, const SizeResult& size) {
    const auto* potts = std::get_if<Potts>(&recipe.model);
    const MaybeEstimate& heatOverEnergy = size.energySeries.varianceOverMean;
    if (potts == nullptr || potts->disorder || potts->field != 0 ||
        !recipe.algorithm->hasBondNumber || !heatOverEnergy) {
        return std::nullopt;
    }
    // With x = p C_H / ((1 − p) E), ρ_NN(1) = x/(1 + x) and the bound is x + ½.
    const auto [x, error] = scaled(*heatOverEnergy, portable::expm1(potts->J));
    return LiSokal{{x / (1 + x), error / ((1 + x) * (1 + x))}, {x + 0.5, error}};
}

} // namespace clusterflip
