#include "measure/observables.h"

#include "model/named.h"
#include "platform/portable_math.h"

#include <algorithm>
#include <cmath>
#include <numbers>
#include <numeric>
#include <utility>

namespace clusterflip {
namespace {

using Means = std::span<const double>;
using Size = const Pooled&;

double plainMean(Means means, const Extent& /*size*/) {
    return means[0];
}

double timesVolume(Means means, const Extent& size) {
    return size.volume * means[0];
}

double connected(Means means, const Extent& size) {
    return size.volume * (means[1] - means[0] * means[0]);
}

double binderRatio(Means means, const Extent& /*size*/) {
    return means[1] / (means[0] * means[0]);
}

double correlationLength(Means means, const Extent& size) {
    const double momentum =
        2 * portable::rootOfUnity(1, 2 * static_cast<std::size_t>(size.L)).imag();
    const double length = std::sqrt(means[0] / means[1] - 1) / momentum;
    // At a critical point ξ/L is at most about 1. In the ordered phase the formula gives far more,
    // as it then measures the order, and no length.
    constexpr double kMostOverL = 1.5;
    return length <= kMostOverL * size.L ? length : NAN;
}

constexpr std::pair kFromOrderToGaussian{1.0, 3.0};

Moment squaredMagnetisation() {
    return {"m_squared", [](const Reading& r) { return r.mSquared; }};
}

std::vector<Observable> ofEveryModel() {
    const Moment mSquared = squaredMagnetisation();
    const Moment mFourth{"m_fourth", [](const Reading& r) { return r.mFourth; }};
    const Moment mode{"mode_squared", [](const Reading& r) { return r.modeSquared; }};
    return {
        {.name = "energy",
         .symbol = "E",
         .title = "Energy",
         .meaning = "Energy per site, ⟨ℰ⟩/V, for V sites. ℰ grows as neighbours agree, so unlike a "
                    "textbook's energy it is highest where the spins are ordered.",
         .ofSeries = [](Size s) { return scaled(s.energy.mean, 1 / s.volume); },
         .textbook = {{"energy", "E", "Energy per site, ⟨H⟩/V, for V sites. It rises with T.",
                       [](const TextbookScale& scale) {
                           return Affine{scale.energyOffset, scale.energyFactor};
                       }}}},
        {.name = "specific_heat",
         .symbol = "C_H",
         .title = "Specific heat",
         .meaning = "The variance of the energy per site, var(ℰ)/V. This is the specific heat "
                    "without its usual factor J², so it does not vanish at J = 0.",
         .ofSeries = [](Size s) { return scaled(s.energy.variance, 1 / s.volume); },
         .textbook = {{"specific_heat", "C", "Specific heat per site, var(H)/(V·T²).",
                       [](const TextbookScale& scale) {
                           return Affine{0, scale.J * scale.J};
                       }}}},
        {.name = "susceptibility",
         .symbol = "χ",
         .title = "Susceptibility, ⟨M²⟩/V",
         .meaning = "Susceptibility, ⟨M²⟩/V. The squared mean of M is not subtracted, so at low "
                    "temperatures it tends to V, the number of sites.",
         .moments = {mSquared},
         .ofMeans = timesVolume},
        {.name = "xi",
         .symbol = "ξ",
         .title = "Correlation length",
         .meaning = "Correlation length: how far apart two spins can be and still tend to agree. "
                    "It has no value in a field, nor in the ordered phase.",
         .unit = "sites",
         .holds = Observable::Holds::WithSymmetry,
         .moments = {mSquared, mode},
         .ofMeans = correlationLength},
        {.name = "binder",
         .symbol = "Binder ratio",
         .title = "Binder ratio",
         .meaning = "⟨M⁴⟩/⟨M²⟩², which says how widely the magnetisation scatters. It is 1 in the "
                    "ordered phase, and at a critical point it is the same for all large sizes.",
         .bounds = kFromOrderToGaussian,
         .moments = {mSquared, mFourth},
         .ofMeans = binderRatio,
         .textbook = {{"binder_cumulant", "Binder cumulant",
                       "1 − ⟨M⁴⟩/(3⟨M²⟩²). It is 2/3 in the ordered phase, and at a critical point "
                       "it is the same for all large sizes.",
                       [](const TextbookScale& /*scale*/) {
                           return Affine{1, -1.0 / 3};
                       }}}},
        {.name = "tau_int",
         .symbol = "τ_int",
         .title = "τᵢₙₜ",
         .meaning = "Integrated autocorrelation time of the energy.",
         .unit = "sweeps",
         .ofSeries = [](Size s) { return s.energy.tauInt; }},
        {.name = "tau_int_m2",
         .symbol = "τ_int(M²)",
         .title = "τᵢₙₜ of M²",
         .meaning = "τ_int of the squared magnetisation.",
         .unit = "sweeps",
         .ofSeries = [](Size s) { return s.mSquared.tauInt; }},
        {.name = "tau_exp",
         .symbol = "far τ_exp",
         .title = "τₑₓₚ, far",
         .meaning = "The decay time of the energy's autocorrelation ρ(t), from an exponential "
                    "fitted to its far tail.",
         .unit = "sweeps",
         .ofSeries = [](Size s) { return estimateOf(s.energy.tail.deep, &TailFit::tauExp); }},
        {.name = "tau_exp_early",
         .symbol = "early τ_exp",
         .title = "τₑₓₚ, early",
         .meaning = "The decay time of the energy's autocorrelation ρ(t), from an exponential "
                    "fitted to the times t ≥ τ_int.",
         .unit = "sweeps",
         .ofSeries = [](Size s) { return estimateOf(s.energy.tail.early, &TailFit::tauExp); }},
        {.name = "tau_int_over_tau_exp",
         .symbol = "τ_int/early τ_exp",
         .title = "τᵢₙₜ/τₑₓₚ, early",
         .meaning = "This ratio is near 1 if the energy's autocorrelation ρ(t) is a single "
                    "exponential. Its τ_exp is fitted to the times t ≥ τ_int.",
         .ofSeries = [](Size s) { return estimateOf(s.energy.tail.early, &TailFit::ratio); }},
        {.name = "tau_int_over_specific_heat",
         .symbol = "τ_int/C_H",
         .title = "Li–Sokal ratio",
         .meaning = "τ_int divided by the specific heat C_H. Li and Sokal proved that τ_int grows "
                    "with L at least as fast as C_H. If it grows no faster, this ratio levels off.",
         .unit = "sweeps",
         .ofSeries = [](Size s) { return scaled(s.energy.tauOverVariance, s.volume); }},
        {.name = "tau_int_bonds",
         .symbol = "τ_int(N)",
         .title = "τᵢₙₜ of the bonds",
         .meaning = "τ_int of the number of occupied bonds, which are those that join sites into "
                    "clusters.",
         .unit = "sweeps",
         .ofSeries = [](Size s) { return s.bonds.tauInt; }},
        {.name = "rho1_bonds",
         .symbol = "ρ_NN(1)",
         .title = "ρ(1) of the bonds",
         .meaning = "Correlation of the number of occupied bonds with that one sweep later.",
         .bounds = {{0, 1}},
         .ofSeries =
             [](Size s) {
                 return s.bonds.rho.size() > 1 ? MaybeEstimate(s.bonds.rho[1].rho) : std::nullopt;
             }},
    };
}

std::vector<Observable> ofTheOrderParameter() {
    const Moment absolute{"m_absolute", [](const Reading& r) { return r.mAbsolute; }};
    return {{.name = "magnetisation",
             .symbol = "⟨|m|⟩",
             .title = "Magnetisation",
             .meaning = "The mean of the absolute magnetisation per site.",
             .bounds = {{0, 1}},
             .moments = {absolute},
             .ofMeans = plainMean},
            {.name = "susceptibility_connected",
             .symbol = "χ_c",
             .title = "Susceptibility of |m|",
             .meaning = "(⟨M²⟩ − ⟨|M|⟩²)/V, which peaks at the transition.",
             .moments = {absolute, squaredMagnetisation()},
             .ofMeans = connected,
             .textbook = {{"susceptibility", "χ of |m|",
                           "Susceptibility per site, from the absolute magnetisation: (⟨M²⟩ − "
                           "⟨|M|⟩²)/(V·T). Above T_c it is smaller than ∂m/∂B.",
                           [](const TextbookScale& scale) {
                               return Affine{0, 1 / scale.T};
                           }}}}};
}

std::vector<Observable> moreTimes() {
    return {
        {.name = "tau_int_window",
         .symbol = "τ_int, plain sum",
         .title = "τᵢₙₜ, plain sum",
         .meaning = "τ_int by the customary method: ρ(t) is summed up to t = 6 τ_int, and the rest "
                    "is ignored.",
         .unit = "sweeps",
         .ofSeries = [](Size s) { return s.energy.tauIntWindow; }},
        {.name = "tau_slowest",
         .symbol = "τ_slowest",
         .title = "τ of the slowest mode",
         .meaning = "The decay time of the slowest mode, which is the linear combination of "
                    "energies and squared magnetisations that the chain takes longest to forget.",
         .unit = "sweeps",
         .ofSeries = [](Size s) { return s.slowMode.tau; }}};
}

std::vector<Observable> ofTheField() {
    return {{.name = "magnetisation_signed",
             .symbol = "⟨m⟩",
             .title = "Signed magnetisation",
             .meaning = "The mean magnetisation per site, with its sign. It is 1 if all spins are "
                        "in the state that a positive field favours.",
             .holds = Observable::Holds::InField,
             .moments = {{"m_signed", [](const Reading& r) { return r.mSigned; }}},
             .ofMeans = plainMean}};
}

Observable signedSusceptibility() {
    return {
        .name = "susceptibility_signed",
        .symbol = "χ_B",
        .title = "Signed susceptibility",
        .meaning = "(⟨M²⟩ − ⟨M⟩²)/V of the magnetisation with its sign, which says how it "
                   "responds to the field.",
        .holds = Observable::Holds::InField,
        .moments = {{"m_signed", [](const Reading& r) { return r.mSigned; }},
                    {"m_signed_squared", [](const Reading& r) { return r.mSigned * r.mSigned; }}},
        .ofMeans = connected,
        .improvedMoments = {{"m_renamed", [](const Reading& r) { return r.mRenamed; }},
                            {"m_renamed_squared",
                             [](const Reading& r) { return r.mRenamedSquared; }}},
        .textbook = {{"susceptibility", "χ",
                      "Susceptibility per site, (⟨M²⟩ − ⟨M⟩²)/(V·T). For Ising it is ∂m/∂B.",
                      [](const TextbookScale& scale) {
                          return Affine{0, 1 / scale.T};
                      }}}};
}

std::vector<Observable> ofTheClusters() {
    std::vector<Observable> all{
        {.name = "wrapping",
         .symbol = "R_wrap",
         .title = "Wrapping",
         .meaning = "The chance that some Fortuin–Kasteleyn (FK) cluster winds all the way round "
                    "the periodic lattice along a given axis."},
        {.name = "wrapping_none",
         .symbol = "R_none",
         .title = "No wrapping",
         .meaning = "The chance that no FK cluster winds all the way round the periodic lattice."},
        {.name = "wrapping_cross",
         .symbol = "R_cross",
         .title = "Wrapping both ways",
         .meaning = "The chance that one FK cluster winds round the periodic lattice in two "
                    "independent directions."},
        {.name = "largest_cluster",
         .symbol = "P_largest",
         .title = "Largest cluster",
         .meaning = "The share of the sites that the largest FK cluster has."}};
    for (Observable& each : all) {
        each.ofClusters = true;
        each.bounds = {0, 1};
        each.moments = {{each.name}};
        each.ofMeans = plainMean;
    }
    return all;
}

std::vector<Observable> ofTheCrossover() {
    return {{.name = "susceptibility_crossover",
             .symbol = "χ_D",
             .title = "χ of D",
             .meaning = "var(D)/V, where D = Σσσ − Σττ, summed over neighbours, says whether σ or "
                        "τ is the more ordered.",
             .order = "tau",
             .ofSeries = [](Size s) { return scaled(s.crossover.variance, 1 / s.volume); }},
            {.name = "tau_int_crossover",
             .symbol = "τ_int(D)",
             .title = "τᵢₙₜ of D",
             .meaning = "τ_int of D = Σσσ − Σττ, summed over neighbours. At K < 0 it is the "
                        "quantity that changes most slowly.",
             .unit = "sweeps",
             .order = "tau",
             .ofSeries = [](Size s) { return s.crossover.tauInt; }}};
}

/// The magnetisation, energy, susceptibility, Binder ratio and connected susceptibility of one
/// Ashkin–Teller layer.
template <std::size_t kLayer>
std::array<std::optional<Observable>, 5> ofLayer() {
    constexpr bool kStaggered = kLayerOrders[kLayer].staggered;
    const std::string name(kLayerOrders[kLayer].key);
    const std::string spin(kLayerOrders[kLayer].symbol);
    const Moment absolute{"m_absolute_" + name,
                          [](const Reading& r) { return std::abs(r.order[kLayer]); }};
    const Moment squared{"m_squared_" + name,
                         [](const Reading& r) { return r.order[kLayer] * r.order[kLayer]; }};
    const Moment fourth{"m_fourth_" + name, [](const Reading& r) {
                            const double m2 = r.order[kLayer] * r.order[kLayer];
                            return m2 * m2;
                        }};
    std::optional<Observable> energy;
    if constexpr (!kStaggered) {
        energy = {
            .name = "energy_" + name,
            .symbol = "E_" + spin,
            .title = "Energy of " + spin,
            .meaning = "The sum of " + spin + " times its neighbour over all bonds, per site.",
            .moments = {{"energy_" + name, [](const Reading& r) { return r.layerEnergy[kLayer]; }}},
            .ofMeans = plainMean};
    }
    return {Observable{
                .name = "magnetisation_" + name,
                .symbol = kStaggered ? spin : "⟨|" + spin + "|⟩",
                .title = kStaggered ? std::string(spin).replace(0, 1, 1, 'S') : "⟨|" + spin + "|⟩",
                .meaning = "The mean of the absolute magnetisation of " + spin + ", per site.",
                .bounds = {{0, 1}},
                .moments = {absolute},
                .ofMeans = plainMean},
            energy,
            Observable{.name = "susceptibility_" + name,
                       .symbol = (kStaggered ? "χ of " : "χ_") + spin,
                       .title = "χ of " + spin,
                       .meaning = "⟨M²⟩/V of " + spin + '.',
                       .moments = {squared},
                       .ofMeans = timesVolume},
            Observable{.name = "binder_" + name,
                       .symbol = "Binder ratio of " + spin,
                       .title = "Binder, " + spin,
                       .meaning = "⟨M⁴⟩/⟨M²⟩² of " + spin + '.',
                       .bounds = kFromOrderToGaussian,
                       .moments = {squared, fourth},
                       .ofMeans = binderRatio},
            Observable{.name = "susceptibility_connected_" + name,
                       .symbol = "χ_c of " + spin,
                       .title = "Connected χ of " + spin,
                       .meaning = "(⟨M²⟩ − ⟨|M|⟩²)/V of " + spin + '.',
                       .moments = {absolute, squared},
                       .ofMeans = connected}};
}

/// Lists the observables of these entries of kLayerOrders, grouped by the kind of observable.
template <std::size_t... kLayers>
std::vector<Observable> ofLayers() {
    const std::array layers{std::pair(kLayerOrders[kLayers].key, ofLayer<kLayers>())...};
    std::vector<Observable> all;
    for (std::size_t kind = 0; kind < layers.front().second.size(); ++kind) {
        for (const auto& [key, own] : layers) {
            if (own[kind]) {
                all.emplace_back(*own[kind]).order = key;
            }
        }
    }
    return all;
}

std::vector<Observable> listAll() {
    std::vector<Observable> all;
    for (const std::vector<Observable>& more : {ofEveryModel(),
                                                ofLayers<0, 1, 2, 3>(),
                                                ofTheOrderParameter(),
                                                moreTimes(),
                                                ofTheField(),
                                                ofTheClusters(),
                                                ofTheCrossover(),
                                                ofLayers<4, 5>(),
                                                {signedSusceptibility()}}) {
        all.insert(all.end(), more.begin(), more.end());
    }
    return all;
}

/// What one kind of model measures.
struct Selection {
    explicit Selection(const Model& kind) {
        for (const Observable& observable : clusterflip::observables()) {
            if (!observable.belongsTo(kind)) {
                continue;
            }
            observables.push_back(&observable);
            for (const auto* own : {&observable.moments, &observable.improvedMoments}) {
                for (const Moment& moment : *own) {
                    if (!observable.ofClusters && !indexOfNamed(moments, moment.name)) {
                        moments.push_back(moment);
                    }
                }
            }
        }
    }

