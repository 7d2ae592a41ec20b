#include "survey/comparison.h"

#include "model/input_error.h"

namespace clusterflip {

CostCurve costCurve(const StudySnapshot& study, Cost cost) {
    CostCurve curve{bySize(study, cost == Cost::Sweeps ? tauInSweeps : secondsPerSample)};
    curve.slope = fitFrom(0, powerLaw(), curve.points.usable);
    return curve;
}

Parameters defaultComparison() {
    Parameters parameters = defaultParameters();
    parameters.sizes = {12, 16, 24, 32, 48};
    return parameters;
}

const Algorithm& defaultSecondAlgorithm(const Recipe& recipe) {
    const Algorithm& local = algorithmNamed("metropolis");
    return recipe.algorithm == &local ? defaultAlgorithm(recipe.model) : local;
}

Parameters withSecondAlgorithm(Parameters parameters, const Algorithm& second) {
    if (parameters.recipe.algorithm == &second) {
        throw InputError("against",
                         "compare two different algorithms, such as " + std::string(second.name) +
                             " and " + std::string(defaultSecondAlgorithm(parameters.recipe).name));
    }
    requireFit(second, parameters.recipe.model, "against");
    requireMemory(2 * bytesNeeded(parameters));
    parameters.recipe.algorithm = &second;
    return parameters;
}

} // namespace clusterflip
