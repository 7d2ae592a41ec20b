#include "report/table.h"

#include <algorithm>
#include <cctype>

namespace clusterflip {
namespace {

/// Counts the bytes that begin a UTF-8 character.
std::size_t textWidth(const std::string& text) {
    return std::count_if(text.begin(), text.end(), [](char byte) { return (byte & 0xc0) != 0x80; });
}

std::string csvField(const std::string& text) {
    if (text.find_first_of(",\"\r\n#") == std::string::npos) {
        return text;
    }
    std::string quoted = "\"";
    for (const char character : text) {
        quoted.append(character == '"' ? 2 : 1, character);
    }
    return quoted + '"';
}

template <typename FormatCell>
std::string joinCells(const Table& table, const char* separator, FormatCell format) {
    std::string text;
    const auto addLine = [&](const std::vector<std::string>& cells) {
        for (std::size_t i = 0; i < cells.size(); ++i) {
            text.append(i == 0 ? "" : separator).append(format(i, cells[i]));
        }
        text += '\n';
    };
    addLine(table.columns);
    std::for_each(table.rows.begin(), table.rows.end(), addLine);
    return text;
}

} // namespace

std::string toAlignedText(const Table& table) {
    std::vector<std::size_t> widths;
    for (std::size_t i = 0; i < table.columns.size(); ++i) {
        widths.push_back(textWidth(table.columns[i]));
        for (const auto& row : table.rows) {
            widths[i] = std::max(widths[i], textWidth(row[i]));
        }
    }
    const bool endsInWords =
        !table.rows.empty() &&
        std::islower(static_cast<unsigned char>(table.rows.front().back()[0])) != 0;
    return joinCells(table, "  ", [&](std::size_t i, const std::string& cell) {
        const bool toLeft = endsInWords && i + 1 == widths.size();
        return std::string(toLeft ? 0 : widths[i] - textWidth(cell), ' ') + cell;
    });
}

std::string toCsv(const Table& table, const std::vector<std::string>& notes) {
    std::string text;
    for (std::string note : notes) {
        std::replace_if(
            note.begin(), note.end(), [](char c) { return c == '\n' || c == '\r'; }, ' ');
        text += "# " + note + '\n';
    }
    return text + joinCells(table, ",",
                            [](std::size_t, const std::string& cell) { return csvField(cell); });
}

} // namespace clusterflip
