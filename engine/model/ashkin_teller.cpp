#include "model/ashkin_teller.h"

#include "model/number_text.h"
#include "model/phase_plane.h"
#include "model/presets.h"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

namespace clusterflip {
namespace {

/// The plain magnetisation is the mean of those of σ and τ.
constexpr OrderParameter kSigmaAndTau{"", "σ and τ"};

/// Where an equivalent model lies in the symmetric plane, if one does.
std::optional<PlanePoint> equivalentPoint(const StandardForm& form) {
    const auto [a, b, c] = form.couplings;
    return isSameCoupling(a, b)             ? std::optional(PlanePoint{a, c})
           : isSameCoupling(b, std::abs(c)) ? std::optional(PlanePoint{b, c < 0 ? -a : a})
                                            : std::nullopt;
}

/// The critical point of the self-dual curve, with β/ν for each of the standard form's orders.
CriticalPoint selfDualCriticalPoint(const StandardForm& form) {
    const double K = form.couplings[2];
    // The exponents of P are given exactly, as the sixth digit of K would move the third of α/ν
    // there.
    CriticalPoint point =
        isSameCoupling(K, couplingAtP()) ? CriticalPoint{.alphaOverNu = 1, .heatLogPower = -1.5}
        : isSameCoupling(K, 0)           ? CriticalPoint{.heatLogPower = 1}
                               : CriticalPoint{.alphaOverNu = selfDualExponents(K).alphaOverNu};
    const double thermalDimension = 1 - point.alphaOverNu / 2;
    point.omega = std::min(4 * thermalDimension - 2, 2.0);
    for (std::size_t i = 0; i < form.orders.size(); ++i) {
        point.betaOverNu.emplace(form.orders[i].key, i < 2 ? 1.0 / 8 : thermalDimension / 4);
    }
    return point;
}

/// Finds the critical point of a model whose weakest coupling is 0, and which is thus two
/// independent Ising models.
std::optional<CriticalPoint> decoupledCriticalPoint(const StandardForm& form) {
    const auto isCritical = [](double coupling) {
        return isSameCoupling(2 * coupling, criticalPottsCoupling(2));
    };
    const auto [a, b, c] = form.couplings;
    if (!isSameCoupling(c, 0) || (!isCritical(a) && !isCritical(b))) {
        return std::nullopt;
    }
    // The product στ orders together with the second layer when the first is already ordered.
    CriticalPoint point{.heatLogPower = 1};
    for (const std::size_t i : isCritical(a) ? std::vector{0} : std::vector{1, 2}) {
        point.betaOverNu.emplace(form.orders[i].key, 1.0 / 8);
    }
    return point;
}

/// How many of the three layers are ordered. Where that is not known, the answer is only good
/// enough to place a range: a layer orders once its coupling, with what the two others add, is
/// Ising's.
std::size_t orderedLayers(const AshkinTeller& at) {
    if (const std::optional<OrderParameters> known = knownOrdersOf(at)) {
        return known->size();
    }
    const auto [a, b, c] = StandardForm(at).couplings;
    const auto orders = [weakest = c](double own, double other) {
        // This tanh is roughly the correlation of neighbouring spins in the other layer.
        return own + weakest * std::tanh(2.2 * other) > criticalPottsCoupling(2) / 2;
    };
    return orders(b, a) ? 3 : orders(a, b) ? 1 : 0;
}

double couplingNamed(const AshkinTeller& at, std::string_view variable) {
    return variable == "J" ? at.J : variable == "Jp" ? at.Jp : at.K;
}

/// How far along the variable the phase changes, at the nearest place where it does.
std::optional<double> offsetOfBoundary(const AshkinTeller& at, std::string_view variable) {
    constexpr double kStep = 0.004;
    const auto [plane, here] = planeAlong(at, variable).value();
    for (int steps = 1; steps < 300; ++steps) {
        for (const double offset : {steps * kStep, -steps * kStep}) {
            PlanePoint there = here;
            (variable == "J" ? there.J : there.y) += offset;
            if (orderedLayers(plane.modelAt(there)) != orderedLayers(at)) {
                return offset;
            }
        }
    }
    return std::nullopt;
}

class AshkinTellerFacts final : public ModelFacts {
public:
    explicit AshkinTellerFacts(const AshkinTeller& at) : at_(at) {}

