#include "import/series_reader.h"

#include "import/steps.h"
#include "model/input_error.h"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <numeric>

namespace clusterflip {
namespace {

/// Fewer samples than this cannot show that one lies far from the others.
constexpr std::size_t kFewestToCompare = 20;

bool isPlainInteger(std::string_view cell) {
    return cell.find_first_not_of("-0123456789") == std::string_view::npos;
}

/// Whether the first value cannot belong to the series that follows it: it lies outside the range
/// of the rest, and twice as far from its neighbour as any two other neighbours lie apart. The
/// start of a relaxation is outside the range too, but leads into it.
template <typename Iterator>
bool firstLiesApart(Iterator first, Iterator end) {
    if (end - first <= static_cast<std::ptrdiff_t>(kFewestToCompare)) {
        return false;
    }
    const auto [least, most] = std::minmax_element(first + 1, end);
    const double jump = std::abs(first[0] - first[1]);
    return (*first < *least || *first > *most) &&
           std::adjacent_find(first + 1, end, [&](double a, double b) {
               return 2 * std::abs(a - b) > jump;
           }) == end;
}

/// Says what a first row of whole numbers looks like, other than a sample. Empty if nothing.
std::string_view describeFalseFirstRow(const TextTable& table) {
    if (table.hasNames() || table.rows.size() < 3) {
        return {};
    }
    Cells cells;
    table.shape().split(table.rows.front()->text, cells);
    if (!std::all_of(cells.begin(), cells.end(), isPlainInteger)) {
        return {};
    }
    bool countsColumns = true;
    bool countsRows = false;
    bool restIsWhole = true;
    for (std::size_t column = 0; column < cells.size(); ++column) {
        countsColumns &= cells[column] == std::to_string(column);
        countsRows |= cells[column] == std::to_string(table.rows.size() - 1);
        restIsWhole &=
            isPlainInteger(table.cell(1, column)) && isPlainInteger(table.cell(2, column));
    }
    const std::vector<double> firsts = table.peekColumn(0, 200);
    if (restIsWhole && !(cells.size() == 1 && firstLiesApart(firsts.begin(), firsts.end()))) {
        return {};
    }
    return countsColumns ? "a header that numbers the columns, as pandas writes it"
           : countsRows  ? "the number of rows"
                         : "";
}

/// A first row such as "0" or "0 1" may also be a run's starting state, so it is skipped only if
/// the rows below cannot follow from it.
void leaveOutFalseFirstRow(TableReading& reading) {
    const TextTable& table = reading.table();
    const std::string_view what = describeFalseFirstRow(table);
    if (what.empty()) {
        return;
    }
    bool liesApart = false;
    for (std::size_t column = 0; column < std::min<std::size_t>(table.shape().width(), 8);
         ++column) {
        const std::vector<double> values = table.peekColumn(column, 200);
        if (const double step = countingStep(values); step > 0) {
            // A count that includes the first row shows that row to be data.
            if (isOneStep(values[1] - values[0], step)) {
                return;
            }
            liesApart = true;
        }
        liesApart |= firstLiesApart(values.begin(), values.end());
    }
    reading.doubt(liesApart ? Doubt::Kind::RowSkipped : Doubt::Kind::RowsKept, 0,
                  fmt::format("'{}' looks like {}, {}", excerpt(table.rows.front()->text), what,
                              liesApart ? "and is skipped" : "but may be a sample, and is kept"),
                  {takeLines(fmt::format("{}:", table.rows[1]->number),
                             liesApart ? "confirms that it is to be left out" : "leaves it out"),
                   takeAsIs("keeps it")});
    reading.leaveOut(Role::Stray, [&](std::size_t row) { return liesApart && row == 0; });
}

/// Leaves out the totals and averages under a spreadsheet's columns.
void leaveOutTotals(TableReading& reading) {
    constexpr auto kTotals = std::to_array<std::string_view>(
        {"average", "mean", "total", "sum", "std", "stdev", "min", "max", "median"});
    const TextTable& table = reading.table();
    std::size_t end = table.rows.size();
    while (end > 1 && isOneOf(plainName(table.cell(end - 1, 0)), kTotals) &&
           table.cell(end - 1, 0) != table.cell(0, 0)) {
        --end;
    }
    reading.leaveOut(Role::Text, [&](std::size_t row) { return row >= end; });
}

/// Warns of a first row that may hold parameters. A table without steps shows that only by an odd
/// value in another column.
void doubtFirstRow(TableReading& reading, std::size_t used) {
    const TextTable& table = reading.table();
    if (table.rows.size() <= kFewestToCompare || findSteps(table)) {
        return;
    }
    for (std::size_t column = 0; column < std::min<std::size_t>(table.shape().width(), 8);
         ++column) {
        const std::vector<double> values = table.peekColumn(column, 200);
        const auto [least, most] = std::minmax_element(values.begin() + 1, values.end());
        if (column != used &&
            std::max(*least - values[0], values[0] - *most) > 3 * (*most - *least)) {
            return reading.doubt(
                Doubt::Kind::RowsKept, 0,
                fmt::format("'{}' is unlike the other rows in column {}", excerpt(table.rowText(0)),
                            table.describeColumn(column)),
                {takeLines(fmt::format("{}:", table.rows[1]->number), "leaves it out"),
                 takeAsIs("accepts it")});
        }
    }
}

void doubtLastRow(TableReading& reading, std::size_t column, std::vector<double>& samples) {
    const TextTable& table = reading.table();
    if (!table.mayBeCutIn(column)) {
        return;
    }
    const std::size_t last = samples.size() - 1;
    const bool isFarOff = firstLiesApart(samples.rbegin(), samples.rend());
    reading.doubt(
        isFarOff ? Doubt::Kind::RowSkipped : Doubt::Kind::RowsKept, last,
        fmt::format("the file ends in '{}', which may be cut short, and is {}",
                    excerpt(table.cell(last, column)), isFarOff ? "skipped" : "kept"),
        {takeLines(fmt::format(":{}", table.rows[last]->number), "confirms that it is complete"),
         takeLines(fmt::format(":{}", table.rows[last]->number - 1), "leaves it out")});
    if (isFarOff) {
        reading.leaveOut(Role::Unfinished, [&](std::size_t row) { return row == last; });
        samples.pop_back();
    }
}

/// One sample far from all others adds to the variance and to no correlation, and so lowers τ_int.
void warnOfOutliers(TableReading& reading, std::size_t column, const std::vector<double>& samples) {
    if (samples.size() < kFewestToCompare) {
        return;
    }
    std::vector<double> distances = samples;
    const auto middle = distances.begin() + std::ssize(distances) / 2;
    std::nth_element(distances.begin(), middle, distances.end());
    const double median = *middle;
    for (double& distance : distances) {
        distance = std::abs(distance - median);
    }
    // Two samples may be stray, so the third farthest stands for the rest.
    std::partial_sort(distances.begin(), distances.begin() + 3, distances.end(), std::greater());
    const double squares =
        std::inner_product(distances.begin() + 2, distances.end(), distances.begin() + 2, 0.0);
    const double spread = std::sqrt(squares / static_cast<double>(samples.size() - 2));
    const double matters = 0.1 * std::sqrt(squares);
    const double atEnds = std::max({5 * spread, 1.5 * distances[2], matters});
    const double inside = std::max({8 * spread, 3 * distances[2], matters});
    for (std::size_t row = 0; row < samples.size(); ++row) {
        const bool isEarly = row < 2;
        if (std::abs(samples[row] - median) >
            (isEarly || row + 2 >= samples.size() ? atEnds : inside)) {
            const std::size_t line = reading.table().rows[row]->number;
            reading.doubt(Doubt::Kind::RowsKept, row,
                          fmt::format("'{}' is far from the other samples, which lowers τ_int",
                                      excerpt(reading.table().cell(row, column))),
                          {takeLines(2 * row < samples.size() ? fmt::format("{}:", line + 1)
                                                              : fmt::format(":{}", line - 1),
                                     "leaves it out"),
                           takeAsIs("accepts it")});
        }
    }
}

/// The mean of the first n samples moves by about 1/n of a sample, where a series moves alike all
/// along.
bool looksLikeRunningMean(const std::vector<double>& values) {
    const auto typicalChangeAt = [&](std::size_t end) {
        double sum = 0;
        for (std::size_t i = end / 2; i < end; ++i) {
            sum += std::abs(values[i] - values[i - 1]);
        }
        return sum / static_cast<double>(end);
    };
    constexpr std::size_t kFewestRows = 160;
    constexpr double kLeastFall = 2; // A running mean's changes fall to a quarter.
    const std::size_t n = values.size();
    return n >= kFewestRows && typicalChangeAt(n / 16) > kLeastFall * typicalChangeAt(n / 4) &&
           typicalChangeAt(n / 4) > kLeastFall * typicalChangeAt(n);
}

void warnOfColumn(TableReading& reading, std::size_t column, bool wasNumbered) {
    const TextTable& table = reading.table();
    const std::vector<double> values = table.peekColumn(column, 200);
    if (!wasNumbered && values.size() >= kFewestToCompare && countingStep(values) > 0) {
        reading.doubt(Doubt::Kind::ColumnChosen, 0,
                      fmt::format("column {} only counts upwards, like a step number",
                                  table.describeColumn(column)),
                      {{Remedy::Choice::OneColumn, "confirms that it is the one meant",
                        std::to_string(column + 1)}});
    }
    if (table.shape().width() > std::max(table.rows.size(), kFewestToCompare)) {
        reading.doubt(Doubt::Kind::RowsKept, 0,
                      fmt::format("there are {} columns and only {} rows, and each row is read as "
                                  "one sample, so rows and columns may need swapping",
                                  table.shape().width(), table.rows.size()),
                      {takeAsIs("confirms it")});
    }
}

} // namespace

std::vector<TextTable> seriesTables(const TableFile& file) {
    return file.isTakenAsIs() ? file.tables() : splitEach(file.tables(), splitIntoSeries);
}

std::optional<std::size_t> obviousColumn(const TextTable& table) {
    constexpr std::array<std::string_view, 1> kEnergy{"energy"};
    std::vector<std::size_t> columns = table.shape().numericColumns();
    if (table.columnCalled(kEnergy) && table.layout->headings.front().trust == Trust::Sure) {
        // The energy column is chosen even if it holds no numbers, so that reading it reports what
        // it does hold.
        columns.resize(table.shape().width());
        std::iota(columns.begin(), columns.end(), 0);
        std::erase_if(columns, [&](std::size_t column) {
            return plainName(table.nameOf(column)) != "energy";
        });
    } else if (const std::optional<StepColumn> steps = findSteps(table)) {
        // Row numbers may stand beside the steps.
        std::erase_if(columns, [&](std::size_t column) {
            return column == steps->column ||
                   (column < 3 && countingStep(table.peekColumn(column, 200)) > 0);
        });
    }
    return columns.size() == 1 ? std::optional(columns.front()) : std::nullopt;
}

ReadSeries readSeries(const TableFile& file, const std::vector<TextTable>& tables,
                      const SeriesRequest& request) {
    TableReading reading(file, tables, request.block);
    const TextTable& table = reading.table();
    const bool doubts = !file.isTakenAsIs();
    if (doubts && !file.isArray()) {
        leaveOutFalseFirstRow(reading);
        leaveOutTotals(reading);
    }
    const std::optional<std::size_t> column =
        request.column ? table.columnAskedFor(*request.column, "column", reading.doubts())
                       : obviousColumn(table);
    if (!column) {
        throw InputError("column", fmt::format("line {}: choose one of the columns {}",
                                               table.rows.front()->number, table.listColumns()));
    }
    if (doubts) {
        checkRowOrder(reading);
        if (looksLikeRunningMean(table.peekColumn(*column))) {
            reading.doubt(
                Doubt::Kind::ColumnChosen, 0,
                fmt::format("column {} changes less and less, as a running mean does, so "
                            "its τ_int is not that of the samples",
                            table.describeColumn(*column)),
                {{Remedy::Choice::OneColumn, "can choose a column of the samples themselves"},
                 takeAsIs("confirms it")});
        }
    }
    if (request.discard >= table.rows.size()) {
        throw InputError(
            "discard",
            fmt::format(
                "the number of rows to leave out must be from 0 to {}, so that a row remains",
                table.rows.size() - 1));
    }
    reading.leaveOut(Role::Discarded, [&](std::size_t row) { return row < request.discard; });
    std::vector<double> samples = table.numbers(*column);
    if (doubts) {
        doubtFirstRow(reading, *column);
        doubtLastRow(reading, *column, samples);
        warnOfOutliers(reading, *column, samples);
        warnOfColumn(reading, *column, request.column && readNumber(*request.column));
    }
    return {std::move(samples), reading.account({*column})};
}

} // namespace clusterflip
