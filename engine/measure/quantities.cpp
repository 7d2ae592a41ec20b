#include "measure/quantities.h"

#include "model/named.h"

#include <fmt/format.h>

#include <array>

namespace clusterflip {
namespace {

template <MaybeEstimate SizeResult::*kMember>
MaybeEstimate common(const SizeResult& size) {
    return size.*kMember;
}

template <MaybeEstimate LayerResults::*kMember>
MaybeEstimate ofLayers(const SizeResult& size) {
    return size.layers ? *size.layers.*kMember : std::nullopt;
}

template <order::Kind kKind, MaybeEstimate OrderResult::*kMember>
MaybeEstimate ofOrder(const SizeResult& size) {
    return size.layers ? size.layers->order[kKind].*kMember : std::nullopt;
}

template <std::optional<TailFit> Tail::*kFit, Estimate TailFit::*kMember>
MaybeEstimate ofTail(const SizeResult& size) {
    return estimateOf(size.energySeries.tail.*kFit, kMember);
}

constexpr auto kMagnetisation = &OrderResult::magnetisation;
constexpr auto kChi = &OrderResult::susceptibility;
constexpr auto kBinder = &OrderResult::binder;

constexpr std::size_t kCommonCount = 13;
constexpr std::array<Quantity, 28> kQuantities{{
    {"energy", "E", common<&SizeResult::energy>},
    {"specific_heat", "C_H", common<&SizeResult::specificHeat>},
    {"susceptibility", "χ", common<&SizeResult::susceptibility>},
    {"xi", "ξ", common<&SizeResult::xi>},
    {"binder", "Binder ratio", common<&SizeResult::binder>},
    {"tau_int", "τ_int", [](const SizeResult& size) { return size.energySeries.tauInt; }},

    {"tau_int_m2", "τ_int(M²)", [](const SizeResult& size) { return size.mSquaredSeries.tauInt; }},
    {"tau_exp", "τ_exp", ofTail<&Tail::deep, &TailFit::tauExp>},
    {"tau_exp_early", "τ_exp from t = τ_int", ofTail<&Tail::early, &TailFit::tauExp>},
    {"tau_int_over_tau_exp", "τ_int/τ_exp", ofTail<&Tail::early, &TailFit::ratio>},
    {"tau_int_over_specific_heat", "τ_int/C_H", common<&SizeResult::tauOverHeat>},
    {"tau_int_bonds", "τ_int(N)", [](const SizeResult& size) { return size.bonds.tauInt; }},
    {"rho1_bonds", "ρ_NN(1)", [](const SizeResult& size) { return size.bonds.rho1; }},
    {"magnetisation_sigma", "⟨|σ|⟩", ofOrder<order::Sigma, kMagnetisation>},
    {"magnetisation_tau", "⟨|τ|⟩", ofOrder<order::Tau, kMagnetisation>},
    {"magnetisation_sigmatau", "⟨|στ|⟩", ofOrder<order::SigmaTau, kMagnetisation>},
    {"magnetisation_staggered", "staggered στ", ofOrder<order::Staggered, kMagnetisation>},

    {"energy_sigma", "E_σ", ofLayers<&LayerResults::energySigma>},
    {"energy_tau", "E_τ", ofLayers<&LayerResults::energyTau>},
    {"energy_sigmatau", "E_στ", ofLayers<&LayerResults::energySigmaTau>},
    {"susceptibility_sigma", "χ_σ", ofOrder<order::Sigma, kChi>},
    {"susceptibility_tau", "χ_τ", ofOrder<order::Tau, kChi>},
    {"susceptibility_sigmatau", "χ_στ", ofOrder<order::SigmaTau, kChi>},
    {"susceptibility_staggered", "staggered χ", ofOrder<order::Staggered, kChi>},
    {"binder_sigma", "Binder ratio of σ", ofOrder<order::Sigma, kBinder>},
    {"binder_tau", "Binder ratio of τ", ofOrder<order::Tau, kBinder>},
    {"binder_sigmatau", "Binder ratio of στ", ofOrder<order::SigmaTau, kBinder>},
    {"binder_staggered", "staggered Binder ratio", ofOrder<order::Staggered, kBinder>},
}};

} // namespace

std::span<const Quantity> commonQuantities() {
    return std::span(kQuantities).first(kCommonCount);
}

std::span<const Quantity> ashkinTellerQuantities() {
    return kQuantities;
}

std::span<const Quantity> quantitiesOf(const Model& model) {
    return std::holds_alternative<Potts>(model) ? commonQuantities() : ashkinTellerQuantities();
}

std::span<const Quantity> orderParameters() {
    return std::span(kQuantities).subspan(kCommonCount, order::kCount);
}

const Quantity& quantityNamed(std::string_view name) {
    return findNamed(kQuantities, name, "quantity");
}

} // namespace clusterflip
