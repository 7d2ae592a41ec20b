#pragma once

#include <string>
#include <vector>

namespace clusterflip {

/// Cells that are already text.
struct Table {
    std::vector<std::string> columns;
    std::vector<std::vector<std::string>> rows;
};

/// Columns lined up for a terminal: to the right, except a last column of words.
std::string toAlignedText(const Table& table);

/// Comma-separated, after the notes as lines that begin with '#'.
std::string toCsv(const Table& table, const std::vector<std::string>& notes);

} // namespace clusterflip
