#include "measure/units.h"

namespace clusterflip {

Units unitsFor(const Model& model, Units wanted) {
    const auto* potts = std::get_if<Potts>(&model);
    return potts != nullptr && !potts->disorder ? wanted : Units::Paper;
}

InUnits::InUnits(std::string_view name, Units wanted) : observable(&observableNamed(name)) {
    for (const Observable& each :
         wanted == Units::Textbook ? observables() : std::span<const Observable>()) {
        if (each.textbook && (each.name == name || each.textbook->name == name)) {
            observable = &each;
            form = &*each.textbook;
        }
    }
}

Affine InUnits::conversion(const Model& model) const {
    return form != nullptr ? form->from(std::get<Potts>(model)) : Affine{};
}

} // namespace clusterflip
