#include "import/size_reader.h"

#include "import/size_columns.h"
#include "model/input_error.h"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <set>

namespace clusterflip {
namespace {

constexpr std::size_t kMostSizePoints = 500;
constexpr auto kModelNames =
    std::to_array<std::string_view>({"model", "entry", "item", "algorithm", "algo", "method",
                                     "preset", "q", "dim", "dataset", "observable", "quantity"});

/// The first row whose L an earlier one has.
std::optional<std::size_t> firstRepeatedSize(const TextTable& table, std::size_t sizeColumn) {
    std::set<std::string> seen;
    for (std::size_t row = 0; row < table.rows.size(); ++row) {
        if (!seen.insert(table.cell(row, sizeColumn)).second) {
            return row;
        }
    }
    return std::nullopt;
}

/// Splits a table whose sizes repeat, by a column that tells their rows apart, or else where the
/// sizes start again.
std::vector<TextTable> splitAtRepeats(const TextTable& table, const SizeColumns& columns) {
    constexpr std::size_t kMostLabelsTried = 50;
    if (!firstRepeatedSize(table, columns.size)) {
        return {table};
    }
    const auto isOneModel = [&](const TextTable& part) {
        return part.rows.size() > 1 && !firstRepeatedSize(part, columns.size);
    };
    for (std::size_t column = 0; column < std::min(table.shape().width(), kMostLabelsTried);
         ++column) {
        if (column != columns.value && column != columns.error) {
            if (std::vector<TextTable> parts = table.splitByColumns({column});
                std::all_of(parts.begin(), parts.end(), isOneModel)) {
                return parts;
            }
        }
    }
    std::set<std::string> seen{table.cell(0, columns.size)};
    std::vector<TextTable> parts = table.splitBefore([&](std::size_t row) {
        const bool begins = !seen.insert(table.cell(row, columns.size)).second;
        if (begins) {
            seen = {table.cell(row, columns.size)};
        }
        return begins;
    });
    return std::all_of(parts.begin(), parts.end(), isOneModel) ? parts : std::vector{table};
}

/// Splits a table where the sizes go back just as a gap, or a change of words, says that something
/// else begins.
std::vector<TextTable> splitWhereSizesRestart(const TextTable& table, std::size_t sizeColumn) {
    const std::vector<double> sizes = table.peekColumn(sizeColumn);
    const std::vector<bool>& numeric = table.shape().numeric;
    const std::size_t words = std::find(numeric.begin(), numeric.end(), false) - numeric.begin();
    return table.splitBefore([&](std::size_t row) {
        const bool goesBack = row > 1 && row + 1 < sizes.size() &&
                              sizes[row - 2] < sizes[row - 1] && sizes[row] < sizes[row - 1] &&
                              sizes[row] < sizes[row + 1];
        return goesBack &&
               (table.rows[row]->gap != Gap::None ||
                (words < numeric.size() && table.cell(row, words) != table.cell(row - 1, words)));
    });
}

std::vector<TextTable> splitIntoModels(const TextTable& table, const SizeRequest& request) {
    SizeColumns columns;
    try {
        Doubts unused;
        columns = findSizeColumns(table, request.columns, unused);
    } catch (const InputError&) {
        // The error is thrown again later if this table is the one chosen.
        return {table};
    }
    std::vector<std::size_t> labels;
    for (std::size_t column = 0; column < table.shape().width(); ++column) {
        if (column != columns.size && column != columns.value && column != columns.error &&
            isOneOf(plainName(table.nameOf(column)), kModelNames)) {
            labels.push_back(column);
        }
    }
    std::vector<TextTable> parts =
        splitEach(table.splitByColumns(labels), &TextTable::splitAtBreaks);
    parts = splitEach(parts, [&](const TextTable& part) { return splitAtRepeats(part, columns); });
    return splitEach(
        parts, [&](const TextTable& part) { return splitWhereSizesRestart(part, columns.size); });
}

/// A row has no value if its size was run too briefly.
void leaveOutRowsWithoutValue(TableReading& reading, std::size_t column) {
    const auto hasNone = [&](std::size_t row) {
        const std::string text = reading.table().cell(row, column);
        const bool isWhole =
            cellsOf(reading.table().rowText(row), reading.table().shape().separator).size() >=
            reading.table().shape().width();
        const bool lacks =
            isWhole && (text.find_first_not_of('-') == std::string::npos || marksNoValue(text) ||
                        std::isnan(readNumber(text).value_or(0)));
        if (lacks) {
            reading.doubt(Doubt::Kind::RowSkipped, row,
                          fmt::format("column {} has no value, so the row is skipped",
                                      reading.table().describeColumn(column)),
                          {takeLines({}, "can choose lines that leave it out")});
        }
        return lacks;
    };
    reading.leaveOut(Role::NoValue, hasNone);
}

std::vector<SizePoint> pointsIn(const TextTable& table, const SizeColumns& columns) {
    if (table.rows.size() > kMostSizePoints) {
        throw InputError("", fmt::format("it has {} rows, and a fit takes up to {}",
                                         table.rows.size(), kMostSizePoints));
    }
    std::vector<Estimate> measured;
    if (columns.error) {
        const std::vector<double> errors = table.numbers(*columns.error);
        for (const double value : table.numbers(columns.value)) {
            measured.push_back({value, errors[measured.size()]});
        }
    } else if (carriesErrors(table, columns.value)) {
        measured = table.estimates(columns.value);
    } else {
        // Any one error will do, and one of the values' own size keeps the sums in range.
        const std::vector<double> values = table.numbers(columns.value);
        const double largest =
            std::abs(std::ranges::max(values, {}, [](double value) { return std::abs(value); }));
        for (const double value : values) {
            measured.push_back({value, largest > 0 ? largest / 100 : 1});
        }
    }
    std::vector<SizePoint> points;
    for (const double L : table.numbers(columns.size)) {
        const std::size_t row = points.size();
        if (L <= 0 || measured[row].error <= 0) {
            throw InputError("", fmt::format("line {}: {} must be more than 0",
                                             table.rows[row]->number, L <= 0 ? "L" : "the error"));
        }
        points.push_back({L, measured[row]});
    }
    return points;
}

void warnOfPoints(TableReading& reading, const SizeColumns& columns,
                  const std::vector<SizePoint>& points, bool wereAskedFor) {
    const TextTable& table = reading.table();
    if (const std::optional<std::size_t> row = firstRepeatedSize(table, columns.size)) {
        reading.doubt(
            Doubt::Kind::RowsKept, *row,
            fmt::format("L = {} appears twice, and both rows go into the same fit", points[*row].L),
            {takeAsIs("confirms it")});
    }
    if (const std::size_t last = points.size() - 1;
        (table.mayBeCutIn(columns.size) || table.mayBeCutIn(columns.value) ||
         table.mayBeCutIn(columns.error.value_or(columns.value)))) {
        reading.doubt(Doubt::Kind::RowsKept, last,
                      fmt::format("the file ends in '{}', which may be cut short",
                                  excerpt(table.rows[last]->text)),
                      {takeLines(fmt::format(":{}", table.rows[last]->number),
                                 "confirms that it is complete")});
    }
    for (std::size_t row = 0; row < points.size(); ++row) {
        if (const std::string text = table.cell(row, columns.size);
            mayGroupThousands(text) && points[row].L != std::floor(points[row].L)) {
            reading.doubt(Doubt::Kind::RowsKept, row,
                          fmt::format("'{}' is read as L = {}, though its point or comma may be a "
                                      "thousands separator",
                                      excerpt(text), points[row].L),
                          {takeAsIs("confirms it")});
            break;
        }
    }
    const auto isOdd = [](const SizePoint& point) {
        return point.L != std::floor(point.L) ||
               point.measured.error > std::abs(point.measured.value);
    };
    if (!wereAskedFor && !table.hasNames() &&
        2 * std::count_if(points.begin(), points.end(), isOdd) > std::ssize(points)) {
        reading.doubt(Doubt::Kind::ColumnChosen, 0,
                      "the columns are taken as L, value and error, but then most sizes are not "
                      "whole numbers, or most errors exceed their values",
                      {{Remedy::Choice::Columns, "lets you choose them"}});
    }
}

/// A cell such as 4.90±0.05 that was not saved in Unicode would pass for a word, and another column
/// might then be fitted in its place.
void refuseLostSigns(const TextTable& table) {
    for (std::size_t column = 0; column < table.shape().width(); ++column) {
        const std::string text = table.cell(table.rows.size() / 2, column);
        if (const std::size_t at = text.find(kLostCharacter);
            at != std::string::npos && readNumber(text.substr(0, at)) &&
            readNumber(text.substr(at + kLostCharacter.size()))) {
            throw InputError(
                "",
                fmt::format("line {}: a character in '{}' is not in UTF-8; save the file as UTF-8",
                            table.rows[table.rows.size() / 2]->number, excerpt(text)));
        }
    }
}

} // namespace

ReadSizes readSizes(const TableFile& file, const SizeRequest& request) {
    const auto split = [&](const TextTable& table) { return splitIntoModels(table, request); };
    TableReading reading(file, file.isTakenAsIs() ? file.tables() : splitEach(file.tables(), split),
                         request.block);
    refuseLostSigns(reading.table());
    const SizeColumns columns = findSizeColumns(reading.table(), request.columns, reading.doubts());
    leaveOutRowsWithoutValue(reading, columns.value);
    std::vector<SizePoint> points = pointsIn(reading.table(), columns);
    if (!file.isTakenAsIs()) {
        warnOfPoints(reading, columns, points, request.columns.has_value());
    }
    const bool hasErrors = columns.error || carriesErrors(reading.table(), columns.value);
    if (!hasErrors) {
        reading.doubt(Doubt::Kind::ColumnChosen, 0,
                      "the values have no errors, so the fits are unweighted: their errors come "
                      "from the scatter of the points, and χ² cannot test them",
                      {{Remedy::Choice::Columns, "can name a column of errors"}});
    }
    std::stable_sort(points.begin(), points.end(),
                     [](const SizePoint& a, const SizePoint& b) { return a.L < b.L; });
    std::vector used{columns.size, columns.value};
    if (columns.error) {
        used.push_back(*columns.error);
    }
    return {std::move(points), reading.account(used), hasErrors};
}

} // namespace clusterflip
