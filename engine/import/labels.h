#pragma once

#include "import/table_file.h"

// Columns that say whose each row is: of which chain, temperature or quantity.
namespace clusterflip {

/// A part for each label. With `stepsGoOn`, only a column named for chains or runs splits it.
std::vector<TextTable> splitByLabels(const TextTable& table, bool stepsGoOn);

/// Warns where a parameter or a word changes for good, as between two runs.
void warnOfChangedLabels(TableReading& reading);

} // namespace clusterflip
