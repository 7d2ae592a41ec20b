#include "import/steps.h"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

namespace clusterflip {
namespace {

constexpr std::size_t kRowsToJudgeBy = 2000;
constexpr auto kChainNames = std::to_array<std::string_view>(
    {"chain", "chain_id", "chain__", "replica", "walker", "run", "seed", "model", "entry", "l"});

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

std::vector<TextTable> splitByChain(const TextTable& table) {
    const std::optional<StepColumn> steps = findSteps(table);
    if (steps && isOneOf(plainName(table.nameOf(steps->column)), kStepNames)) {
        // With a row for each step it is one series, in which a replica may be an observable.
        const std::vector<double> values = table.glance(steps->column);
        if (std::adjacent_find(values.begin(), values.end(), std::greater_equal()) ==
            values.end()) {
            return {table};
        }
    }
    std::vector<std::size_t> labels;
    for (std::size_t column = 0; column < table.shape().width(); ++column) {
        if (isOneOf(plainName(table.nameOf(column)), kChainNames)) {
            labels.push_back(column);
        }
    }
    std::vector<TextTable> parts = table.splitByColumns(labels);
    // A label that is new in most rows is a measurement, such as the L of a box that breathes.
    return 2 * parts.size() > table.rows.size() ? std::vector{table} : parts;
}

/// Where each step has several rows, and no column says whose they are.
std::vector<TextTable> splitByTurn(const TextTable& table) {
    const std::optional<StepColumn> column = findSteps(table);
    const std::vector<double> steps = column ? table.glance(column->column) : std::vector<double>();
    const std::size_t repeats = countRepeats(steps);
    if (repeats < 2 || 4 * repeats < steps.size()) {
        return {table};
    }
    // A few values with many rows each are labels, such as temperatures.
    if (const std::size_t values = steps.size() - repeats; values * values < steps.size()) {
        return table.splitByColumns({column->column});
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

std::vector<TextTable> splitAtStarts(const TextTable& table) {
    const std::optional<StepColumn> column = findSteps(table);
    if (!column) {
        return table.splitAtBreaks();
    }
    const std::vector<double> steps = table.glance(column->column);
    const bool hasBreaks = !table.rowsAfter(Gap::Break).empty();
    const bool hasStray =
        steps.size() >= 4 && breaksTheCount(std::span(steps).first<4>(), column->step);
    std::size_t start = hasStray ? 1 : 0;
    return table.splitBefore([&](std::size_t row) {
        // One row alone at the end is a stray, and no series.
        const bool begins = row > start && row + 1 < steps.size() &&
                            (steps[row] <= steps[start] ||
                             (hasBreaks && table.rows[row]->gap == Gap::Break &&
                              !isOneStep(steps[row] - steps[row - 1], column->step))) &&
                            steps[row] != steps[row - 1];
        start = begins ? row : start;
        return begins;
    });
}

void leaveOutStrayEnds(TableReading& reading, const StepColumn& column) {
    const std::vector<double> steps = reading.table().glance(column.column);
    const std::size_t count = steps.size();
    if (count < 5) {
        return;
    }
    const std::array backwards{-steps[count - 1], -steps[count - 2], -steps[count - 3],
                               -steps[count - 4]};
    const bool first = breaksTheCount(std::span(steps).first<4>(), column.step);
    const bool last = breaksTheCount(backwards, column.step);
    const auto warn = [&](std::size_t row, const std::string& range) {
        reading.warn(row,
                     fmt::format("'{}' is out of step in column {}, and is skipped; --lines {} "
                                 "settles it, or --as-is keeps it",
                                 excerpt(reading.table().rows[row]->text),
                                 reading.table().describeColumn(column.column), range));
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
void leaveOutRepeats(TableReading& reading, const StepColumn& column) {
    const std::vector<double> steps = reading.table().glance(column.column);
    for (std::size_t row = 1; row < steps.size(); ++row) {
        if (steps[row] <= steps[row - 1]) {
            reading.warn(row, fmt::format("the steps go from {} back to {}, as after a restart, so "
                                          "the rows above from that step on are skipped; --lines "
                                          "{}: takes only the later rows, and --as-is all",
                                          steps[row - 1], steps[row],
                                          reading.table().rows[row]->number));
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

void warnOfUnevenSteps(TableReading& reading, const StepColumn& column) {
    const std::vector<double> steps = reading.table().glance(column.column);
    std::vector<std::size_t> uneven;
    for (std::size_t row = 1; row < steps.size(); ++row) {
        if (!isOneStep(steps[row] - steps[row - 1], column.step)) {
            uneven.push_back(row);
        }
    }
    if (!uneven.empty()) {
        const std::size_t row = uneven.front();
        reading.warn(
            row,
            fmt::format("column {} goes from {} to {}, where its usual step is {:.6g}{}, "
                        "yet times are counted in rows; --lines takes an even "
                        "stretch, and --as-is accepts it",
                        reading.table().describeColumn(column.column), steps[row - 1], steps[row],
                        column.step,
                        uneven.size() > 1 ? fmt::format(" (so at {} places)", uneven.size()) : ""));
    }
}

void warnOfGaps(TableReading& reading, Gap gap) {
    const std::vector<std::size_t> after = reading.table().rowsAfter(gap);
    if (!after.empty()) {
        reading.warn(
            after.front(),
            fmt::format("the rows go on after {}, and are read as the same series; --lines "
                        "{}: takes only those from here, and --as-is confirms it",
                        gap == Gap::Seam ? "a comment or a header" : "a gap",
                        reading.table().rows[after.front()]->number));
    }
}

} // namespace

std::optional<StepColumn> findSteps(const TextTable& table) {
    const std::vector<std::size_t> columns = table.shape().numericColumns();
    if (columns.size() < 2) {
        return std::nullopt;
    }
    if (const std::optional<std::size_t> named = table.columnCalled(kStepNames)) {
        if (const double step = usualRise(table.glance(*named, kRowsToJudgeBy)); step > 0) {
            return StepColumn{*named, step};
        }
    }
    // A chain's number may count up too, but in fewer rows.
    std::optional<StepColumn> best;
    std::size_t mostSteps = 0;
    for (const std::size_t column :
         std::span(columns).first(std::min<std::size_t>(columns.size(), 3))) {
        const std::vector<double> values = table.glance(column, kRowsToJudgeBy);
        const double step = countingStep(values);
        const std::size_t steps = values.size() - countRepeats(values);
        if (step > 0 && steps > mostSteps) {
            best = {column, step};
            mostSteps = steps;
        }
    }
    return best;
}

std::vector<TextTable> splitIntoSeries(const TextTable& table) {
    return splitEach(splitEach(splitByChain(table), splitByTurn), splitAtStarts);
}

void putInOrder(TableReading& reading) {
    if (const std::optional<StepColumn> column = findSteps(reading.table())) {
        leaveOutStrayEnds(reading, *column);
        leaveOutRepeats(reading, *column);
        warnOfUnevenSteps(reading, *column);
    } else {
        warnOfGaps(reading, Gap::Blank);
        warnOfGaps(reading, Gap::Seam);
    }
    warnOfGaps(reading, Gap::Break);
}

} // namespace clusterflip
