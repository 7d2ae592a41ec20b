#pragma once

#include "controls/parameter_field.h"

namespace clusterflip {

inline const QString kCouplingSample = "-0.000000";

/// A field whose text alters the present model, which is a `Kind`, through `alter(model, text)`.
template <typename Kind, typename Alter>
ParameterField* modelField(Controller& controller, const QString& name, const QString& tip,
                           const QString& sample, Alter alter) {
    return new ParameterField(
        controller, name, tip, sample, [&controller, alter](const std::string& text) {
            // A field also commits on losing focus, as when the other kind of model has hidden it.
            if (const Kind* present = std::get_if<Kind>(&controller.parameters().recipe.model)) {
                Kind altered = *present;
                alter(altered, text);
                controller.setModel(altered);
            }
        });
}

} // namespace clusterflip
