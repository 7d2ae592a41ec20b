#include "import/text_table.h"

#include "model/input_error.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <cmath>
#include <limits>
#include <unordered_map>

namespace clusterflip {
namespace {

/// The columns of this name: as it is spelt or, failing that, in any case and with any unit.
std::vector<std::size_t> columnsNamed(const Heading& heading, std::string_view name) {
    std::vector<std::size_t> exact;
    std::vector<std::size_t> loose;
    const std::string plain = plainName(name);
    // In Stan's "theta[2]" the brackets hold no unit.
    const bool hasBrackets = name.find_first_of("([") != std::string_view::npos;
    for (std::size_t column = 0; const std::string& other : heading.names) {
        if (other == name) {
            exact.push_back(column);
        } else if (plainName(other) == plain &&
                   (!hasBrackets || other.ends_with(name.substr(name.find_first_of("(["))))) {
            loose.push_back(column);
        }
        ++column;
    }
    return exact.empty() ? loose : exact;
}

bool groupsThousands(const TextTable& table, std::size_t column) {
    return column < table.layout->groupsThousands.size() && table.layout->groupsThousands[column];
}

std::optional<double> readIn(const TextTable& table, std::size_t column, std::string_view text) {
    if (!groupsThousands(table, column)) {
        return readNumber(text);
    }
    std::string digits(text);
    std::erase_if(digits, [](char each) { return each == ',' || each == '.'; });
    return readNumber(digits);
}

std::span<const double> arrayRow(const TextTable& table, std::size_t row) {
    const std::size_t width = table.shape().width();
    return std::span(table.layout->array).subspan((table.rows[row]->number - 1) * width, width);
}

/// Reads each cell of a column with `read`, which returns nothing for a cell that is not what is
/// `wanted`.
template <typename Read>
auto readColumn(const TextTable& table, std::size_t column, std::string_view wanted, Read read) {
    std::vector<typename decltype(read(""))::value_type> values;
    values.reserve(table.rows.size());
    Cells cells;
    std::optional<char> decimalMark;
    for (const TextLine* row : table.rows) {
        const auto refuse = [&](const std::string& why) {
            throw InputError("", fmt::format("line {}: {}", row->number, why));
        };
        table.shape().split(row->text, cells);
        if (cells.size() != table.shape().width()) {
            refuse(fmt::format("'{}' has {} cell{}, and the other rows have {}", excerpt(row->text),
                               cells.size(), cells.size() == 1 ? "" : "s", table.shape().width()));
        }
        const std::string_view text = cells[column];
        const auto value = read(text);
        if (!value) {
            refuse(text.empty() ? fmt::format("column {} is empty", table.describeColumn(column))
                                : fmt::format("'{}' is not {}", excerpt(text), wanted));
        }
        if (const std::size_t mark = text.find_first_of(".,"); mark != std::string_view::npos) {
            if (decimalMark.value_or(text[mark]) != text[mark]) {
                refuse(fmt::format("'{}' has a different decimal mark from the rows above",
                                   excerpt(text)));
            }
            decimalMark = text[mark];
        }
        values.push_back(*value);
    }
    return values;
}

} // namespace

bool TextTable::hasNames() const {
    return !layout->headings.empty() && layout->headings.front().trust > Trust::Doubtful;
}

std::string_view TextTable::nameOf(std::size_t column) const {
    return hasNames() ? layout->headings.front().names[column] : std::string_view();
}

std::string TextTable::describeColumn(std::size_t column) const {
    return nameOf(column).empty() ? fmt::to_string(column + 1)
                                  : fmt::format("{} ({})", column + 1, excerpt(nameOf(column)));
}

std::string TextTable::listColumns() const {
    constexpr std::size_t kMostListed = 40;
    std::vector<std::string> parts;
    for (const std::size_t column : shape().numericColumns()) {
        if (parts.size() <= kMostListed) {
            parts.push_back(parts.size() < kMostListed ? describeColumn(column) : "…");
        }
    }
    return fmt::to_string(fmt::join(parts, ", "));
}

std::string TextTable::describe() const {
    return fmt::format("{}{}lines {}–{}", label, label.empty() ? "" : ", ", rows.front()->number,
                       rows.back()->number);
}

std::optional<std::size_t> TextTable::columnCalled(std::span<const std::string_view> names) const {
    std::vector<std::string> plain;
    for (std::size_t column = 0; column < shape().width(); ++column) {
        plain.push_back(plainName(nameOf(column)));
    }
    const auto found = std::find_first_of(names.begin(), names.end(), plain.begin(), plain.end());
    return found == names.end()
               ? std::nullopt
               : std::optional<std::size_t>(std::find(plain.begin(), plain.end(), *found) -
                                            plain.begin());
}

std::size_t TextTable::columnAskedFor(std::string_view asked, const std::string& setting,
                                      Doubts& doubts) const {
    const auto refuse = [&](const std::string& why) {
        const std::string list = listColumns();
        return InputError(
            setting,
            fmt::format("{}; those with numbers are {}{}", why, list,
                        list.find(kLostCharacter) == std::string::npos
                            ? ""
                            : "; to keep every letter of the names, save the file as UTF-8"));
    };
    const auto choice = setting == "column" ? Remedy::Choice::OneColumn : Remedy::Choice::Columns;
    if (const double number = readNumber(asked).value_or(0);
        number >= 1 && number <= static_cast<double>(shape().width()) &&
        number == std::floor(number)) {
        const auto column = static_cast<std::size_t>(number) - 1;
        if (const auto named = hasNames() ? columnsNamed(layout->headings.front(), asked)
                                          : std::vector<std::size_t>();
            named.size() == 1 && named.front() != column) {
            doubts.add(
                {Doubt::Kind::ColumnChosen,
                 rows.front()->number - 1,
                 fmt::format("column {1} is named '{0}', but a number is taken as a position, so "
                             "column {0} is read",
                             column + 1, named.front() + 1),
                 {{choice, "reads the column of that name", std::to_string(named.front() + 1)}}});
        }
        return column;
    }
    const Heading* source = nullptr;
    std::size_t column = 0;
    for (const Heading& heading : layout->headings) {
        const std::vector<std::size_t> found = columnsNamed(heading, asked);
        if (found.empty() || (source != nullptr && heading.trust < source->trust)) {
            continue;
        }
        if (found.size() > 1 || (source != nullptr && found.front() != column)) {
            throw refuse(
                fmt::format("several columns may be '{}', so give a number", excerpt(asked)));
        }
        column = found.front();
        source = source != nullptr ? source : &heading;
    }
    if (source == nullptr) {
        throw refuse(fmt::format("there is no column '{}'", excerpt(asked)));
    }
    if (source->trust < std::max(layout->headings.front().trust, Trust::Likely)) {
        doubts.add(
            {Doubt::Kind::ColumnChosen,
             source->line->number,
             fmt::format(
                 "'{}' may be a title, but is read as the header, which makes '{}' column {}",
                 excerpt(source->line->text), excerpt(asked), column + 1),
             {{choice, "with a number chooses the column by its position"}}});
    }
    return column;
}

void TextTable::findThousands() {
    struct Marks {
        char grouping = 0;   ///< The mark of cells that may group thousands.
        bool cannot = false; ///< Whether some cell rules out groups of thousands.
        std::size_t wholeNumbers = 0;
        bool repeats = false; ///< Whether a cell has two groups or more.
    };
    std::vector<Marks> columns(shape().width());
    std::string decimalMarks;
    Cells cells;
    constexpr std::size_t kMostRows = 3000;
    for (std::size_t row = 0; row < rows.size();
         row += row < kMostRows ? 1 : rows.size() / kMostRows) {
        shape().split(rows[row]->text, cells);
        for (std::size_t column = 0; cells.size() == columns.size() && column < cells.size();
             ++column) {
            const std::string_view text = cells[column];
            const std::size_t mark = text.find_first_of(".,");
            if (Marks& marks = columns[column]; mayGroupThousands(text)) {
                marks.grouping = text[mark];
                marks.repeats |= mark != text.find_last_of(".,");
            } else if (mark == std::string_view::npos) {
                const bool isSmall = std::abs(readNumber(text).value_or(0)) < 1000;
                marks.wholeNumbers += isSmall ? 1 : 0;
                marks.cannot |= !isSmall;
            } else if (isNumeric(text)) {
                marks.cannot = true;
                decimalMarks +=
                    decimalMarks.find(text[mark]) == std::string::npos ? text.substr(mark, 1) : "";
            }
        }
    }
    layout->groupsThousands.clear();
    for (const Marks& marks : columns) {
        // Other cells show which the decimal mark is. Failing that, whole numbers rule out a
        // decimal comma.
        const bool isShown =
            marks.repeats ||
            (decimalMarks.empty() ? marks.grouping == ',' && marks.wholeNumbers > 1
                                  : decimalMarks.find(marks.grouping) == std::string::npos);
        layout->groupsThousands.push_back(marks.grouping != 0 && !marks.cannot && isShown);
    }
}

std::string TextTable::cell(std::size_t row, std::size_t column) const {
    if (!layout->array.empty()) {
        return fmt::to_string(arrayRow(*this, row)[column]);
    }
    Cells cells;
    shape().split(rows[row]->text, cells);
    return std::string(cells.size() == shape().width() ? cells[column] : "");
}

std::string TextTable::rowText(std::size_t row) const {
    return layout->array.empty() ? std::string(rows[row]->text)
                                 : fmt::to_string(fmt::join(arrayRow(*this, row), " "));
}

std::vector<double> TextTable::peekColumn(std::size_t column, std::size_t most) const {
    constexpr double kNone = std::numeric_limits<double>::quiet_NaN();
    std::vector<double> values(std::min(most, rows.size()));
    Cells cells;
    for (std::size_t row = 0; row < values.size(); ++row) {
        if (!layout->array.empty()) {
            values[row] = arrayRow(*this, row)[column];
            continue;
        }
        // Steps mostly come first, and are looked at often, so the rest of the row is left unsplit.
        if (const std::string_view text = trimmed(rows[row]->text);
            column == 0 && !groupsThousands(*this, 0) && shape().separator != '\t') {
            const std::size_t end = text.find_first_of(
                shape().separator == kSpaces ? std::string_view(" \t")
                                             : std::string_view(&shape().separator, 1));
            if (const std::optional<double> number = readNumber(text.substr(0, end))) {
                values[row] = *number;
                continue;
            }
        }
        shape().split(rows[row]->text, cells);
        values[row] = cells.size() == shape().width()
                          ? readIn(*this, column, cells[column]).value_or(kNone)
                          : kNone;
    }
    return values;
}

std::vector<double> TextTable::numbers(std::size_t column) const {
    if (!layout->array.empty()) {
        std::vector<double> values = peekColumn(column);
        if (const auto bad =
                std::ranges::find_if(values, [](double x) { return !std::isfinite(x); });
            bad != values.end()) {
            throw InputError("", fmt::format("line {}: '{}' is not a finite number",
                                             rows[bad - values.begin()]->number, *bad));
        }
        return values;
    }
    return readColumn(*this, column, "a finite number", [&](std::string_view text) {
        const std::optional<double> number = readIn(*this, column, text);
        return number && std::isfinite(*number) ? number : std::nullopt;
    });
}

std::vector<Estimate> TextTable::estimates(std::size_t column) const {
    return readColumn(
        *this, column, "a value with its error, such as 4.90(5)", [](std::string_view text) {
            const MaybeEstimate estimate = readEstimate(text);
            return estimate && std::isfinite(estimate->value) && std::isfinite(estimate->error)
                       ? estimate
                       : std::nullopt;
        });
}

bool TextTable::mayBeCutIn(std::size_t column) const {
    if (!rows.back()->lacksEnd || column + 1 != shape().width()) {
        return false;
    }
    // Digits before the point tell only where there are none after it.
    const auto length = [&](std::size_t row) {
        const std::string text = cell(row, column);
        const std::size_t point = text.find_first_of(".,");
        return point != std::string::npos
                   ? std::pair(text.size() - point, std::size_t{0})
                   : std::pair(std::size_t{0}, text.size() - (text.starts_with('-') ? 1 : 0));
    };
    const std::size_t last = rows.size() - 1;
    const std::size_t compared = std::min<std::size_t>(last, 50);
    std::size_t longer = 0;
    for (std::size_t row = last - compared; row < last; ++row) {
        longer += length(row) > length(last) ? 1 : 0;
    }
    return 2 * longer >= compared && !rows.back()->text.ends_with(')');
}

std::vector<TextTable>
TextTable::splitBy(const std::function<std::string(std::size_t)>& labelOf) const {
    std::vector<TextTable> parts;
    std::unordered_map<std::string, std::size_t> places;
    for (std::size_t row = 0; row < rows.size(); ++row) {
        const auto [place, isNew] = places.try_emplace(labelOf(row), parts.size());
        if (isNew) {
            parts.push_back({layout, {}, label + (label.empty() ? "" : ", ") + place->first});
        }
        parts[place->second].rows.push_back(rows[row]);
    }
    return parts.size() > 1 ? parts : std::vector{*this};
}

std::vector<TextTable> TextTable::splitByColumns(const std::vector<std::size_t>& columns) const {
    if (columns.empty()) {
        return {*this};
    }
    // A label may be written only where it changes.
    std::vector<std::string> parts(columns.size());
    return splitBy([&](std::size_t row) {
        for (std::size_t i = 0; i < columns.size(); ++i) {
            if (const std::string text = cell(row, columns[i]); !text.empty()) {
                const std::string_view name = nameOf(columns[i]);
                parts[i] = fmt::format("{}{}{}", excerpt(name), name.empty() ? "" : " ", text);
            }
        }
        return fmt::to_string(fmt::join(parts, ", "));
    });
}

std::vector<TextTable>
TextTable::splitBefore(const std::function<bool(std::size_t)>& begins) const {
    std::vector<TextTable> parts;
    for (std::size_t row = 0; row < rows.size(); ++row) {
        if (row == 0 || begins(row)) {
            parts.push_back({layout, {}, label});
        }
        parts.back().rows.push_back(rows[row]);
    }
    return parts;
}

std::vector<std::size_t> TextTable::rowsAfter(Gap gap) const {
    std::vector<std::size_t> after;
    for (std::size_t row = 1; row < rows.size(); ++row) {
        if (rows[row]->gap == gap) {
            after.push_back(row);
        }
    }
    return 2 * after.size() >= rows.size() ? std::vector<std::size_t>() : after;
}

std::vector<TextTable> TextTable::splitAtBreaks() const {
    const bool hasBreaks = !rowsAfter(Gap::Break).empty();
    return splitBefore([&](std::size_t row) { return hasBreaks && rows[row]->gap == Gap::Break; });
}

std::vector<TextTable>
splitEach(const std::vector<TextTable>& tables,
          const std::function<std::vector<TextTable>(const TextTable&)>& split) {
    std::vector<TextTable> all;
    for (const TextTable& table : tables) {
        for (TextTable& part : split(table)) {
            all.push_back(std::move(part));
        }
    }
    return all;
}

} // namespace clusterflip
