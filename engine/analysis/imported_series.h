#pragma once

#include "stats/series_analysis.h"

#include <memory>
#include <string>

namespace clusterflip {

/// Someone's own time series, to be shown beside a study's sizes.
struct ImportedSeries {
    std::string name; ///< Their text.
    int L = 0;
    SeriesAnalysis analysis;
};

using Imports = std::vector<std::shared_ptr<const ImportedSeries>>;

} // namespace clusterflip
