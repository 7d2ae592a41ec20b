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

/// Times an exact, positive factor.
inline Estimate scaled(const Estimate& estimate, double factor) {
    return {estimate.value * factor, estimate.error * factor};
}
inline MaybeEstimate scaled(const MaybeEstimate& estimate, double factor) {
    return estimate ? MaybeEstimate(scaled(*estimate, factor)) : std::nullopt;
}

} // namespace clusterflip
