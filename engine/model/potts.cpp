#include "model/potts.h"

#include "model/number_text.h"
#include "model/presets.h"
#include "model/transition.h"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cmath>

namespace clusterflip {
namespace {

void validateDisorder(double J, const Disorder& disorder) {
    for (const auto& [name, coupling] : {std::pair("J2", disorder.J2), std::pair("J", J)}) {
        if (!(coupling >= 0 && coupling <= kFrozenCoupling)) {
            throw InputError(name,
                             fmt::format("with two couplings, {} must be from 0 to {}, not {}",
                                         name, kFrozenCoupling, coupling));
        }
    }
    if (!(disorder.fraction >= 0 && disorder.fraction <= 1)) {
        throw InputError(
            "fraction",
            fmt::format("the fraction of bonds must be from 0 to 1, not {}", disorder.fraction));
    }
}

std::string describeDisorder(const Disorder& disorder) {
    return fmt::format(", J₂ = {:.6g} on {:.4g}%, {}", disorder.J2, 100 * disorder.fraction,
                       disorder.samples == 1
                           ? fmt::format("one placement, of bond seed {}", disorder.seed)
                           : fmt::format("{} placements", disorder.samples));
}

void validateField(const Potts& potts) {
    if (!(std::abs(potts.field) <= kMaxField)) {
        throw InputError("field", fmt::format("the field must be from -{0} to {0}, not {1}",
                                              kMaxField, potts.field));
    }
    if (potts.field < 0 && potts.q > 2) {
        throw InputError(
            "field",
            fmt::format("the field may be negative only for q = 2; for q = {} give 0 or more",
                        potts.q));
    }
    if (potts.field != 0 && potts.J > kFrozenCoupling) {
        throw InputError("J", fmt::format("with a field, J must be at most {}, not {}",
                                          kFrozenCoupling, potts.J));
    }
}

/// The critical point of the square lattice, for q from 2 to 4.
CriticalPoint squareLatticePoint(int q) {
    const double beta = q == 3 ? 2.0 / 15 : 1.0 / 8;
    // The chances of wrapping are from Arguin's formula (hep-th/0111193).
    constexpr std::array kAlongAnAxis{0.627138794, 0.695000176, 0.758203161};
    constexpr std::array kNone{0.226424279, 0.186333494, 0.170068670};
    const std::size_t row = q - 2;
    return {.alphaOverNu = std::array{0.0, 0.4, 1.0}.at(row),
            .heatLogPower = std::array{1.0, 0.0, -1.5}.at(row),
            .omega = std::array{2.0, 0.8, 0.0}.at(row),
            .betaOverNu = {{"", beta}},
            .clusterDimension = 2 - beta,
            .wrapping = {{"wrapping", kAlongAnAxis.at(row)},
                         {"wrapping_none", kNone.at(row)},
                         {"wrapping_cross", q * kNone.at(row)}}};
}

/// Rounds both ends to three digits.
Span withRoundEnds(Span span) {
    const double scale = std::pow(
        10, 2 - std::floor(std::log10(std::max(std::abs(span.first), std::abs(span.last)))));
    return {std::round(span.first * scale) / scale + 0.0,
            std::round(span.last * scale) / scale + 0.0};
}

} // namespace

std::string PottsFacts::dimensionPrefix() const {
    return potts_.dim == 2 ? "" : fmt::format("{}D ", potts_.dim);
}

std::string PottsFacts::family() const {
    return dimensionPrefix() + (potts_.q == 2 ? "Ising" : fmt::format("Potts q = {}", potts_.q)) +
           (isSinglePlacement(potts_) ? " with one placement of random bonds"
            : potts_.disorder         ? " with random bonds"
                                      : "");
}

std::string PottsFacts::describeCoupling(Units units) const {
    return units == Units::Textbook && textbookScale()
               ? "T = " + numberInName(textbookTemperature(potts_), 6)
               : fmt::format("J = {:.6g}", potts_.J);
}

std::string PottsFacts::title(Units units) const {
    const Preset* preset = presetFor(potts_);
    return fmt::format("{} (q = {}, {}{}{})",
                       preset != nullptr ? std::string(preset->title)
                                         : dimensionPrefix() + (potts_.q == 2 ? "Ising" : "Potts"),
                       potts_.q, describeCoupling(units),
                       potts_.disorder ? describeDisorder(*potts_.disorder) : "",
                       potts_.field == 0 ? "" : fmt::format(", B = {:.6g}", potts_.field));
}

std::string PottsFacts::label(int digits) const {
    return family() + ", T = " + numberInName(textbookTemperature(potts_), digits) +
           (potts_.field == 0 ? "" : ", B = " + numberInName(potts_.field, digits));
}

std::string PottsFacts::hamiltonian(Units units) const {
    const auto field = [&](const char* term) { return potts_.field != 0 ? term : ""; };
    return potts_.disorder
               ? fmt::format("Weight exp(Σ Jᵢⱼ δ(σᵢ, σⱼ){}), ℰ = the exponent / the mean J",
                             field(" + B·n₀ × the mean J"))
           : units == Units::Paper
               ? fmt::format("Weight exp(J·ℰ), ℰ = Σ δ(σᵢ, σⱼ){}", field(" + B·n₀"))
           : potts_.q == 2
               ? fmt::format("Weight exp(−H/T), H = −Σ sᵢsⱼ{}, s = ±1", field(" − B Σ sᵢ"))
               : fmt::format("Weight exp(−H/T), H = −Σ δ(σᵢ, σⱼ){}", field(" − B·n₀"));
}

void PottsFacts::validate() const {
    if (potts_.dim < 2 || potts_.dim > kMaxDimension) {
        throw InputError("dim", fmt::format("the dimension must be 2, 3 or 4, not {}", potts_.dim));
    }
    if (potts_.q < 2 || potts_.q > kMaxStates) {
        throw InputError("q", fmt::format("q must be from 2 to {}, not {}", kMaxStates, potts_.q));
    }
    if (!std::isfinite(potts_.J) || potts_.J < 0) {
        throw InputError(
            "J",
            fmt::format("the Potts coupling J must be finite and not negative, not {}{}", potts_.J,
                        potts_.q == 2 && potts_.J < 0
                            ? fmt::format("; the antiferromagnet is --antiferro --J {}", -potts_.J)
                            : ""));
    }
    if (potts_.disorder) {
        validateDisorder(potts_.J, *potts_.disorder);
    }
    validateField(potts_);
}

std::vector<NamedValue<double>> PottsFacts::couplings() const {
    return {{"J", potts_.J}, {"T", textbookTemperature(potts_)}, {"field", potts_.field}};
}

std::optional<double> PottsFacts::usualCoupling(bool /*isPreset*/) const {
    return criticalCoupling(potts_);
}

double PottsFacts::energyFactor(int L) const {
    return meanCoupling(potts_, potts_.dim * static_cast<std::size_t>(volumeOf(potts_, L)));
}

std::optional<double> PottsFacts::soleCoupling() const {
    return potts_.disorder || potts_.field != 0 ? std::nullopt : std::optional(potts_.J);
}

std::optional<double> PottsFacts::temperature() const {
    return textbookTemperature(potts_);
}

std::optional<double> PottsFacts::relativeTemperature() const {
    return clusterflip::relativeTemperature(potts_);
}

Model PottsFacts::atTemperature(double T) const {
    return atTextbookTemperature(potts_, T);
}

Model PottsFacts::atRelativeTemperature(double ratio) const {
    return clusterflip::atRelativeTemperature(potts_, ratio);
}

Model PottsFacts::heatedBy(double factor) const {
    Potts heated = potts_;
    heated.J /= factor;
    if (heated.disorder) {
        heated.disorder->J2 /= factor;
    }
    return heated;
}

std::optional<TextbookScale> PottsFacts::textbookScale() const {
    if (potts_.disorder) {
        return std::nullopt;
    }
    const bool isIsing = potts_.q == 2;
    return TextbookScale{potts_.J, textbookTemperature(potts_),
                         isIsing ? potts_.dim + potts_.field : 0, isIsing ? -2.0 : -1.0};
}

GroundState PottsFacts::groundState() const {
    return {favouredState(potts_), favouredState(potts_)};
}

std::vector<std::string_view> PottsFacts::slowModeParts() const {
    std::vector<std::string_view> parts{"energy", "susceptibility", "magnetisation",
                                        "structure_factor"};
    // No result depends on the sign of the magnetisation unless there is a field.
    if (potts_.field != 0) {
        parts.emplace_back("magnetisation_signed");
    }
    return parts;
}

std::optional<CriticalPoint> PottsFacts::universalityClass() const {
    if (potts_.disorder || fieldBreaksSymmetry() || mayBeFirstOrder()) {
        return std::nullopt;
    }
    if (potts_.dim == 3) {
        // The exponents follow from ν = 0.629971(4) and η = 0.036298(2) of the conformal bootstrap
        // (Kos et al. 2016).
        return CriticalPoint{.dim = 3,
                             .alphaOverNu = 0.17475,
                             .exact = false,
                             .omega = 0.83,
                             .betaOverNu = {{"", 0.518149}}};
    }
    return potts_.dim == 4 ? CriticalPoint{.dim = 4,
                                           .heatLogPower = 1.0 / 3,
                                           .omega = 0,
                                           .betaOverNu = {{"", 1}}}
                           : squareLatticePoint(potts_.q);
}

std::optional<CriticalPoint> PottsFacts::criticalPoint() const {
    return potts_.field == 0 && isSameCoupling(criticalCoupling(potts_).value_or(-1), potts_.J)
               ? universalityClass()
               : std::nullopt;
}

std::vector<double> PottsFacts::distancesToTransitions() const {
    return {potts_.field == 0 ? relativeTemperature().value_or(NAN) - 1 : NAN};
}

bool PottsFacts::mayBeFirstOrder() const {
    return potts_.q > (potts_.dim == 2 ? 4 : 2);
}

std::optional<PhaseEnergies> PottsFacts::phaseEnergies() const {
    if (potts_.dim != 2 || !mayBeFirstOrder() || !soleCoupling()) {
        return std::nullopt;
    }
    // Duality gives the mean of the two, and Baxter (1973) found their difference.
    const double mean = 1 + 1 / std::sqrt(potts_.q);
    const double theta = std::acosh(std::sqrt(potts_.q) / 2);
    double half = mean * std::tanh(theta / 2);
    for (int n = 1; n * theta < 20; ++n) {
        half *= std::pow(std::tanh(n * theta), 2);
    }
    return PhaseEnergies{mean - half, mean + half};
}

bool PottsFacts::isFirstOrder() const {
    // Random bonds round such a transition off in two dimensions, but need not in more.
    return mayBeFirstOrder() && (!potts_.disorder || potts_.dim > 2);
}

std::optional<double> PottsFacts::onsagerCoupling() const {
    return potts_.q == 2 && potts_.dim == 2 ? soleCoupling() : std::nullopt;
}

std::vector<std::string_view> PottsFacts::variables() const {
    if (!relativeTemperature()) {
        return {"T", "J", "field"};
    }
    return potts_.disorder ? std::vector<std::string_view>{"T-over-Tc", "field"}
                           : std::vector<std::string_view>{"T", "T-over-Tc", "J", "field"};
}

Span PottsFacts::usualSpan(std::string_view variable) const {
    if (variable == "field") {
        return {potts_.q == 2 ? -0.1 : 0, 0.1};
    }
    // The more states there are, the sharper the transition is.
    const bool isKnown = relativeTemperature().has_value();
    const double reach = isKnown ? std::max(0.56 / potts_.q, 0.04) : 0.3;
    Potts middle = potts_;
    middle.J = middle.J > 0 ? middle.J : 1;
    middle = isKnown ? clusterflip::atRelativeTemperature(middle, 1) : middle;
    const double centre = variable == "T"   ? textbookTemperature(middle)
                          : variable == "J" ? middle.J
                                            : 1;
    return withRoundEnds({centre * (1 - reach), centre * (1 + reach)});
}

} // namespace clusterflip
