#pragma once

#include "stats/estimate.h"

#include <string>

namespace clusterflip {

/// 4.90(5) for 4.90 ± 0.05, and a dash for no estimate. The error has two digits if it begins with
/// a 1, otherwise one.
std::string formatEstimate(const MaybeEstimate& estimate);

/// A rough count in two or three digits: 950, 12k, 3.4M.
std::string formatRoughly(double count);

/// "40 s", "3 minutes", "2 hours", "5 days"
std::string formatDuration(double seconds);

} // namespace clusterflip
