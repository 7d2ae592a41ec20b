#pragma once

#include "report/results_json.h"
#include "survey/survey.h"

// Studies of one model, each with another algorithm.
namespace clusterflip {

/// "z = 1.71(3) over L = 8–32", or why there is none.
std::string describeSlope(const SizeFit& slope, std::string_view symbol);

std::string comparisonText(const SurveySnapshot& comparison);
Json comparisonJson(const SurveySnapshot& comparison);

} // namespace clusterflip