    [[nodiscard]] std::string_view name() const override { return "at"; }
    [[nodiscard]] std::string family() const override { return "Ashkin–Teller"; }

    [[nodiscard]] std::string title(Units /*units*/) const override {
        const Preset* preset = presetFor(at_);
        return fmt::format("{} (J = {}J′ = {:.6g}, K = {:.6g})",
                           preset != nullptr ? std::string(preset->title) : family(),
                           at_.J == at_.Jp ? "" : fmt::format("{:.6g}, ", at_.J), at_.Jp, at_.K);
    }

    [[nodiscard]] std::string label(int digits) const override {
        if (const Preset* preset = presetFor(at_)) {
            return std::string(preset->title);
        }
        return fmt::format("J = {}{}, K = {}", numberInName(at_.J, digits),
                           at_.J == at_.Jp ? "" : ", J′ = " + numberInName(at_.Jp, digits),
                           numberInName(at_.K, digits));
    }

    [[nodiscard]] std::string hamiltonian(Units /*units*/) const override {
        return "Weight exp(ℰ), ℰ = J Σσσ + J′ Σττ + K Σστστ";
    }

    void validate() const override {
        // K comes first, as a J that the flags leave out follows from it.
        for (const auto& [name, coupling] : {std::pair("K", at_.K), {"J", at_.J}, {"Jp", at_.Jp}}) {
            if (!(std::abs(coupling) <= kMaxAshkinTellerCoupling)) {
                throw InputError(name, fmt::format("{0} must be from -{1} to {1}, not {2}", name,
                                                   kMaxAshkinTellerCoupling, coupling));
            }
        }
    }

    [[nodiscard]] std::vector<NamedValue<double>> couplings() const override {
        return {{"J", at_.J}, {"Jp", at_.Jp}, {"K", at_.K}};
    }
    [[nodiscard]] std::optional<double> usualCoupling(bool isPreset) const override {
        return isPreset ? at_.J : selfDualPoint(at_.K).J;
    }
    [[nodiscard]] Direction termFactors() const override { return {at_.J, at_.Jp, at_.K}; }

    [[nodiscard]] Model atTemperature(double /*T*/) const override {
        throw InputError("T", kNoTemperature);
    }
    [[nodiscard]] Model atRelativeTemperature(double /*ratio*/) const override {
        throw InputError("T-over-Tc", kNoTemperature);
    }
    [[nodiscard]] Model heatedBy(double factor) const override {
        return AshkinTeller{at_.J / factor, at_.Jp / factor, at_.K / factor};
    }

    [[nodiscard]] std::vector<Layer> layers() const override { return {Layer::Sigma, Layer::Tau}; }
    [[nodiscard]] int statesInLayer() const override { return 2; }

    [[nodiscard]] OrderParameters orderParameters() const override {
        OrderParameters all{kSigmaAndTau};
        all.insert(all.end(), kLayerOrders.begin(), kLayerOrders.end());
        return all;
    }

    [[nodiscard]] OrderParameters possibleOrders() const override {
        const StandardForm form(at_);
        OrderParameters orders(form.orders.begin(), form.orders.end());
        // Only the strongest layer can order where the two weaker couplings cancel.
        if (const auto [a, b, c] = form.couplings; a > b && b == -c) {
            orders.resize(1);
        }
        // The mean over σ and τ is the better estimate where the two are alike, and else means
        // nothing.
        const auto sigma = std::find(orders.begin(), orders.end(), layerOrder(Layer::Sigma));
        if (at_.J == at_.Jp && sigma != orders.end() &&
            std::count(orders.begin(), orders.end(), layerOrder(Layer::Tau)) > 0) {
            *sigma = kSigmaAndTau;
            std::erase(orders, layerOrder(Layer::Tau));
        }
        return orders;
    }

