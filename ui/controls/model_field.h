#pragma once

#include "controls/parameter_field.h"
#include "study/parameter_table.h"

namespace clusterflip {

inline const QString kCouplingSample = "-0.000000";

/// The present model with one of its parameters set to this text. Throws InputError.
inline Model modelWith(const Controller& controller, std::string_view flag, std::string_view text) {
    Parameters altered = controller.parameters();
    runParameterNamed(flag).set(altered, text);
    return altered.recipe.model;
}

/// A field for the model's parameter with this flag. `follow` may change the rest of the model to
/// suit the new value.
inline ParameterField* modelField(Controller& controller, const std::string& flag,
                                  const QString& name, const QString& tip, const QString& sample,
                                  Model (*follow)(const Model& before,
                                                  const Model& altered) = nullptr) {
    return new ParameterField(
        controller, name, tip, sample, [&controller, flag, follow](const std::string& text) {
            // A field also commits on losing focus, as when another model has hidden it.
            if (runParameterNamed(flag).access.get(controller.parameters())) {
                const Model altered = modelWith(controller, flag, text);
                controller.setModel(follow != nullptr
                                        ? follow(controller.parameters().recipe.model, altered)
                                        : altered);
            }
        });
}

inline ParameterField* stateCountField(Controller& controller) {
    return modelField(controller, "q", "q",
                      "The number of states of a spin, from 2 to 256; q = 2 is the Ising model. "
                      "When you change q, the coupling changes so that T/T_c stays the same.",
                      "000", keepingTemperature);
}

} // namespace clusterflip
