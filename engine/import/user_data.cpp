#include "import/user_data.h"

#include "model/input_error.h"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <cmath>

namespace clusterflip {
namespace {

constexpr std::size_t kMostSizePoints = 500;

std::array<std::size_t, 3> sizeColumns(const TextTable& table) {
    const auto lookUp = [&](TextTable::Names among) {
        return std::array{table.columnNamed("L", among), table.columnNamed("value", among),
                          table.columnNamed("error", among)};
    };
    std::array named = lookUp(TextTable::Names::OfAnyLine);
    if (!named[0] || !named[1] || !named[2]) {
        named = lookUp(TextTable::Names::OfTheHeader);
    }
    std::vector<std::size_t> others = table.numericColumns();
    std::erase_if(others, [&](std::size_t column) {
        return std::find(named.begin(), named.end(), column) != named.end();
    });
    const auto unnamed =
        static_cast<std::size_t>(std::count(named.begin(), named.end(), std::nullopt));
    if (unnamed > 0 && unnamed != others.size()) {
        throw InputError("", fmt::format("line {}: give the columns L, value and error, by these "
                                         "names or as the only three; those with numbers are {}",
                                         table.lineOf(0), table.listColumns()));
    }
    std::array<std::size_t, 3> columns{};
    for (std::size_t i = 0, next = 0; i < columns.size(); ++i) {
        columns[i] = named[i] ? *named[i] : others[next++];
    }
    return columns;
}

} // namespace

std::optional<std::size_t> seriesColumn(const TextTable& table,
                                        const std::optional<std::string>& asked) {
    if (asked) {
        if (const double number = readNumber(*asked).value_or(0);
            number >= 1 && number < 1e9 && number == std::floor(number)) {
            return static_cast<std::size_t>(number) - 1;
        }
        if (const std::optional<std::size_t> column =
                table.columnNamed(*asked, TextTable::Names::OfAnyLine)) {
            return column;
        }
        throw InputError("column", fmt::format("there is no column '{}'; those with numbers are {}",
                                               *asked, table.listColumns()));
    }
    const std::vector<std::size_t> columns = table.numericColumns();
    if (const auto energy = table.columnNamed("energy", TextTable::Names::OfTheHeader)) {
        return energy;
    }
    // Even if the second holds few numbers: reading it then says where they end.
    if (table.columnCount() > 1 && columns.size() <= 2 && countsUp(table.numbers(columns[0]))) {
        return columns.size() == 2        ? std::optional(columns[1])
               : table.columnCount() == 2 ? std::optional(1 - columns[0])
                                          : std::nullopt;
    }
    return columns.size() == 1 ? std::optional(columns[0]) : std::nullopt;
}

std::vector<SizePoint> sizePoints(const TextTable& table) {
    const std::array columns = sizeColumns(table);
    const std::vector<double> sizes = table.numbers(columns[0]);
    const std::vector<double> values = table.numbers(columns[1]);
    const std::vector<double> errors = table.numbers(columns[2]);
    if (sizes.size() > kMostSizePoints) {
        throw InputError("", fmt::format("it has {} rows, and a fit takes up to {}", sizes.size(),
                                         kMostSizePoints));
    }
    std::vector<SizePoint> points;
    for (std::size_t row = 0; row < sizes.size(); ++row) {
        if (sizes[row] <= 0 || errors[row] <= 0) {
            throw InputError("", fmt::format("line {}: {} must be more than 0", table.lineOf(row),
                                             sizes[row] <= 0 ? "L" : "the error"));
        }
        points.push_back({sizes[row], {values[row], errors[row]}});
    }
    std::stable_sort(points.begin(), points.end(),
                     [](const SizePoint& a, const SizePoint& b) { return a.L < b.L; });
    return points;
}

} // namespace clusterflip
