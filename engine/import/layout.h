#pragma once

#include "import/cells.h"

#include <string>

namespace clusterflip {

/// What "1,5" is where nothing else tells.
enum class CommaMeaning { Unknown, Decimal, Separator };
/// Ends the message about a comma that the file does not explain.
inline constexpr std::string_view kCommaFlagHint = " with --comma decimal or --comma separator";

/// How a table lies in a text.
struct TableLayout {
    char separator = kOneColumn;
    /// For each column, whether it holds numbers.
    std::vector<bool> numeric;
    /// The lines above the data that have a name for each column, the likeliest first.
    std::vector<std::vector<std::string>> headers;
    /// Whether the first of those is a line of the table, and not a comment that may be just words.
    bool hasTrueHeader = false;
    std::size_t firstLine = 0;
};

/// In equal steps, as row numbers and times do.
bool countsUp(const std::vector<double>& values);

/// Goes by the last rows, as titles come first. Throws InputError if there are no numbers, or if
/// they can be read in two ways.
TableLayout findLayout(std::string_view text, CommaMeaning comma);

} // namespace clusterflip
