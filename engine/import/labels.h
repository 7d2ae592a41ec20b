#pragma once

#include "import/table_file.h"

// Columns that say whose each row is: of which chain, temperature or quantity.
namespace clusterflip {

/// A part for each label. The column of steps is none. With `stepsGoOn`, only a column named for
/// chains or runs splits it.
std::vector<TextTable> splitByLabels(const TextTable& table, std::optional<std::size_t> steps,
                                     bool stepsGoOn);

/// Warns where a parameter or a word changes for good, as between two runs.
void warnOfChangedLabels(TableReading& reading);

} // namespace clusterflip
