#pragma once

#include "model/potts.h"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

namespace clusterflip {

/// The Ising antiferromagnet. The model without a field is the ferromagnet with one sublattice
/// flipped, so it has the same exact values. A uniform field does not couple to its staggered
/// order, and only moves the transition to a lower temperature.
class AntiferromagnetFacts final : public PottsFacts {
public:
    using PottsFacts::PottsFacts;

    [[nodiscard]] std::string family() const override {
        return dimensionPrefix() + "Ising antiferromagnet";
    }
    [[nodiscard]] std::string title(Units units) const override {
        return fmt::format("{} ({}{})", family(), describeCoupling(units),
                           potts().field == 0 ? "" : fmt::format(", B = {:.6g}", potts().field));
    }
    [[nodiscard]] std::string hamiltonian(Units units) const override {
        const bool inField = potts().field != 0;
        return units == Units::Paper
                   ? fmt::format(
                         "Weight exp(J·ℰ), ℰ = pairs of unlike neighbours{}, |m| is staggered",
                         inField ? " + B·n₀" : "")
                   : fmt::format("Weight exp(−H/T), H = +Σ sᵢsⱼ{}, s = ±1, |m| is staggered",
                                 inField ? " − B Σ sᵢ" : "");
    }

    void validate() const override {
        if (potts().q != 2) {
            throw InputError("q",
                             fmt::format("the antiferromagnet has Ising spins, so q must be 2, "
                                         "not {}",
                                         potts().q));
        }
        if (potts().disorder) {
            throw InputError("J2", "the antiferromagnet has no random bonds");
        }
        if (potts().J < 0) {
            throw InputError("J",
                             fmt::format("J is the strength of the antiferromagnet's coupling, "
                                         "and has no sign; give {}",
                                         -potts().J));
        }
        PottsFacts::validate();
    }
    void validateSize(int L, const std::string& setting) const override {
        if (L % 2 != 0) {
            throw InputError(
                setting, fmt::format("the antiferromagnet needs an even L, as its chessboard order "
                                     "does not fit a periodic lattice of L = {}; use {} or {}",
                                     L, L - 1, L + 1));
        }
    }

    [[nodiscard]] OrderParameters orderParameters() const override {
        return {{"", "staggered spin", Layer::Whole, true}};
    }
    [[nodiscard]] GroundState groundState() const override {
        return std::abs(potts().field) < saturationField() ? GroundState{0, 1}
                                                           : PottsFacts::groundState();
    }
    [[nodiscard]] bool fieldBreaksSymmetry() const override { return false; }

    [[nodiscard]] Span usualSpan(std::string_view variable) const override {
        // T_c(B)/T_c(0) is roughly (1 − (B/B_s)²) to this power, which is enough to place a range.
        const double power = potts().dim == 2 ? 0.63 : 0.35;
        if (variable == "field") {
            const double ratio = std::min(relativeTemperature().value_or(1), 1.0);
            const double critical = saturationField() * std::sqrt(1 - std::pow(ratio, 1 / power));
            return {std::max(0.0, std::round(10 * critical - 7) / 10),
                    std::round(10 * critical + 7) / 10};
        }
        const double share = potts().field / saturationField();
        const double cooling = std::pow(std::max(1 - share * share, 0.1), power);
        const double factor = variable == "J" ? 1 / cooling : cooling;
        const Span usual = PottsFacts::usualSpan(variable);
        return {std::round(1000 * usual.first * factor) / 1000,
                std::round(1000 * usual.last * factor) / 1000};
    }

private:
    /// All spins of the ground state follow a field that is stronger than this.
    [[nodiscard]] double saturationField() const { return 2 * potts().dim; }
};

} // namespace clusterflip
