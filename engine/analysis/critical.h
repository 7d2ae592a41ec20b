#pragma once

#include "model/model.h"
#include "stats/ansatz.h"

namespace clusterflip {

/// What is known of a critical point without simulating it.
struct CriticalPoint {
    double alphaOverNu = 0;
    bool exact = true;
    /// The leading behaviour of the specific heat.
    Growth heat;
};

/// Empty unless the model is at a continuous transition whose exponents are known.
std::optional<CriticalPoint> criticalPointOf(const Model& model);

} // namespace clusterflip
