#pragma once

#include "report/results_json.h"
#include "survey/findings.h"

namespace clusterflip {

/// Our results beside the paper's, and then the sizes behind them.
std::string reproductionText(const SurveySnapshot& reproduction);
Json reproductionJson(const SurveySnapshot& reproduction);

} // namespace clusterflip
