#pragma once

#include <optional>

namespace clusterflip {

/// A finite value and its standard error.
struct Estimate {
    double value = 0;
    double error = 0;

    bool operator==(const Estimate&) const = default;
};

/// Empty where the quantity is undefined or the data cannot give it an error.
using MaybeEstimate = std::optional<Estimate>;

} // namespace clusterflip
