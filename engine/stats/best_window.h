#pragma once

#include "stats/window.h"

namespace clusterflip {

/// Improves on the plain window of findWindow. Where ρ is one exponential, a tail replaces the lags
/// that hold mostly noise. Where a slower mode shows, the sum goes on until that has decayed too.
Window bestWindow(const Window& plain, std::span<const double> rho, std::int64_t samples);

} // namespace clusterflip
