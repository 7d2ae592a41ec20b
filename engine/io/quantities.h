#pragma once

#include "study/size_result.h"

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

/// NAME and NAME_error of each, for CSV.
void addHeadings(std::span<const Quantity> quantities, std::vector<std::string>& columns);
/// The two cells under those, which are empty without an estimate.
void addCells(const MaybeEstimate& estimate, std::vector<std::string>& row);

/// Throws InputError for an unknown name.
const Quantity& quantityNamed(std::string_view name);

} // namespace clusterflip
