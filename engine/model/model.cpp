#include "model/model.h"

#include "model/input_error.h"

#include <fmt/core.h>

#include <cmath>

namespace clusterflip {
namespace {

void validateModel(const Potts& potts) {
    if (potts.q < 2 || potts.q > kMaxStates) {
        throw InputError("q", fmt::format("q must be from 2 to {}, not {}", kMaxStates, potts.q));
    }
    if (!std::isfinite(potts.J) || potts.J < 0) {
        throw InputError("J", fmt::format("the Potts coupling J must be finite and not negative, "
                                          "not {}",
                                          potts.J));
    }
}

void validateModel(const AshkinTeller& at) {
    const auto check = [](const char* name, double coupling) {
        if (!(std::abs(coupling) <= kMaxAshkinTellerCoupling)) {
            throw InputError(name, fmt::format("{0} must be from -{1} to {1}, not {2}", name,
                                               kMaxAshkinTellerCoupling, coupling));
        }
    };
    check("K", at.K);
    check("J", at.J);
    check("Jp", at.Jp);
}

} // namespace

void validate(const Model& model) {
    std::visit([](const auto& chosen) { validateModel(chosen); }, model);
}

std::string_view modelName(const Model& model) {
    return std::holds_alternative<Potts>(model) ? "potts" : "at";
}

int stateCount(const Model& model) {
    const auto* potts = std::get_if<Potts>(&model);
    return potts != nullptr ? potts->q : 4;
}

// Long double here and wherever a transcendental function feeds the results: the C library picks
// its double routines by processor, and their last bits differ.
double criticalPottsCoupling(int q) {
    return static_cast<double>(std::log1p(std::sqrt(static_cast<long double>(q))));
}

AshkinTeller selfDualPoint(double K) {
    const auto J = static_cast<double>(std::asinh(std::exp(-2.0L * K)) / 2);
    return {J, J, K};
}

} // namespace clusterflip
