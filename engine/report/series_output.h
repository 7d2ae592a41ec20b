#pragma once

#include "report/results_json.h"

// The analysis of someone's own time series, with time in samples.
namespace clusterflip {

std::string seriesText(const SeriesAnalysis& series);
Json toJson(const SeriesAnalysis& series);

} // namespace clusterflip
