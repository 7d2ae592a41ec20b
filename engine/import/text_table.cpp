#include "import/text_table.h"

#include "import/decoding.h"
#include "model/input_error.h"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cerrno>
#include <cmath>
#include <fstream>
#include <span>

namespace clusterflip {
namespace {

/// The letters of ASCII and of Western Europe.
std::string inLowerCase(std::string_view text) {
    std::string lower(text);
    for (std::size_t i = 0; i < lower.size(); ++i) {
        const auto byte = static_cast<unsigned char>(text[i]);
        const bool isAccented = i > 0 && text[i - 1] == '\xc3' && byte >= 0x80 && byte <= 0x9e;
        lower[i] =
            static_cast<char>(isAccented || (byte >= 'A' && byte <= 'Z') ? byte + 0x20 : byte);
    }
    return lower;
}

/// Short, and with nothing that a terminal would act on.
std::string excerpt(std::string_view text) {
    std::size_t length = std::min<std::size_t>(text.size(), 40);
    while (length > 0 && length < text.size() && (text[length] & 0xc0) == 0x80) {
        --length;
    }
    std::string shown(text.substr(0, length));
    std::replace_if(
        shown.begin(), shown.end(), [](char c) { return (c & 0xe0) == 0; }, ' ');
    return length < text.size() ? shown + "…" : shown;
}

} // namespace

TextTable::TextTable(std::string bytes, CommaMeaning comma)
    : text_(decodeText(std::move(bytes))), layout_(findLayout(text_, comma)) {}

TextTable TextTable::fromFile(const std::filesystem::path& path, CommaMeaning comma) {
    // A pipe has no size to ask for.
    std::error_code unknown;
    const std::uintmax_t size = std::filesystem::file_size(path, unknown);
    std::string bytes;
    std::ifstream file(path, std::ios::binary);
    for (std::array<char, 1 << 16> buffer; file;) {
        if (std::max<std::uintmax_t>(unknown ? 0 : size, bytes.size()) > kLargestTableBytes) {
            throw InputError("", "it is larger than the limit of 2 GiB");
        }
        bytes.reserve(std::max<std::uintmax_t>(unknown ? 0 : size, bytes.capacity()));
        bytes.append(buffer.data(), file.read(buffer.data(), buffer.size()).gcount());
    }
    if (!file.eof()) {
        throw InputError("", "cannot read it: " + std::generic_category().message(errno));
    }
    return {std::move(bytes), comma};
}

std::vector<std::size_t> TextTable::numericColumns() const {
    std::vector<std::size_t> columns;
    for (std::size_t column = 0; column < layout_.numeric.size(); ++column) {
        if (layout_.numeric[column]) {
            columns.push_back(column);
        }
    }
    return columns;
}

std::string TextTable::nameOf(std::size_t column) const {
    return hasNames() ? excerpt(layout_.headers.front()[column])
                      : fmt::format("column {}", column + 1);
}

std::string TextTable::listColumns() const {
    std::vector<std::string> parts;
    for (const std::size_t column : numericColumns()) {
        parts.push_back(fmt::to_string(column + 1) +
                        (hasNames() ? " (" + nameOf(column) + ")" : ""));
    }
    return fmt::to_string(fmt::join(parts, ", "));
}

std::optional<std::size_t> TextTable::columnNamed(std::string_view name, Names among) const {
    const auto matches = [&](const std::string& heading) {
        return inLowerCase(heading) == inLowerCase(name);
    };
    const std::size_t lines = among == Names::OfAnyLine ? layout_.headers.size()
                              : layout_.hasTrueHeader   ? 1
                                                        : 0;
    for (const std::vector<std::string>& names : std::span(layout_.headers).first(lines)) {
        if (std::count_if(names.begin(), names.end(), matches) > 1) {
            throw InputError(
                "", fmt::format("several columns are named '{}': {}", name, listColumns()));
        }
        if (const auto found = std::find_if(names.begin(), names.end(), matches);
            found != names.end()) {
            return found - names.begin();
        }
    }
    return std::nullopt;
}

template <typename Visit>
void TextTable::forEachRow(Visit visit) const {
    LineReader reader(text_);
    while (const std::optional<TextLine> line = reader.next()) {
        if (!line->isComment && line->number >= layout_.firstLine) {
            visit(*line);
        }
    }
}

std::vector<double> TextTable::numbers(std::size_t column) const {
    const std::size_t width = layout_.numeric.size();
    if (column >= width) {
        throw InputError("column", fmt::format("there is no column {}; those with numbers are {}",
                                               column + 1, listColumns()));
    }
    std::vector<double> values;
    std::vector<Cell> cells;
    std::optional<char> decimalMark;
    forEachRow([&](const TextLine& line) {
        const auto refuse = [&](const std::string& why) {
            throw InputError("", fmt::format("line {}: {}", line.number, why));
        };
        splitCells(line.text, layout_.separator, cells);
        while (cells.size() > width && cells.back().text.empty()) {
            cells.pop_back();
        }
        if (cells.size() != width) {
            refuse(fmt::format("'{}' has {} cell{}, and the other rows have {}", excerpt(line.text),
                               cells.size(), cells.size() == 1 ? "" : "s", width));
        }
        for (std::size_t other = 0; values.empty() && !layout_.hasTrueHeader && other < width;
             ++other) {
            if (const std::string_view name = cells[other].text;
                other != column && layout_.numeric[other] && !name.empty() && !readNumber(name)) {
                refuse(fmt::format("'{}' is not a number; if this is a header, put # before it",
                                   excerpt(name)));
            }
        }
        const std::string_view text = cells[column].text;
        const std::optional<double> number = readNumber(text);
        if (!number || !std::isfinite(*number)) {
            refuse(text.empty() ? fmt::format("{} is missing", nameOf(column))
                                : fmt::format("'{}' is not a finite number", excerpt(text)));
        }
        if (const std::size_t mark = text.find_first_of(".,"); mark != std::string_view::npos) {
            if (decimalMark.value_or(text[mark]) != text[mark]) {
                refuse(fmt::format("'{}' has another decimal mark than the rows above", text));
            }
            decimalMark = text[mark];
        }
        values.push_back(*number);
    });
    return values;
}

std::size_t TextTable::lineOf(std::size_t row) const {
    std::size_t number = 0;
    std::size_t seen = 0;
    forEachRow([&](const TextLine& line) { number = seen++ == row ? line.number : number; });
    return number;
}

} // namespace clusterflip
