#pragma once

#include "stats/window.h"

namespace clusterflip {

/// Improves on the plain window for these values of ρ. Where ρ is one exponential, a tail replaces
/// the lags that hold mostly noise. Where a slower mode shows, the sum goes on until that has
/// decayed too.
Window bestWindow(const Window& plain, std::span<const double> values, std::int64_t samples);

} // namespace clusterflip
