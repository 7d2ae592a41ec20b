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

void Table::append(const Table& part, const std::string& owner) {
    std::vector<std::size_t> places;
    for (const std::string& column : part.columns) {
        places.push_back(std::find(columns.begin(), columns.end(), column) - columns.begin());
        if (places.back() == columns.size()) {
            columns.push_back(column);
        }
    }
    for (const std::vector<std::string>& cells : part.rows) {
        std::vector<std::string>& row = rows.emplace_back(columns.size());
        for (std::size_t i = 0; i < cells.size(); ++i) {
            row[places[i]] = cells[i];
        }
    }
    for (std::vector<std::string>& row : rows) {
        row.resize(columns.size());
    }
    owners.resize(rows.size(), owner);
}

const std::string* Table::headingOf(std::size_t row) const {
    return namesOwners && (row == 0 || owners[row] != owners[row - 1]) ? &owners[row] : nullptr;
}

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

std::string asComments(const std::vector<std::string>& notes, char mark) {
    std::string text;
    for (std::string note : notes) {
        std::replace_if(
            note.begin(), note.end(), [](char c) { return c == '\n' || c == '\r'; }, ' ');
        text.append({mark, ' '}).append(note).append("\n");
    }
    return text;
}

std::string toCsv(Table table, const std::vector<std::string>& notes) {
    if (table.namesOwners) {
        table.columns.emplace_back("entry");
        for (std::size_t row = 0; const std::string& owner : table.owners) {
            // A spreadsheet would take these for the start of a formula.
            table.rows[row++].push_back((owner.find_first_of("=+-@\t\r") == 0 ? "'" : "") + owner);
        }
    }
    return asComments(notes, '#') + joinCells(table, ",", [](std::size_t, const std::string& cell) {
               return csvField(cell);
           });
}

} // namespace clusterflip