    /// Every bond gets the best of its four states, by making each of σ and τ uniform or staggered.
    [[nodiscard]] GroundState groundState() const override {
        // The index has the bits in which the two ends of the bond differ.
        const std::array energies{at_.J + at_.Jp + at_.K, -at_.J + at_.Jp - at_.K,
                                  at_.J - at_.Jp - at_.K, -at_.J - at_.Jp + at_.K};
        return {0, static_cast<std::uint8_t>(std::max_element(energies.begin(), energies.end()) -
                                             energies.begin())};
    }

    [[nodiscard]] std::vector<std::string_view> slowModeParts() const override {
        const OrderParameters shown = layerOrdersOf(at_);
        return {"energy_sigma",
                "energy_tau",
                "energy_sigmatau",
                shown[0].staggered ? "susceptibility_sigma_staggered" : "susceptibility_sigma",
                shown[1].staggered ? "susceptibility_tau_staggered" : "susceptibility_tau",
                "susceptibility_sigmatau",
                "susceptibility_staggered",
                "structure_factor"};
    }

    [[nodiscard]] std::optional<CriticalPoint> criticalPoint() const override {
        const StandardForm form(at_);
        const auto [a, b, c] = form.couplings;
        std::optional<CriticalPoint> point =
            isSameCoupling(a, b) && curve::selfDualCritical().passesThrough({a, c})
                ? selfDualCriticalPoint(form)
                : decoupledCriticalPoint(form);
        if (const auto sigma = point ? point->exponentsOf("sigma") : std::nullopt) {
            if (const auto tau = point->exponentsOf("tau");
                tau && tau->betaOverNu == sigma->betaOverNu) {
                point->betaOverNu.emplace(kSigmaAndTau.key, sigma->betaOverNu);
            }
        }
        return point;
    }

    [[nodiscard]] std::vector<double> distancesToTransitions() const override {
        const auto [a, b, c] = StandardForm(at_).couplings;
        const double ising = c == 0 ? criticalPottsCoupling(2) / 2 : NAN;
        // The self-dual curve is no longer a transition where c > a, since the standard form has
        // changed there.
        return {a == b ? a - selfDualPoint(c).J : NAN, a - ising, b - ising};
    }

    [[nodiscard]] std::optional<std::string> knownPlace() const override {
        const StandardForm form(at_);
        const std::optional<PlanePoint> point = equivalentPoint(form);
        std::string name;
        for (const NamedPoint& named : namedPoints()) {
            if (point && std::hypot(named.point.J - point->J, named.point.y - point->y) < 1e-6 &&
                at_.J == at_.Jp) {
                name = fmt::format("{}: ", named.point.J == 0 && at_.K < 0 ? "AFIs" : named.name);
            }
        }
        if (const std::optional<CriticalPoint> critical = criticalPoint()) {
            const std::size_t first = critical->exponentsOf(form.orders[0].key) ? 0 : 1;
            return critical->exponentsOf(form.orders[2].key) && first == 0
                       ? fmt::format("{}critical, with exactly ν = {:.4f} and α/ν = {:.4f}", name,
                                     critical->nu(),
                                     std::round(critical->alphaOverNu * 1e4) / 1e4 + 0.0)
                       : fmt::format("{}critical Ising model in {}, with exactly ν = 1 and α/ν = 0",
                                     name, form.orders[first].symbol);
        }
        for (const PlaneCurve* curve : criticalCurves()) {
            if (point && curve->passesThrough(*point)) {
                return fmt::format("on the curve {} (numerical), believed Ising-like", curve->name);
            }
        }
        const std::optional<OrderParameters> ordered = knownOrdersOf(at_);
        const bool isSelfDual = point && curve::selfDualBeyondP().passesThrough(*point);
        return ordered ? std::optional(describeOrders(*ordered) +
                                       (isSelfDual ? "; self-dual, but not critical" : ""))
                       : std::nullopt;
    }

