#pragma once

#include "stats/ansatz.h"

#include <string>

namespace clusterflip {

struct SizePoint {
    double L = 0;
    Estimate measured; ///< Its error must be positive.
};

/// A weighted least-squares fit to the points from some L on.
struct SizeFit {
    const Ansatz* ansatz = nullptr;
    Growth growth;
    double Lmin = 0;
    double Lmax = 0;
    /// As in Ansatz::parameterNames, and empty if the fit failed.
    std::vector<Estimate> parameters;
    double chi2 = 0;
    int dof = 0;
    /// Empty if it failed, or has no degrees of freedom.
    std::optional<double> level;
    /// Which of those, in words.
    std::string problem;
    bool preferred = false;

    /// Only if it has parameters.
    [[nodiscard]] double operator()(double L) const;
    [[nodiscard]] MaybeEstimate exponent() const;
};

/// The points must be in order of L.
SizeFit fitFrom(double Lmin, const Ansatz& ansatz, std::span<const SizePoint> points,
                Growth growth = {});

} // namespace clusterflip
