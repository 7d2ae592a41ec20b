#pragma once

#include "import/table_file.h"

// What the column of steps says about the order of the rows.
namespace clusterflip {

struct StepColumn {
    std::size_t column = 0;
    double step = 0; ///< The usual one.
};

/// One that counts up, or else one that is named for steps or time and rises.
std::optional<StepColumn> findSteps(const TextTable& table);

/// A part for each chain, and for each time that the steps start again.
std::vector<TextTable> splitIntoSeries(const TextTable& table);

/// Leaves out rows that a restart wrote again and ends that break the count, and warns of those and
/// of any other place where two rows may not follow each other.
void putInOrder(TableReading& reading);

} // namespace clusterflip