    [[nodiscard]] std::vector<std::string_view> variables() const override {
        const auto distance = [this](std::string_view variable) {
            return std::abs(offsetOfBoundary(at_, variable).value_or(INFINITY));
        };
        // J is the usual variable, and gives way only to one whose boundary is much nearer.
        const double alongJ = distance("J");
        const double alongK = 2 * distance("K") + 0.01;
        if (at_.J != at_.Jp && distance("Jp") + 0.01 < std::min(alongJ, alongK)) {
            return {"Jp", "J", "K", "self-dual"};
        }
        return {alongK < alongJ ? "K" : "J", alongK < alongJ ? "J" : "K", "self-dual", "Jp"};
    }

    [[nodiscard]] Span usualSpan(std::string_view variable) const override {
        if (variable == "self-dual") {
            return {-0.2, couplingAtP()};
        }
        constexpr double kReach = 0.12;
        const double middle =
            couplingNamed(at_, variable) + offsetOfBoundary(at_, variable).value_or(0);
        Span span{middle - kReach, middle + kReach};
        // Where J′ = J, the other sign of J only mirrors this one.
        if (variable == "J" && at_.J == at_.Jp) {
            span = middle >= 0 ? Span{std::max(0.0, span.first), span.last}
                               : Span{span.first, std::min(0.0, span.last)};
        }
        return {std::round(100 * span.first) / 100 + 0.0, std::round(100 * span.last) / 100 + 0.0};
    }

private:
    static constexpr const char* kNoTemperature =
        "only the Potts model has one temperature; give --J and --K";

    AshkinTeller at_;
};

} // namespace

std::unique_ptr<const ModelFacts> ashkinTellerFacts(const AshkinTeller& at) {
    return std::make_unique<AshkinTellerFacts>(at);
}

StandardForm::StandardForm(const AshkinTeller& at) {
    std::array<std::pair<double, Layer>, 3> layers{
        {{at.J, Layer::Sigma}, {at.Jp, Layer::Tau}, {at.K, Layer::SigmaTau}}};
    std::stable_sort(layers.begin(), layers.end(), [](const auto& one, const auto& other) {
        return std::abs(one.first) > std::abs(other.first);
    });
    const std::array staggered{layers[0].first < 0, layers[1].first < 0,
                               (layers[0].first < 0) != (layers[1].first < 0)};
    for (std::size_t i = 0; i < layers.size(); ++i) {
        couplings[i] = (staggered[i] ? -layers[i].first : layers[i].first) + 0.0;
        orders[i] = layerOrder(layers[i].second, staggered[i]);
    }
}

std::optional<OrderParameters> knownOrdersOf(const AshkinTeller& at) {
    const StandardForm form(at);
    const auto [a, b, c] = form.couplings;
    const std::optional<PlanePoint> point = equivalentPoint(form);
    if (!point && c != 0) {
        return std::nullopt;
    }
    const double ising = criticalPottsCoupling(2) / 2;
    const bool allOrder = point ? phaseAt(*point) == Phase::Ordered : b > ising;
    const bool anyOrders = point ? phaseAt(*point) != Phase::Disordered : a > ising;
    return OrderParameters(form.orders.begin(), form.orders.begin() + (allOrder    ? 3
                                                                       : anyOrders ? 1
                                                                                   : 0));
}

std::string describeOrders(const OrderParameters& ordered) {
    if (ordered.size() < 2) {
        return ordered.empty()
                   ? "disordered"
                   : fmt::format("{}{} ordered", ordered.front().staggered ? "" : "only ",
                                 ordered.front().symbol);
    }
    // Either none or two of σ, τ and στ are staggered.
    const auto isStaggered = [&](Layer layer) {
        const auto found = std::find_if(ordered.begin(), ordered.end(),
                                        [&](const auto& order) { return order.layer == layer; });
        return found != ordered.end() ? found->staggered
                                      : ordered[0].staggered != ordered[1].staggered;
    };
    const bool sigma = isStaggered(Layer::Sigma);
    const bool tau = isStaggered(Layer::Tau);
    return sigma && tau ? "σ and τ staggered, στ ordered"
           : sigma      ? "τ ordered, σ staggered"
           : tau        ? "σ ordered, τ staggered"
                        : "σ, τ and στ ordered";
}

} // namespace clusterflip
