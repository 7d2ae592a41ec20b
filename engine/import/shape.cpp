#include "import/shape.h"

#include "import/doubt.h"
#include "model/input_error.h"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <map>

namespace clusterflip {
namespace {

/// Whether the text is a number with a typing error in it, such as 1.O5.
bool isMangled(std::string_view text) {
    const std::size_t digit = text.find_first_not_of("+-.");
    return digit < 3 && text[digit] >= '0' && text[digit] <= '9' &&
           text.find(' ') == std::string_view::npos;
}

/// Fortran joins two numbers that fill their fields: 1-1.303.
bool isTwoNumbers(std::string_view text) {
    const std::size_t sign = text.find('-', 1);
    return sign != std::string_view::npos && text.find('.', sign) != std::string_view::npos &&
           readNumber(text.substr(0, sign)) && readNumber(text.substr(sign));
}

/// How well a separator does: the width of the lines in which it finds most numbers, and how many
/// characters it turns into numbers.
struct Merit {
    std::size_t characters = 0;
    std::size_t rows = 0;
    std::size_t width = 0;
};

Merit meritOf(const LineList& sample, char separator) {
    std::map<std::size_t, Merit> byWidth;
    std::size_t characters = 0;
    for (const TextLine* line : sample) {
        const Cells cells = cellsOf(line->text, separator);
        Merit& merit = byWidth[cells.size()];
        merit.width = cells.size();
        ++merit.rows;
        for (const std::string_view cell : cells) {
            const std::size_t explained = isNumeric(cell) ? cell.size() : 0;
            merit.characters += explained;
            characters += explained;
        }
    }
    Merit best;
    for (const auto& [width, merit] : byWidth) {
        best = merit.characters * merit.rows >= best.characters * best.rows ? merit : best;
    }
    best.characters = characters;
    return best;
}

/// Decides a table in which each row may be one number with a decimal comma, or two whole numbers.
/// Throws UnsettledDoubt if nothing tells which.
CommaMeaning meaningOfLoneCommas(const LineList& sample, const TextLine* header) {
    std::vector<double> firsts;
    bool looksDecimal = false;
    for (const TextLine* line : sample) {
        const Cells cells = cellsOf(line->text, ',');
        if (readNumber(trimmed(line->text)) || (cells.size() == 2 && readNumber(cells[1]))) {
            // A last line may have lost its comma.
            looksDecimal |= cells.size() != 2
                                ? !line->lacksEnd
                                : cells[0] == "-0" ||
                                      (cells[1].size() > 1 && cells[1].starts_with('0')) ||
                                      cells[1].find_first_of("eEdD") != std::string_view::npos;
            firsts.push_back(readNumber(cells[0]).value_or(0));
        }
    }
    const std::size_t names = header != nullptr ? cellsOf(header->text, ',').size() : 0;
    const bool counts = countingStep(firsts) > 0 &&
                        std::adjacent_find(firsts.begin(), firsts.end()) == firsts.end();
    const bool saysDecimal = looksDecimal || names == 1;
    const bool saysSeparator = names == 2 || (!looksDecimal && counts);
    if (saysDecimal == saysSeparator) {
        throw UnsettledDoubt(
            {Doubt::Kind::ColumnChosen,
             sample.front()->number,
             fmt::format("'{}' may be one number or two, and no header line tells which",
                         excerpt(sample.front()->text)),
             {{Remedy::Choice::Comma, "reads it as one", "decimal"},
              {Remedy::Choice::Comma, "reads it as two", "separator"}}});
    }
    return saysDecimal ? CommaMeaning::Decimal : CommaMeaning::Separator;
}

char chooseSeparator(const LineList& sample, const TextLine* header, CommaMeaning comma) {
    if (comma == CommaMeaning::Separator) {
        return ',';
    }
    char likeliest = kSeparators.front();
    Merit best;
    for (const char separator : kSeparators) {
        if (const Merit merit = meritOf(sample, separator);
            std::pair(merit.characters, merit.rows) > std::pair(best.characters, best.rows)) {
            best = merit;
            likeliest = separator;
        }
    }
    if (best.width > 1) {
        return likeliest;
    }
    return comma == CommaMeaning::Unknown && meritOf(sample, ',').width > 1 &&
                   meaningOfLoneCommas(sample, header) == CommaMeaning::Separator
               ? ','
               : kOneColumn;
}

} // namespace

std::vector<std::size_t> TableShape::numericColumns() const {
    std::vector<std::size_t> columns;
    for (std::size_t column = 0; column < width(); ++column) {
        if (numeric[column]) {
            columns.push_back(column);
        }
    }
    return columns;
}

void TableShape::split(std::string_view line, Cells& cells) const {
    splitCells(line, separator, cells);
    while (cells.size() > width() && cells.back().empty()) {
        cells.pop_back();
    }
}

TableShape::Match TableShape::match(const Cells& cells) const {
    const auto isValue = [](std::string_view cell) {
        return isNumeric(cell) || marksNoValue(cell);
    };
    const std::size_t first = std::find(numeric.begin(), numeric.end(), true) - numeric.begin();
    if (first >= cells.size()) {
        return Match::Words;
    }
    // The line's first number tells a row from a title, which may have numbers further on.
    const bool isRow = isValue(cells[first]) ||
                       ((cells[first].empty() || isMangled(cells[first])) &&
                        (cells.size() == 1 || std::any_of(cells.begin(), cells.end(), isValue)));
    return !isRow ? Match::Words : cells.size() == width() ? Match::Row : Match::OtherWidth;
}

bool holdsValue(std::string_view line) {
    line = trimmed(line);
    // Most lines begin with a number, so that is tried first.
    if (readNumber(line.substr(0, line.find_first_of(" \t,;"))) || line == "\"\"" ||
        isMangled(line)) {
        return true;
    }
    return std::any_of(kSeparators.begin(), kSeparators.end(), [&](char separator) {
        const Cells cells = cellsOf(line, separator);
        return std::any_of(cells.begin(), cells.end(), isNumeric) ||
               std::all_of(cells.begin(), cells.end(), marksNoValue);
    });
}

TableShape findShape(std::span<const TextLine* const> lines, const TextLine* header,
                     CommaMeaning comma) {
    // The sample is taken from the middle, as titles come first and totals last.
    const std::size_t count = std::min<std::size_t>(lines.size(), 400);
    const std::span middle = lines.subspan((lines.size() - count) / 2, count);
    const LineList sample(middle.begin(), middle.end());
    const char separator = chooseSeparator(sample, header, comma);
    const Merit merit = meritOf(sample, separator);
    if (merit.width > kMostColumns) {
        throw InputError("", fmt::format("line {} has over {} cells; give each sample a line",
                                         sample.back()->number, kMostColumns));
    }
    std::vector<std::size_t> values(merit.width);
    std::vector<std::size_t> words(merit.width);
    for (const TextLine* line : sample) {
        const Cells cells = cellsOf(line->text, separator);
        for (std::size_t i = 0; i < cells.size() && cells.size() == merit.width; ++i) {
            ++(isNumeric(cells[i]) || marksNoValue(cells[i]) ? values : words)[i];
            if (isTwoNumbers(cells[i]) && 2 * words[i] > merit.rows) {
                throw InputError(
                    "", fmt::format(
                            "line {}: '{}' is two numbers that touch; write them in wider fields",
                            line->number, excerpt(cells[i])));
            }
            words[i] -= cells[i].empty() ? 1 : 0;
        }
    }
    TableShape shape{separator, std::vector<bool>(merit.width)};
    for (std::size_t i = 0; i < merit.width; ++i) {
        shape.numeric[i] = values[i] > 0 && values[i] >= words[i];
    }
    return shape;
}

bool isOneStep(double difference, double step) {
    return std::abs(difference - step) <= (step < 1 ? 0.55 : 0.1) * step;
}

double countingStep(std::span<const double> values) {
    std::vector<double> changes;
    for (std::size_t i = 1; i < values.size(); ++i) {
        if (const double change = values[i] - values[i - 1]; change != 0 && std::isfinite(change)) {
            changes.push_back(change);
        }
    }
    if (changes.size() < 2) {
        return 0;
    }
    const auto middle = changes.begin() + std::ssize(changes) / 2;
    std::nth_element(changes.begin(), middle, changes.end());
    const auto even = std::count_if(changes.begin(), changes.end(),
                                    [&](double change) { return isOneStep(change, *middle); });
    return 3 * even > 2 * std::ssize(changes) ? *middle : 0;
}

} // namespace clusterflip
