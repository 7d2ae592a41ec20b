#include "options/simulation_options.h"

#include "model/named.h"
#include "model/number_text.h"
#include "model/presets.h"

#include <fmt/core.h>

namespace clusterflip {
namespace {

void refuse(const OptionText& text, const std::string& setting, const std::string& reason) {
    if (text) {
        throw InputError(setting, reason);
    }
}

} // namespace

void SimulationOptions::addTo(Command command) {
    command.addOption("--preset", "NAME", preset_,
                      "A critical point: " + listNames(presets()) + " (default ising)");
    command.addOption("--model", "potts|at", model_, "Potts or Ashkin–Teller");
    command.addOption("--q", "Q", q_, fmt::format("Potts states, 2 to {}", kMaxStates));
    command.addOption("--dim", "D", dim_, "Dimension of the lattice: 2");
    command.addOption("--J", "X", J_, "Coupling (default: critical, or self-dual at this K)");
    command.addOption("--Jp", "X", Jp_, "Ashkin–Teller coupling J′ of τ (default J)");
    command.addOption("--K", "X", K_, "Ashkin–Teller four-spin coupling (default 0)");
    run_.addTo(command, defaultParameters());
}

Potts SimulationOptions::potts(const std::optional<Model>& preset) const {
    refuse(Jp_, "Jp", "the Potts model has no J′; add --model at");
    refuse(K_, "K", "the Potts model has no K; add --model at");
    const int q = parseIfGiven(q_, parseInt, "q").value_or(preset ? stateCount(*preset) : 2);
    return {q, parseIfGiven(J_, parseReal, "J").value_or(criticalPottsCoupling(q))};
}

AshkinTeller SimulationOptions::ashkinTeller(const std::optional<Model>& preset) const {
    refuse(q_, "q", "the Ashkin–Teller model has no q; leave it out or use --model potts");
    const std::optional<double> K = parseIfGiven(K_, parseReal, "K");
    AshkinTeller at = preset ? std::get<AshkinTeller>(*preset) : selfDualPoint(K.value_or(0));
    at.K = K.value_or(at.K);
    at.J = parseIfGiven(J_, parseReal, "J").value_or(at.J);
    at.Jp = parseIfGiven(Jp_, parseReal, "Jp").value_or(at.J);
    return at;
}

Model SimulationOptions::model() const {
    if (const int dim = parseIfGiven(dim_, parseInt, "dim").value_or(2); dim != 2) {
        throw InputError("dim", fmt::format("the dimension must be 2, not {}", dim));
    }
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

Parameters SimulationOptions::parameters(const StopRule& defaultStop) const {
    Parameters parameters = defaultParameters();
    parameters.recipe.model = model();
    parameters.stop = defaultStop;
    parameters = run_.appliedTo(parameters);
    validate(parameters);
    return parameters;
}

} // namespace clusterflip
