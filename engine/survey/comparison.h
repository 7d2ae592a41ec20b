#pragma once

#include "analysis/by_size.h"

// Two algorithms on one model.
namespace clusterflip {

/// How to count what an independent sample costs.
enum class Cost { Sweeps, Seconds };

/// The cost against L, and the power law through all of its usable sizes.
struct CostCurve {
    BySize points;
    SizeFit slope;
};

CostCurve costCurve(const StudySnapshot& study, Cost cost);

/// The default parameters, at sizes within reach of a local algorithm.
Parameters defaultComparison();

/// Metropolis, or against that the model's default.
const Algorithm& defaultSecondAlgorithm(const Recipe& recipe);

/// The same study with another algorithm. Throws InputError for the setting `against` unless that
/// is another, and fits the model.
Parameters withSecondAlgorithm(Parameters parameters, const Algorithm& second);

} // namespace clusterflip
