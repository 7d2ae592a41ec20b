#pragma once

#include "storage/archive.h"
#include "study/parameters.h"

namespace clusterflip {

/// Under the names of their flags.
void save(const Archive& archive, Parameters parameters);
/// Throws BadRecord unless they are valid.
Parameters loadParameters(const Archive& archive);

} // namespace clusterflip
