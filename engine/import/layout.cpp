#include "import/layout.h"

#include "model/input_error.h"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <deque>
#include <map>

namespace clusterflip {
namespace {

constexpr std::array kSeparators{';', '\t', ',', kSpaces};
constexpr std::size_t kMostColumns = 10'000;
using Lines = std::deque<TextLine>;

std::vector<Cell> cellsOf(std::string_view line, char separator) {
    std::vector<Cell> cells;
    splitCells(line, separator, cells);
    return cells;
}

/// How many of a line's characters this separator turns into numbers.
std::size_t explained(std::string_view line, char separator) {
    std::size_t characters = 0;
    for (const Cell& cell : cellsOf(line, separator)) {
        characters += readNumber(cell.text) ? cell.text.size() : 0;
    }
    return characters;
}

/// The later half of the last lines that hold a number.
Lines sampleOf(std::string_view text) {
    constexpr std::size_t kMostLines = 400;
    constexpr std::size_t kLongestLine = 1 << 20;
    Lines lines;
    LineReader reader(text);
    while (const std::optional<TextLine> line = reader.next()) {
        if (line->text.size() > kLongestLine) {
            throw InputError("", fmt::format("line {} is over 1 MiB long; give each sample a line",
                                             line->number));
        }
        if (!line->isComment) {
            lines.push_back(*line);
        }
        if (lines.size() > kMostLines) {
            lines.pop_front();
        }
    }
    std::erase_if(lines, [](const TextLine& line) {
        return std::none_of(kSeparators.begin(), kSeparators.end(),
                            [&](char separator) { return explained(line.text, separator) > 0; });
    });
    if (lines.empty()) {
        throw InputError("", "it has no rows of numbers, or ends in 400 lines without any");
    }
    lines.erase(lines.begin(), lines.begin() + std::ssize(lines) / 2);
    return lines;
}

struct Width {
    std::size_t cells = 0;
    std::size_t rows = 0;
};

Width commonestWidth(const Lines& sample, char separator) {
    std::map<std::size_t, std::size_t> rows;
    Width commonest;
    for (const TextLine& line : sample) {
        const std::size_t cells = cellsOf(line.text, separator).size();
        if (++rows[cells] > commonest.rows ||
            (rows[cells] == commonest.rows && cells > commonest.cells)) {
            commonest = {cells, rows[cells]};
        }
    }
    return commonest;
}

char likeliestSeparator(const Lines& sample) {
    const auto merit = [&](char separator) {
        std::size_t characters = 0;
        for (const TextLine& line : sample) {
            characters += explained(line.text, separator);
        }
        return std::pair(characters, commonestWidth(sample, separator).rows);
    };
    return *std::max_element(kSeparators.begin(), kSeparators.end(),
                             [&](char a, char b) { return merit(a) < merit(b); });
}

/// Where each row is one number with a decimal comma, or just as well two whole numbers.
CommaMeaning meaningOfLoneCommas(std::string_view text, const Lines& sample) {
    std::vector<double> firsts;
    bool looksDecimal = false;
    for (const TextLine& line : sample) {
        const std::vector<Cell> cells = cellsOf(line.text, ',');
        looksDecimal |= cells.size() != 2 || cells[0].text == "-0" ||
                        (cells[1].text.size() > 1 && cells[1].text.starts_with('0')) ||
                        cells[1].text.find_first_of("eEdD") != std::string_view::npos;
        firsts.push_back(readNumber(cells[0].text).value_or(0));
    }
    std::optional<TextLine> above;
    LineReader reader(text);
    std::optional<TextLine> line = reader.next();
    for (; line && (line->isComment || explained(line->text, kOneColumn) == 0);
         line = reader.next()) {
        above = line->isComment ? above : line;
    }
    const std::size_t names = above ? cellsOf(above->text, ',').size() : 0;
    const bool saysDecimal = looksDecimal || names == 1;
    const bool saysSeparator = names == 2 || (!looksDecimal && countsUp(firsts));
    if (saysDecimal != saysSeparator) {
        return saysDecimal ? CommaMeaning::Decimal : CommaMeaning::Separator;
    }
    const TextLine shown = line.value_or(sample.front());
    throw InputError("", fmt::format("line {}: '{}' may be one number or two; add a header line, "
                                     "or say which{}",
                                     shown.number, shown.text.substr(0, 40), kCommaFlagHint));
}

char chooseSeparator(std::string_view text, const Lines& sample, CommaMeaning comma) {
    if (comma == CommaMeaning::Separator) {
        return ',';
    }
    const char separator = likeliestSeparator(sample);
    if (commonestWidth(sample, separator).cells > 1) {
        return separator;
    }
    const bool hasCommas = commonestWidth(sample, ',').cells > 1;
    return hasCommas && comma == CommaMeaning::Unknown &&
                   meaningOfLoneCommas(text, sample) == CommaMeaning::Separator
               ? ','
               : kOneColumn;
}

std::vector<bool> numericColumns(const Lines& sample, char separator) {
    std::vector<std::size_t> numbers(commonestWidth(sample, separator).cells);
    if (numbers.size() > kMostColumns) {
        throw InputError("", fmt::format("line {} has over {} cells; give each sample a line",
                                         sample.back().number, kMostColumns));
    }
    for (const TextLine& line : sample) {
        const std::vector<Cell> cells = cellsOf(line.text, separator);
        for (std::size_t i = 0; i < std::min(cells.size(), numbers.size()); ++i) {
            numbers[i] += readNumber(cells[i].text) ? 1 : 0;
        }
    }
    std::vector<bool> numeric(numbers.size());
    std::transform(numbers.begin(), numbers.end(), numeric.begin(),
                   [&](std::size_t count) { return 2 * count >= sample.size(); });
    return numeric;
}

/// What programs write for a missing value, or a number with a slip in it.
bool standsForAValue(std::string_view text) {
    constexpr std::array kMissing{"NA", "N/A", "n/a", "null", "NULL", "None"};
    const bool isMangled =
        text.find_first_of("0123456789") < 2 && text.find_first_not_of("+-.0123456789") > 1 &&
        text.find('.') != std::string_view::npos && text.find(' ') == std::string_view::npos;
    return isMangled ||
           (text.starts_with("***") && text.find_first_not_of('*') == std::string_view::npos) ||
           (text.starts_with('#') && text.size() > 2) ||
           std::find(kMissing.begin(), kMissing.end(), text) != kMissing.end();
}

enum class Row { Title, Names, Faulty, Whole };

Row kindOf(const std::vector<Cell>& cells, const std::vector<bool>& numeric) {
    std::size_t wanted = 0;
    std::size_t found = 0;
    bool beginsWithNumber = false;
    bool named = true;
    for (std::size_t i = 0; i < numeric.size(); ++i) {
        if (numeric[i]) {
            const std::string_view text = i < cells.size() ? cells[i].text : "";
            const bool isNumber = readNumber(text).has_value();
            beginsWithNumber |= wanted++ == 0 && (isNumber || standsForAValue(text));
            found += isNumber ? 1 : 0;
            named &= !text.empty();
        }
    }
    const bool tooWide =
        std::any_of(cells.begin() + std::min(std::ssize(cells), std::ssize(numeric)), cells.end(),
                    [](const Cell& cell) { return !cell.text.empty(); });
    if (found == 0 && !beginsWithNumber) {
        return named && !tooWide ? Row::Names : Row::Title;
    }
    return found == wanted && !tooWide              ? Row::Whole
           : beginsWithNumber || 2 * found > wanted ? Row::Faulty
                                                    : Row::Title;
}

/// The data begin after the header, or without one at the first line that looks like a row. A
/// faulty first row is thus reported, not skipped as a title.
void findBeginning(std::string_view text, TableLayout& layout) {
    constexpr std::size_t kMostHeaders = 16;

    LineReader reader(text);
    while (const std::optional<TextLine> line = reader.next()) {
        std::vector<Cell> cells = cellsOf(line->text, layout.separator);
        if (line->isComment && kindOf(cells, layout.numeric) != Row::Names) {
            cells = cellsOf(line->text, kSpaces);
        }
        const Row kind = kindOf(cells, layout.numeric);
        if (kind == Row::Names) {
            // A line of the table itself outranks any comment.
            auto& names = *layout.headers.emplace(line->isComment && layout.hasTrueHeader
                                                      ? layout.headers.end()
                                                      : layout.headers.begin(),
                                                  layout.numeric.size());
            for (std::size_t i = 0; i < std::min(names.size(), cells.size()); ++i) {
                names[i] = cells[i].text;
            }
            layout.headers.resize(std::min(layout.headers.size(), kMostHeaders));
            layout.hasTrueHeader |= !line->isComment;
            layout.firstLine = line->isComment ? layout.firstLine : 0;
        } else if (!line->isComment && kind != Row::Title && layout.firstLine == 0) {
            layout.firstLine = line->number;
        }
        if (kind == Row::Whole && !line->isComment) {
            return;
        }
    }
}

} // namespace

bool countsUp(const std::vector<double>& values) {
    return values.size() > 2 &&
           std::adjacent_find(values.begin(), values.end(),
                              [step = values[1] - values[0]](double a, double b) {
                                  return !(std::abs(b - a - step) < 1e-3 * step);
                              }) == values.end();
}

TableLayout findLayout(std::string_view text, CommaMeaning comma) {
    const Lines sample = sampleOf(text);
    TableLayout layout{chooseSeparator(text, sample, comma)};
    layout.numeric = numericColumns(sample, layout.separator);
    findBeginning(text, layout);
    if (layout.firstLine == 0) {
        throw InputError(
            "", fmt::format("line {}: no column here holds mostly numbers", sample.front().number));
    }
    return layout;
}

} // namespace clusterflip
