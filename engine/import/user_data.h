#pragma once

#include "import/text_table.h"
#include "stats/size_fit.h"

// Finding a time series, or values against L, in someone's table. Both throw InputError.
namespace clusterflip {

/// By name, or by number from 1. If none is asked for: the only column of numbers, the one named
/// energy, or the second of two if the first just counts up. Empty if that leaves a choice.
std::optional<std::size_t> seriesColumn(const TextTable& table,
                                        const std::optional<std::string>& asked);

/// From the columns named L, value and error, or else from three columns in that order. Sorted by
/// L.
std::vector<SizePoint> sizePoints(const TextTable& table);

} // namespace clusterflip
