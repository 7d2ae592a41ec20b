#pragma once

#include "measure/size_result.h"

#include <span>
#include <string_view>

namespace clusterflip {

/// One estimate of a SizeResult, as files and plots name it.
struct Quantity {
    std::string_view name;   ///< Its JSON key and CSV column.
    std::string_view symbol; ///< An underscore begins a subscript.

    MaybeEstimate (*of)(const SizeResult& size);
};

/// Those of every model.
std::span<const Quantity> commonQuantities();
/// Those, and the ones of its layers.
std::span<const Quantity> ashkinTellerQuantities();
std::span<const Quantity> quantitiesOf(const Model& model);

/// ⟨|σ|⟩, ⟨|τ|⟩, ⟨|στ|⟩ and staggered στ.
std::span<const Quantity> orderParameters();

/// Throws InputError for an unknown name.
const Quantity& quantityNamed(std::string_view name);

} // namespace clusterflip
