#include "import/cells.h"

#include <algorithm>
#include <array>
#include <charconv>

namespace clusterflip {
namespace {

bool isSpace(char c) {
    return c == ' ' || c == '\t';
}
bool isDigit(char c) {
    return c >= '0' && c <= '9';
}

std::string_view trimmed(std::string_view text) {
    constexpr std::string_view kNoBreakSpace = "\xc2\xa0";
    while (!text.empty() && (isSpace(text.front()) || text.starts_with(kNoBreakSpace))) {
        text.remove_prefix(isSpace(text.front()) ? 1 : 2);
    }
    while (!text.empty() && (isSpace(text.back()) || text.ends_with(kNoBreakSpace))) {
        text.remove_suffix(isSpace(text.back()) ? 1 : 2);
    }
    return text;
}

/// A spreadsheet's #N/A stands for a value, and must not vanish as a comment.
bool beginsComment(std::string_view text) {
    constexpr std::array kErrors{"#N/A", "#NV", "#DIV/0!", "#VALUE!", "#NUM!", "#REF!", "#NAME?"};
    return text.starts_with('#') &&
           std::none_of(kErrors.begin(), kErrors.end(),
                        [&](const char* error) { return text.starts_with(error); });
}

std::string_view beforeComment(std::string_view line) {
    bool inQuotes = false;
    for (std::size_t i = 0; i < line.size(); ++i) {
        inQuotes ^= line[i] == '"';
        if (line[i] == '#' && !inQuotes && i > 0 && isSpace(line[i - 1]) &&
            beginsComment(line.substr(i))) {
            return trimmed(line.substr(0, i));
        }
    }
    return line;
}

} // namespace

std::optional<TextLine> LineReader::next() {
    while (!rest_.empty()) {
        const auto end =
            std::find_if(rest_.begin(), rest_.end(), [](char c) { return c == '\n' || c == '\r'; });
        const std::string_view line(rest_.begin(), end);
        rest_.remove_prefix(line.size());
        rest_.remove_prefix(rest_.starts_with("\r\n") ? 2 : std::min<std::size_t>(rest_.size(), 1));
        ++number_;
        if (const std::string_view text = trimmed(line); beginsComment(text)) {
            return TextLine{number_, trimmed(text.substr(1)), true};
        }
        // The two quotes are how pandas writes a missing value in a single column.
        if (line == "\"\"" || line.find_first_not_of(" \t,;\"\x1a") != std::string_view::npos) {
            return TextLine{number_, beforeComment(line)};
        }
    }
    return std::nullopt;
}

void splitCells(std::string_view line, char separator, std::vector<Cell>& cells) {
    cells.clear();
    line = separator == kSpaces ? trimmed(line) : line;
    for (std::size_t begin = 0; begin <= line.size();) {
        std::size_t end = begin;
        for (bool inQuotes = false;
             end < line.size() &&
             (inQuotes || (separator == kSpaces ? !isSpace(line[end]) : line[end] != separator));
             ++end) {
            inQuotes ^= line[end] == '"';
        }
        const std::string_view text = trimmed(line.substr(begin, end - begin));
        const bool quoted = text.size() >= 2 && text.starts_with('"') && text.ends_with('"');
        if (separator != kSpaces || !text.empty()) {
            cells.push_back({quoted ? trimmed(text.substr(1, text.size() - 2)) : text});
        }
        begin = end + 1;
    }
}

std::optional<double> readNumber(std::string_view text) {
    constexpr std::string_view kMinus = "−";
    std::array<char, 128> plain;
    std::size_t size = 0;
    if (text.starts_with(kMinus)) {
        plain[size++] = '-';
        text.remove_prefix(kMinus.size());
    } else if (text.starts_with('+') && !text.starts_with("+-")) {
        text.remove_prefix(1);
    }
    if (text.size() + 2 > plain.size() || text.ends_with(',')) {
        return std::nullopt;
    }
    for (std::size_t i = 0; i < text.size(); ++i) {
        // Fortran leaves out the letter before an exponent of three digits.
        if (i > 0 && i + 4 == text.size() && (text[i] == '+' || text[i] == '-') &&
            isDigit(text[i - 1]) && text.find('.') < i) {
            plain[size++] = 'e';
        }
        plain[size++] = text[i] == ',' ? '.' : text[i] == 'D' || text[i] == 'd' ? 'e' : text[i];
    }
    double number = 0;
    const std::from_chars_result result =
        std::from_chars(plain.data(), plain.data() + size, number);
    const std::string_view written(plain.data(), size);
    const bool underflows = result.ec == std::errc::result_out_of_range &&
                            (written.find("e-") != std::string_view::npos ||
                             written.find("E-") != std::string_view::npos);
    return (result.ec == std::errc{} || underflows) && result.ptr == plain.data() + size
               ? std::optional(number)
               : std::nullopt;
}

} // namespace clusterflip
