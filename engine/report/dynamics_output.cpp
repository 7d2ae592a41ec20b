#include "report/dynamics_output.h"

#include "report/estimate_text.h"
#include "report/fit_output.h"

#include <fmt/format.h>

namespace clusterflip {
namespace {

std::string whyNoExponent(const DynamicExponent& z) {
    if (z.regime != Regime::Critical) {
        return caveatOn(z.regime).value();
    }
    return fmt::format("The exponent z needs 2 sizes that have run for {} τ_int in equilibrium{}.",
                       kTausForFits,
                       z.ofSlowest ? ", and the decay time of their slowest mode" : "");
}

} // namespace

std::optional<std::string> caveatOn(Regime regime) {
    switch (regime) {
    case Regime::NotCritical:
        return "There is no z, as nothing shows this to be a critical point. Away from one, a "
               "slope against L is not a critical exponent.";
    case Regime::FirstOrder:
        return "There is no z near a first-order transition, where the time grows faster than any "
               "power of L.";
    case Regime::OnePlacement:
        return "There is no z for a single placement of random bonds, as each size is then a "
               "different system.";
    case Regime::Critical:
        break;
    }
    return std::nullopt;
}

std::string describeForgetting(const DynamicExponent& z) {
    if (!z.longestTime) {
        return {};
    }
    const auto& [L, time] = *z.longestTime;
    const std::string sweeps =
        time.value < 10 ? fmt::format("{:.1f}", time.value) : formatRoughly(time.value);
    return fmt::format("At L = {} the lattice takes about {} sweeps to forget its state ({}).", L,
                       sweeps, z.ofSlowest ? "τ of the slowest mode" : "τ_int");
}

std::string describeGrowthOfTime(const DynamicExponent& z) {
    return z.fit ? fmt::format("This time grows as L^z, with {}.", describeExponent("z", *z.fit))
                 : whyNoExponent(z);
}

std::string describeDynamics(const DynamicExponent& z) {
    return describeForgetting(z) + (z.longestTime ? " " : "") + describeGrowthOfTime(z);
}

Json toJson(const DynamicExponent& z) {
    if (!z.fit) {
        return {{"z", nullptr},
                {"z_systematic", nullptr},
                {"z_caveat", whyNoExponent(z)},
                {"z_of", nullptr}};
    }
    Json json;
    addExponent("z", *z.fit, json);
    json["z_of"] = z.ofSlowest ? "slowest" : "energy";
    return json;
}

} // namespace clusterflip
