#include "import/steps.h"

#include "import/labels.h"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <tuple>

namespace clusterflip {
namespace {

constexpr std::size_t kRowsToJudgeBy = 2000;

/// The usual rise, or 0 unless most changes are rises.
double usualRise(const std::vector<double>& values) {
    std::vector<double> rises;
    std::size_t falls = 0;
    for (std::size_t i = 1; i < values.size(); ++i) {
        if (const double change = values[i] - values[i - 1]; change > 0) {
            rises.push_back(change);
        } else if (change < 0) {
            ++falls;
        }
    }
    if (rises.size() <= 2 * falls) {
        return 0;
    }
    const auto middle = rises.begin() + std::ssize(rises) / 2;
    std::nth_element(rises.begin(), middle, rises.end());
    return *middle;
}

std::size_t countRepeats(const std::vector<double>& steps) {
    std::size_t repeats = 0;
    for (std::size_t row = 1; row < steps.size(); ++row) {
        repeats += steps[row] == steps[row - 1] ? 1 : 0;
    }
    return repeats;
}

/// Whether the values keep turning back, as an observable does. A counter that goes back counts
/// on from there.
bool wanders(const std::vector<double>& values) {
    std::size_t quickReturns = 0;
    std::size_t risesSinceFall = values.size();
    for (std::size_t row = 1; row < values.size(); ++row) {
        if (values[row] < values[row - 1]) {
            quickReturns += risesSinceFall < 2 ? 1 : 0;
            risesSinceFall = 0;
        } else if (values[row] > values[row - 1]) {
            ++risesSinceFall;
        }
    }
    return quickReturns > 1;
}

/// A table's column of steps with all its values, parsed once. Both are empty if it has none.
struct Steps {
    std::optional<StepColumn> column;
    std::vector<double> values;

