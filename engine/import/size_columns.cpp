#include "import/size_columns.h"

#include "model/input_error.h"
#include "model/number_text.h"

#include <fmt/format.h>

#include <algorithm>

namespace clusterflip {
namespace {

constexpr auto kValueNames =
    std::to_array<std::string_view>({"value", "tau_int", "tau", "τ_int", "τ"});
/// Names of columns that describe a run, and not what it measured.
constexpr auto kBookkeepingNames = std::to_array<std::string_view>(
    {"",         "unnamed: 0", "index",  "id",      "seed",  "sweeps",   "nsweeps",
     "n_sweeps", "steps",      "nsteps", "n_steps", "mcs",   "samples",  "n_samples",
     "nsamples", "iterations", "count",  "n",       "runs",  "replicas", "discarded",
     "window",   "seconds",    "q",      "dim",     "volume"});
/// The words that mark an error's name. A word comes before any shorter one that begins or ends it.
constexpr auto kErrorWords = std::to_array<std::string_view>(
    {"uncertainty", "std_err", "stderr", "stddev", "stdev", "errors", "error",
     "err",         "sigma",   "delta",  "unc",    "std",   "sem",    "sd",
     "se",          "±",       "+/-",    "σ",      "δ",     "Δ"});

constexpr auto kKindsOfError = std::to_array<std::string_view>(
    {"std", "standard", "stat", "statistical", "abs", "jk", "jackknife", "bootstrap"});

/// Returns the name of the value that an error's name refers to: "tau" for "tau_err", and an empty
/// string for a bare "error". Returns nothing for any other name.
std::optional<std::string> valueNameOfError(std::string_view plain) {
    const auto bare = [](std::string_view rest) {
        const std::size_t first = std::min(rest.find_first_not_of(" _.-"), rest.size());
        return std::string(rest.substr(first, rest.find_last_not_of(" _.-") + 1 - first));
    };
    for (const std::string_view word : kErrorWords) {
        if (plain == word) {
            return "";
        }
        // A short word needs a gap beside it, since it also begins and ends other words.
        const bool needsGap = word.size() <= 3 && word != "err" && (word.front() & 0x80) == 0;
        const auto isGap = [&](std::size_t at) {
            return !needsGap || plain.find_first_of(" _.-", at) == at;
        };
        if (plain.ends_with(word) && isGap(plain.size() - word.size() - 1)) {
            return bare(plain.substr(0, plain.size() - word.size()));
        }
        if (plain.starts_with(word) && isGap(word.size())) {
            return bare(plain.substr(word.size()));
        }
    }
    return std::nullopt;
}

/// The table's columns of numbers, by what their names say.
class NamedColumns {
public:
    NamedColumns(const TextTable& table, const Heading& heading) {
        for (const std::string& name : heading.names) {
            // "tau ± err" is a value, and "err(tau)" its error.
            const std::size_t sign = std::min(name.find("±", 1), name.find("+/-", 1));
            std::string plain = plainName(name.substr(0, sign));
            const std::size_t open = name.find('(');
            const std::string inside =
                open == std::string::npos
                    ? ""
                    : plainName(name.substr(open + 1, name.rfind(')') - open - 1));
            if (valueNameOfError(plain) == "" &&
                (inside == "%" ||
                 std::find(names_.begin(), names_.end(), inside) != names_.end())) {
                plain += '_' + inside;
            }
            // pandas adds ".1" to a second column of the same name.
            names_.push_back(plain.ends_with(".1") ? plain.substr(0, plain.size() - 2) : plain);
        }
        std::vector<std::size_t> rest = table.shape().numericColumns();
        size = firstCalled(kSizeNames, rest);
        for (const std::size_t column : rest) {
            if (column == size || isOneOf(names_[column], kBookkeepingNames)) {
                continue;
            }
            (ownerOf(column) ? errors : values).push_back(column);
        }
    }

    [[nodiscard]] std::optional<std::size_t>
    firstCalled(std::span<const std::string_view> names,
                const std::vector<std::size_t>& among) const {
        for (const std::string_view name : names) {
            for (const std::size_t column : among) {
                if (names_[column] == name) {
                    return column;
                }
            }
        }
        return std::nullopt;
    }

    /// Finds a value's column of errors: the one named after the value, or else a neighbouring or
    /// sole one that belongs to no other value. A relative error is never chosen.
    [[nodiscard]] std::optional<std::size_t> errorOf(std::size_t value) const {
        std::optional<std::size_t> likely;
        for (const std::size_t column : errors) {
            const std::string owner = ownerOf(column).value_or("");
            if (owner == names_[value]) {
                return column;
            }
            const bool mayBeIts = names_[value].starts_with(owner) || isOneOf(owner, kKindsOfError);
            if (mayBeIts && (column == value + 1 || (errors.size() == 1 && values.size() == 1))) {
                likely = column;
            }
        }
        return likely;
    }

    /// The only value, the only one of a usual name, or the only one with an error.
    [[nodiscard]] std::optional<std::size_t> obviousValue() const {
        const std::optional<std::size_t> usual = firstCalled(kValueNames, values);
        std::vector<std::size_t> left = values;
        std::erase_if(left, [&](std::size_t column) {
            return values.size() > 1 &&
                   (usual ? names_[column] != names_[*usual] : !errorOf(column));
        });
        return left.size() == 1 ? std::optional(left.front()) : std::nullopt;
    }

    /// Whether the size's name is a letter such as N, which may also be a number of samples.
    [[nodiscard]] bool isSizeInDoubt() const {
        return size && names_[*size].size() == 1 && names_[*size] != "l" && values.size() > 1;
    }

