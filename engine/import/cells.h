#pragma once

#include <optional>
#include <string_view>
#include <vector>

// The lines, cells and numbers of a table in a text.
namespace clusterflip {

struct TextLine {
    std::size_t number = 0; ///< From 1.
    std::string_view text;  ///< Without the # of a comment, or any comment at its end.
    bool isComment = false;
};

/// The lines of a text that are not blank, whatever ends them. One with only separators is blank.
class LineReader {
public:
    explicit LineReader(std::string_view text) : rest_(text) {}

    std::optional<TextLine> next();

private:
    std::string_view rest_;
    std::size_t number_ = 0;
};

struct Cell {
    std::string_view text; ///< Without quotes, or the space around it.
};

/// As separators: any run of spaces and tabs, and none at all.
inline constexpr char kSpaces = ' ';
inline constexpr char kOneColumn = '\n';

void splitCells(std::string_view line, char separator, std::vector<Cell>& cells);

/// With a decimal point or comma, and an exponent after E or Fortran's D. It may be NaN or
/// infinite.
std::optional<double> readNumber(std::string_view text);

} // namespace clusterflip
