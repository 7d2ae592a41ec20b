#include "options/simulation_options.h"

#include "model/named.h"
#include "model/number_text.h"
#include "model/presets.h"
#include "model/transition.h"

#include <fmt/format.h>

namespace clusterflip {
namespace {

void refuse(const OptionText& text, const std::string& setting, const std::string& reason) {
    if (text) {
        throw InputError(setting, reason);
    }
}

} // namespace

void SimulationOptions::addTo(Command command, const Parameters& defaults) {
    command.addOption("--preset", "NAME", preset_,
                      "A critical point: " + listNames(presets()) + " (default ising)");
    command.addOption("--model", "potts|at", model_, "Potts or Ashkin–Teller");
    command.addOption("--q", "Q", q_, fmt::format("Potts states, 2 to {}", kMaxStates));
    command.addOption("--dim", "D", dim_, "Dimension of a Potts lattice: 2, 3 or 4 (default 2)");
    command.addOption("--J", "X", J_, "Coupling (default: critical, or self-dual at this K)");
    command.addOption("--T", "X", T_,
                      "Potts: the textbook temperature instead, 2/J for Ising and else 1/J");
    command.addOption("--T-over-Tc", "X", TOverTc_, "Potts: that over the critical one");
    command.addOption("--field", "B", field_,
                      "Potts: an external field, which favours state 0 (default 0)");
    command.addOption("--J2", "X", J2_, "A second Potts coupling, on randomly placed bonds");
    command.addOption("--fraction", "X", fraction_,
                      "The share of the bonds that have it (default 0.5)");
    command.addOption("--bond-seed", "S", bondSeed_, "Seed of their placement (default 1)");
    command.addOption("--Jp", "X", Jp_, "Ashkin–Teller coupling J′ of τ (default J)");
    command.addOption("--K", "X", K_, "Ashkin–Teller four-spin coupling (default 0)");
    run_.addTo(command, defaults);
    defaults_ = defaults;
}

std::optional<Disorder> SimulationOptions::disorder() const {
    if (!J2_) {
        refuse(fraction_, "fraction", "it is the share of the bonds that have --J2; add that");
        refuse(bondSeed_, "bond-seed", "it places the bonds that have --J2; add that");
        return std::nullopt;
    }
    Disorder disorder{parseReal(*J2_, "J2")};
    disorder.fraction = parseIfGiven(fraction_, parseReal, "fraction").value_or(disorder.fraction);
    disorder.seed = parseIfGiven(bondSeed_, parseSeed, "bond-seed").value_or(disorder.seed);
    return disorder;
}

Potts SimulationOptions::potts(const std::optional<Model>& preset) const {
    refuse(Jp_, "Jp", "the Potts model has no J′; add --model at");
    refuse(K_, "K", "the Potts model has no K; add --model at");
    const int q = parseIfGiven(q_, parseInt, "q").value_or(preset ? stateCount(*preset) : 2);
    Potts potts{q, 0, parseIfGiven(dim_, parseInt, "dim").value_or(2), disorder(),
                parseIfGiven(field_, parseReal, "field").value_or(0) + 0.0};
    validate(potts);
    if ((J_ ? 1 : 0) + (T_ ? 1 : 0) + (TOverTc_ ? 1 : 0) > 1) {
        throw InputError(
            T_ ? "T" : "T-over-Tc",
            "--J, --T and --T-over-Tc all set the one coupling; give only one of them");
    }
    if (T_) {
        return atTextbookTemperature(potts, parseReal(*T_, "T"));
    }
    const std::optional<double> J = J_ ? parseReal(*J_, "J") : criticalCoupling(potts);
    if (!J) {
        throw InputError(
            TOverTc_ ? "T-over-Tc" : "J",
            "no critical coupling is known for this model; give one, such as --J 0.55");
    }
    potts.J = *J;
    return TOverTc_ ? atRelativeTemperature(potts, parseReal(*TOverTc_, "T-over-Tc")) : potts;
}

AshkinTeller SimulationOptions::ashkinTeller(const std::optional<Model>& preset) const {
    refuse(q_, "q", "the Ashkin–Teller model has no q; leave it out or use --model potts");
    refuse(T_ ? T_ : TOverTc_, T_ ? "T" : "T-over-Tc",
           "only the Potts model has one temperature; give --J and --K");
    if (parseIfGiven(dim_, parseInt, "dim").value_or(2) != 2) {
        throw InputError("dim", "the Ashkin–Teller model has 2 dimensions; only Potts has 3 or 4");
    }
    if (parseIfGiven(field_, parseReal, "field").value_or(0) != 0) {
        throw InputError("field", "only the Potts model has a field");
    }
    if (disorder()) {
        throw InputError("J2", "only the Potts model has a second coupling; τ has --Jp");
    }
    const std::optional<double> K = parseIfGiven(K_, parseReal, "K");
    AshkinTeller at = preset ? std::get<AshkinTeller>(*preset) : selfDualPoint(K.value_or(0));
    at.K = K.value_or(at.K);
    at.J = parseIfGiven(J_, parseReal, "J").value_or(at.J);
    at.Jp = parseIfGiven(Jp_, parseReal, "Jp").value_or(at.J);
    return at;
}

Model SimulationOptions::model() const {
    std::optional<Model> preset;
    if (preset_) {
        preset = presetNamed(*preset_).model;
    }
    const std::string name = model_.value_or(std::string(preset ? modelName(*preset) : "potts"));
    if (name != "potts" && name != "at") {
        throw InputError("model", "unknown model '" + name + "'; choose potts or at");
    }
    if (preset && modelName(*preset) != name) {
        throw InputError("model", fmt::format("the preset is of the model '{}', not '{}'; give "
                                              "only one of --preset and --model",
                                              modelName(*preset), name));
    }
    return name == "potts" ? Model(potts(preset)) : Model(ashkinTeller(preset));
}

Parameters SimulationOptions::parameters(Parameters parameters) const {
    parameters.recipe.model = model();
    if (const int dim = dimension(parameters.recipe.model); dim != 2) {
        parameters.sizes = defaultSizes(dim);
    }
    parameters = run_.appliedTo(parameters);
    validate(parameters);
    return parameters;
}

} // namespace clusterflip