    std::vector<const Observable*> observables;
    std::vector<Moment> moments;
};

const Selection& selectionFor(const Model& model) {
    static const std::vector<Selection> byKind(modelKinds().begin(), modelKinds().end());
    return byKind.at(model.index());
}

} // namespace

bool Observable::belongsTo(const Model& model) const {
    const OrderParameters orders = factsOf(model)->orderParameters();
    return (holds != Holds::InField || canHaveField(model)) &&
           std::any_of(orders.begin(), orders.end(),
                       [this](const OrderParameter& each) { return each.key == order; });
}

bool Observable::holdsFor(const Model& model) const {
    return holds == Holds::InField        ? fieldOf(model) != 0
           : holds == Holds::WithSymmetry ? !factsOf(model)->fieldBreaksSymmetry()
                                          : true;
}

bool measuresCrossover(const Model& model) {
    return observableNamed("susceptibility_crossover").belongsTo(model);
}

std::span<const Observable> observables() {
    static const std::vector<Observable> all = listAll();
    return all;
}

std::span<const Observable* const> observablesOf(const Model& model) {
    return selectionFor(model).observables;
}

const Observable& observableNamed(std::string_view name) {
    return findNamed(observables(), name, "quantity");
}

std::span<const Moment> clusterMoments() {
    static const std::vector<Moment> moments = [] {
        std::vector<Moment> all;
        for (const Observable& each : ofTheClusters()) {
            all.push_back(each.moments.front());
        }
        return all;
    }();
    return moments;
}

std::span<const Moment> momentsOf(const Model& model) {
    return selectionFor(model).moments;
}

std::vector<std::string> namesOf(std::span<const Moment> moments) {
    std::vector<std::string> names;
    for (const Moment& moment : moments) {
        names.push_back(moment.name);
    }
    return names;
}

void matchMoments(std::vector<double>& rows, std::size_t leading,
                  const std::vector<std::string>& stored, std::span<const Moment> wanted) {
    std::vector<std::size_t> columns(leading);
    std::iota(columns.begin(), columns.end(), 0);
    for (const Moment& moment : wanted) {
        columns.push_back(leading +
                          (std::find(stored.begin(), stored.end(), moment.name) - stored.begin()));
    }
    const std::vector<double> before = std::exchange(rows, {});
    const std::size_t width = leading + stored.size();
    for (std::size_t row = 0; width > 0 && row + width <= before.size(); row += width) {
        for (const std::size_t column : columns) {
            rows.push_back(column < width ? before[row + column] : NAN);
        }
    }
}

} // namespace clusterflip