    std::optional<std::size_t> size;
    std::vector<std::size_t> values;
    std::vector<std::size_t> errors;

private:
    [[nodiscard]] std::optional<std::string> ownerOf(std::size_t column) const {
        const std::string& name = names_[column];
        // An error may be named "dtau" or "d_tau" if it follows its value.
        if (column > 0 && (name == "d" + names_[column - 1] || name == "d_" + names_[column - 1])) {
            return names_[column - 1];
        }
        return valueNameOfError(name);
    }

    std::vector<std::string> names_;
};

[[noreturn]] void askForColumns(const TextTable& table, std::string_view why) {
    throw InputError("columns", fmt::format("line {}: {}; choose L, value and error from {}",
                                            table.rows.front()->number, why, table.listColumns()));
}

SizeColumns columnsAskedFor(const TextTable& table, std::string_view asked, Doubts& doubts) {
    std::vector<std::size_t> columns;
    for (const std::string_view name : split(asked, ',')) {
        columns.push_back(table.columnAskedFor(trimmed(name), "columns", doubts));
    }
    if (columns.size() < 2 || columns.size() > 3 || columns[0] == columns[1] ||
        (columns.size() == 3 && (columns[2] == columns[0] || columns[2] == columns[1]))) {
        throw InputError("columns",
                         "give three different columns as L,VALUE,ERROR, or only L,VALUE if the "
                         "values are written as 1.23(4) or have no errors");
    }
    return {columns[0], columns[1], columns.size() == 3 ? std::optional(columns[2]) : std::nullopt};
}

/// Whether the line above says more than that the columns are L, a value and its error.
bool mayNameOtherColumns(const TextLine& line) {
    std::string text(line.text);
    std::replace(text.begin(), text.end(), ',', ' ');
    const Cells words = cellsOf(text, kSpaces);
    const auto has = [&](auto is) {
        return std::any_of(words.begin(), words.end(),
                           [&](std::string_view word) { return is(plainName(word)); });
    };
    return has([](const std::string& word) { return word == "l"; }) &&
           !has([](const std::string& word) { return valueNameOfError(word).has_value(); }) &&
           (words.size() > 3 ||
            has([](const std::string& word) { return isOneOf(word, kBookkeepingNames); }));
}

SizeColumns columnsByPosition(const TextTable& table, Doubts& doubts) {
    const std::vector<std::size_t> columns = table.shape().numericColumns();
    if (columns.size() < 2 || columns.size() > (carriesErrors(table, columns[1]) ? 2U : 3U)) {
        askForColumns(
            table,
            "the table has no header and does not have just two or three columns of numbers");
    }
    if (const TextLine* above = table.layout->above;
        above != nullptr && mayNameOtherColumns(*above)) {
        doubts.add(
            {Doubt::Kind::ColumnChosen,
             above->number,
             fmt::format("'{}' does not match the columns, which are taken as L, value and error",
                         excerpt(above->text)),
             {{Remedy::Choice::Columns, "lets you choose them"}}});
    }
    return {columns[0], columns[1], columns.size() == 3 ? std::optional(columns[2]) : std::nullopt};
}

SizeColumns columnsByName(const TextTable& table, NamedColumns named, Doubts& doubts) {
    bool isGuess = named.isSizeInDoubt();
    if (!named.size && named.values.size() > 1) {
        named.size = named.values.front();
        named.values.erase(named.values.begin());
        isGuess = true;
    }
    if (named.errors.empty() && named.values.size() == 2 &&
        !carriesErrors(table, named.values[0]) &&
        !named.firstCalled(kValueNames, {named.values[1]})) {
        named.errors = {named.values.back()};
        named.values.pop_back();
        isGuess = true;
    }
    const std::optional<std::size_t> value = named.obviousValue();
    if (!named.size || !value) {
        askForColumns(table, named.size ? "the names do not tell which column is the value"
                                        : "no column is named L");
    }
    const bool carries = carriesErrors(table, *value);
    const SizeColumns columns{*named.size, *value, carries ? std::nullopt : named.errorOf(*value)};
    if (!carries && !columns.error && !named.errors.empty()) {
        askForColumns(table,
                      fmt::format("the names do not tell which column is the error of column {}",
                                  table.describeColumn(*value)));
    }
    if (isGuess) {
        doubts.add({Doubt::Kind::ColumnChosen,
                    table.rows.front()->number,
                    fmt::format("the column names are not clear, so L is taken from column {}{} "
                                "the value from {}{}",
                                table.describeColumn(columns.size), columns.error ? "," : " and",
                                table.describeColumn(columns.value),
                                columns.error
                                    ? " and the error from " + table.describeColumn(*columns.error)
                                    : ""),
                    {{Remedy::Choice::Columns, "lets you choose them"}}});
    }
    return columns;
}

} // namespace

SizeColumns findSizeColumns(const TextTable& table, const std::optional<std::string>& asked,
                            Doubts& doubts) {
    if (asked) {
        return columnsAskedFor(table, *asked, doubts);
    }
    // A line that names both L and an error is the header, whatever else it looks like.
    for (const Heading& heading : table.layout->headings) {
        if (const NamedColumns named(table, heading); named.size && !named.errors.empty()) {
            return columnsByName(table, named, doubts);
        }
    }
    return table.hasNames() ? columnsByName(table, {table, table.layout->headings.front()}, doubts)
                            : columnsByPosition(table, doubts);
}

bool carriesErrors(const TextTable& table, std::size_t column) {
    return readEstimate(table.cell(0, column)) ||
           readEstimate(table.cell(table.rows.size() / 2, column));
}

} // namespace clusterflip