    explicit Steps(const TextTable& table)
        : column(findSteps(table)),
          values(column ? table.peekColumn(column->column) : std::vector<double>()) {
        // findSteps looks only at the first rows, in which an observable may still be relaxing.
        if (wanders(values)) {
            column.reset();
            values.clear();
        }
    }
};

/// Whether the column is so surely a counter that rows may be skipped on its evidence. Either its
/// name says so, or it could be nothing else: it has no other name, stands first, and counts
/// without a flaw but for restarts and for the two end rows.
bool isSurelyACounter(const TextTable& table, const StepColumn& column,
                      const std::vector<double>& steps) {
    constexpr auto kTimeNames = std::to_array<std::string_view>({"time", "t"});
    constexpr auto kIndexNames = std::to_array<std::string_view>({"", "i", "index"});
    // A name counts here even if its line may be only a title.
    const std::vector<Heading>& headings = table.layout->headings;
    const std::string name = headings.empty() ? "" : headings.front().names[column.column];
    const std::string plain = plainName(name);
    const bool isTime = isOneOf(plain, kTimeNames);
    if ((isOneOf(plain, kStepNames) && !isTime) || plain.ends_with("_step") ||
        plain.ends_with("_sweep")) {
        return true;
    }
    if (isTime) {
        // A capital T is a temperature, and a time that rises unevenly may be a duration.
        return (plain == "time" || !name.starts_with('T')) && countingStep(steps) > 0;
    }
    if (!isOneOf(plain, kIndexNames) || column.column != table.shape().numericColumns().front()) {
        return false;
    }
    for (std::size_t row = 2; row + 1 < steps.size(); ++row) {
        const double change = steps[row] - steps[row - 1];
        // An observable that climbs may pause or slip by one step, but seldom falls further.
        const bool restarts = change < -1.5 * column.step ||
                              (change == 0 && table.rowText(row) == table.rowText(row - 1));
        if (steps[row] < 0 || !(isOneStep(change, column.step) || restarts)) {
            return false;
        }
    }
    return true;
}

std::vector<TextTable> splitByChain(const TextTable& table, const Steps& parsed) {
    const auto& [column, steps] = parsed;
    // Mere row numbers always go on, and so tell nothing.
    if (!column || (table.hasNames() && table.nameOf(column->column).empty())) {
        return splitByLabels(table, std::nullopt, false);
    }
    return splitByLabels(table, column->column,
                         std::adjacent_find(steps.begin(), steps.end(), std::greater_equal()) ==
                             steps.end());
}

/// Splits a table in which each step has several rows, and no column says which chain they belong
/// to.
std::vector<TextTable> splitByTurn(const TextTable& table, const Steps& parsed) {
    const std::vector<double>& steps = parsed.values;
    const std::size_t repeats = countRepeats(steps);
    if (repeats < 2 || 4 * repeats < steps.size()) {
        return {table};
    }
    // A few values with many rows each are labels, such as temperatures.
    if (const std::size_t values = steps.size() - repeats; values * values < steps.size()) {
        return table.splitByColumns({parsed.column->column});
    }
    std::size_t turn = 0;
    return table.splitBy([&](std::size_t row) {
        turn = row > 0 && steps[row] == steps[row - 1] ? turn + 1 : 1;
        return fmt::format("row {} of each step", turn);
    });
}

/// Whether the first of four values in a row is out of step with the others.
bool breaksTheCount(std::span<const double, 4> values, double step) {
    return !isOneStep(values[1] - values[0], step) && isOneStep(values[2] - values[1], step) &&
           isOneStep(values[3] - values[2], step);
}

std::vector<TextTable> splitAtStarts(const TextTable& table, const Steps& parsed) {
    const std::optional<StepColumn>& column = parsed.column;
    if (!column) {
        return table.splitAtBreaks();
    }
    const std::vector<double>& steps = parsed.values;
    const bool hasBreaks = !table.rowsAfter(Gap::Break).empty();
    const bool hasStray =
        steps.size() >= 4 && breaksTheCount(std::span(steps).first<4>(), column->step);
    std::size_t start = hasStray ? 1 : 0;
    return table.splitBefore([&](std::size_t row) {
        // A single row at the end is a stray, and no series.
        const bool begins = row > start && row + 1 < steps.size() &&
                            (steps[row] <= steps[start] ||
                             (hasBreaks && table.rows[row]->gap == Gap::Break &&
                              !isOneStep(steps[row] - steps[row - 1], column->step))) &&
                            steps[row] != steps[row - 1];
        start = begins ? row : start;
        return begins;
    });
}

using Split = std::vector<TextTable> (*)(const TextTable&, const Steps&);

void splitFurther(const TextTable& table, const Steps& steps, std::span<const Split> splits,
                  std::vector<TextTable>& series) {
    if (splits.empty()) {
        return series.push_back(table);
    }
    const std::vector<TextTable> parts = splits.front()(table, steps);
    for (const TextTable& part : parts) {
        if (parts.size() == 1) {
            splitFurther(part, steps, splits.subspan(1), series);
        } else {
            splitFurther(part, Steps(part), splits.subspan(1), series);
        }
    }
}

void leaveOutStrayEnds(TableReading& reading, const StepColumn& column,
                       const std::vector<double>& steps) {
    const std::size_t count = steps.size();
    if (count < 5) {
        return;
    }
    const std::array backwards{-steps[count - 1], -steps[count - 2], -steps[count - 3],
                               -steps[count - 4]};
    // A jump that the rows between the ends make too is only a gap.
    const auto comesAgain = [&](double jump) {
        return std::adjacent_find(steps.begin() + 1, steps.end() - 1, [&](double a, double b) {
                   return jump > 0 && isOneStep(b - a, jump);
               }) != steps.end() - 1;
    };
    const auto isStray = [&](std::span<const double, 4> end) {
        const double jump = end[1] - end[0];
        return breaksTheCount(end, column.step) && !comesAgain(jump) &&
               !isOneStep(jump - column.step, column.step);
    };
    const bool first = isStray(std::span(steps).first<4>());
    const bool last = isStray(backwards);
    const auto warn = [&](std::size_t row, const std::string& range) {
        reading.doubt(
            Doubt::Kind::RowSkipped, row,
            fmt::format("'{}' breaks the sequence of steps in column {}, and is skipped",
                        excerpt(reading.table().rowText(row)),
                        reading.table().describeColumn(column.column)),
            {takeLines(range, "confirms that it is to be left out"), takeAsIs("keeps it")});
    };
    if (first) {
        warn(0, fmt::format("{}:", reading.table().rows[1]->number));
    }
    if (last) {
        warn(count - 1, fmt::format(":{}", reading.table().rows[count - 2]->number));
    }
    reading.leaveOut(Role::Stray, [&](std::size_t row) {
        return (first && row == 0) || (last && row + 1 == count);
    });
}

/// A run that goes back to a checkpoint continues from there, so the later rows are the chain.
void leaveOutRepeats(TableReading& reading, const StepColumn& /*column*/,
                     const std::vector<double>& steps) {
    for (std::size_t row = 1; row < steps.size(); ++row) {
        if (steps[row] <= steps[row - 1]) {
            reading.doubt(Doubt::Kind::RowSkipped, row,
                          fmt::format("the steps go from {} back to {}, as after a restart, so the "
                                      "earlier rows for the repeated steps are skipped",
                                      steps[row - 1], steps[row]),
                          {takeLines(fmt::format("{}:", reading.table().rows[row]->number),
                                     "takes only the later rows"),
                           takeAsIs("takes all")});
        }
    }
    std::vector<bool> isRepeated(steps.size());
    double least = std::numeric_limits<double>::infinity();
    for (std::size_t row = steps.size(); row-- > 0;) {
        isRepeated[row] = steps[row] >= least;
        least = std::fmin(least, steps[row]);
    }
    reading.leaveOut(Role::Repeated, [&](std::size_t row) { return isRepeated[row]; });
}

void warnOfUnevenSteps(TableReading& reading, const StepColumn& column,
                       const std::vector<double>& steps) {
    std::vector<std::size_t> uneven;
    for (std::size_t row = 1; row < steps.size(); ++row) {
        if (!isOneStep(steps[row] - steps[row - 1], column.step)) {
            uneven.push_back(row);
        }
    }
    if (!uneven.empty()) {
        const std::size_t row = uneven.front();
        reading.doubt(Doubt::Kind::RowsKept, row,
                      fmt::format("column {} goes from {} to {}, where its usual step is {:.6g}{}, "
                                  "but τ_int is counted in rows, as if they were evenly spaced",
                                  reading.table().describeColumn(column.column), steps[row - 1],
                                  steps[row], column.step,
                                  uneven.size() > 1
                                      ? fmt::format(" (this happens at {} places)", uneven.size())
                                      : ""),
                      {takeLines({}, "can choose an evenly spaced part"), takeAsIs("accepts it")});
    }
}

void warnOfDisorder(TableReading& reading) {
    // "time" and "t" may be how long a step took, or a temperature.
    const std::optional<std::size_t> column =
        reading.table().columnCalled(std::span(kStepNames).first(kStepNames.size() - 2));
    const std::vector<double> steps =
        column ? reading.table().peekColumn(*column) : std::vector<double>();
    if (const auto fall = std::is_sorted_until(steps.begin(), steps.end()); fall != steps.end()) {
        reading.doubt(
            Doubt::Kind::RowsKept, fall - steps.begin(),
            fmt::format("column {} is out of order, which spoils τ_int unless you sort the rows",
                        reading.table().describeColumn(*column)),
            {takeAsIs("accepts them")});
    }
}

void warnOfGaps(TableReading& reading, Gap gap) {
    const std::vector<std::size_t> after = reading.table().rowsAfter(gap);
    if (!after.empty()) {
        reading.doubt(Doubt::Kind::RowsKept, after.front(),
                      fmt::format("the rows go on after {}, and are read as the same series",
                                  gap == Gap::Seam ? "a comment or a header" : "a gap or a title"),
                      {takeLines(fmt::format("{}:", reading.table().rows[after.front()]->number),
                                 "takes only those from here"),
                       takeAsIs("confirms it")});
    }
}

} // namespace

std::optional<StepColumn> findSteps(const TextTable& table) {
    const std::vector<std::size_t> columns = table.shape().numericColumns();
    if (columns.size() < 2) {
        return std::nullopt;
    }
    constexpr std::size_t kMostTried = 8;
    const std::optional<std::size_t> named = table.columnCalled(kStepNames);
    std::optional<StepColumn> best;
    // Any name comes before row numbers, whole steps before a clock, and a long count before a
    // chain's number.
    std::tuple<bool, bool, bool, bool, double> bestRank;
    for (std::size_t tried = 0; const std::size_t column : columns) {
        if (++tried > kMostTried && column != named) {
            continue;
        }
        const std::vector<double> values = table.peekColumn(column, kRowsToJudgeBy);
        // An observable that seldom changes may rise a few times by chance.
        const bool changesOften =
            values.size() - countRepeats(values) > std::min<std::size_t>(values.size() / 4, 10);
        const double even = changesOften || column == named ? countingStep(values) : 0;
        const double step = even == 0 && column == named ? usualRise(values) : even;
        if (step <= 0 || wanders(values)) {
            continue;
        }
        const auto [least, most] = std::minmax_element(values.begin(), values.end());
        const std::tuple rank(even > 0, !table.nameOf(column).empty(), step == std::floor(step),
                              column == named, (*most - *least) / step);
        if (!best || rank > bestRank) {
            best = {column, step};
            bestRank = rank;
        }
    }
    return best;
}

std::vector<TextTable> splitIntoSeries(const TextTable& table) {
    std::vector<TextTable> series;
    splitFurther(table, Steps(table), std::array{splitByChain, splitByTurn, splitAtStarts}, series);
    return series;
}

void checkRowOrder(TableReading& reading) {
    if (auto [column, steps] = Steps(reading.table()); column) {
        if (isSurelyACounter(reading.table(), *column, steps)) {
            for (const auto pass : {leaveOutStrayEnds, leaveOutRepeats}) {
                pass(reading, *column, steps);
                if (steps.size() != reading.table().rows.size()) {
                    steps = reading.table().peekColumn(column->column);
                }
            }
        }
        warnOfUnevenSteps(reading, *column, steps);
    } else {
        warnOfDisorder(reading);
        warnOfGaps(reading, Gap::Blank);
        warnOfGaps(reading, Gap::Seam);
    }
    warnOfGaps(reading, Gap::Break);
    warnOfChangedLabels(reading);
}

} // namespace clusterflip
