#pragma once

#include "figure/study_figure.h"
#include "measure/chain_trace.h"

#include <algorithm>
#include <limits>

// What the traces, the relaxation and the histograms share.
namespace clusterflip {

namespace setting {
extern const Setting<std::optional<int>> kTraceL;
extern const Setting<Traced> kTraceOf;
} // namespace setting

/// The least and the greatest of some values.
struct ValueRange {
    double low = std::numeric_limits<double>::infinity();
    double high = -low;

    void include(double value) {
        low = std::min(low, value);
        high = std::max(high, value);
    }
    [[nodiscard]] bool empty() const { return low > high; }
};

inline constexpr const char* kEnergyLabel = "energy per site";

/// The value of --trace-of, which also names a CSV column.
std::string nameOf(Traced traced);

/// Converts the run's 𝓔/V to the chosen units if all of `runs` have them, and else to the paper's.
Affine energyIn(const FigureInputs& in, const Run& run, std::span<const Run> runs);

/// The label of an axis for the size of this model's order parameter.
QString orderSizeLabel(const Model& model);
/// The label of an axis for the m of OrderGauge in all these runs.
QString orderLabel(std::span<const Run> runs);
/// The axis for the m of OrderGauge. The axis is fixed, so that the phases can be compared.
FigureAxis orderAxis(std::span<const Run> runs);

/// What a figure says of a run whose file is of format 1, 2 or 3.
inline constexpr const char* kOrderNotStored =
    "This run's file is from a version that did not record m. Make the run longer to record it.";

} // namespace clusterflip
