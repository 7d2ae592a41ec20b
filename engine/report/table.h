#pragma once

#include <string>
#include <vector>

namespace clusterflip {

/// Cells that are already text.
struct Table {
    std::vector<std::string> columns;
    std::vector<std::vector<std::string>> rows;
    /// The entry that each row is of, which may be the user's text, and whether the table says so.
    std::vector<std::string> owners;
    bool namesOwners = false;

    /// Adds the rows of one entry. Cells go under the column of their name, which is added if need
    /// be.
    void append(const Table& part, const std::string& owner);
    /// The owner, if this is the first of its rows.
    [[nodiscard]] const std::string* headingOf(std::size_t row) const;
};

/// Columns lined up for a terminal: to the right, except a last column of words.
std::string toAlignedText(const Table& table);

/// A line for each, after the mark.
std::string asComments(const std::vector<std::string>& notes, char mark);

/// Comma-separated, after the notes as lines that begin with '#'. Any owners are in a last column,
/// `entry`.
std::string toCsv(Table table, const std::vector<std::string>& notes);

} // namespace clusterflip
