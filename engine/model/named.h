#pragma once

#include "model/input_error.h"

#include <algorithm>
#include <optional>
#include <stdexcept>
#include <string>
#include <string_view>

// Look-up in a table whose entries have a `name`.
namespace clusterflip {

/// What a word on the command line stands for.
template <typename Value>
struct NamedValue {
    std::string_view name;
    Value value;
};

/// The table must have the value.
template <typename Table, typename Value>
std::string_view nameIn(const Table& table, Value value) {
    for (const NamedValue<Value>& entry : table) {
        if (entry.value == value) {
            return entry.name;
        }
    }
    throw std::logic_error("a value has no name");
}

template <typename Table>
std::optional<std::size_t> indexOfNamed(const Table& table, std::string_view name) {
    const auto found = std::find_if(table.begin(), table.end(),
                                    [name](const auto& entry) { return entry.name == name; });
    return found == table.end() ? std::nullopt : std::optional<std::size_t>(found - table.begin());
}

template <typename Table>
std::string listNames(const Table& table) {
    std::string names;
    for (const auto& entry : table) {
        names.append(names.empty() ? "" : ", ").append(entry.name);
    }
    return names;
}

/// Throws an InputError for `setting` that lists the valid names. `kind` says what the entries are,
/// if the setting does not.
template <typename Table>
const auto& findNamed(const Table& table, std::string_view name, std::string_view setting,
                      std::string_view kind = {}) {
    for (const auto& entry : table) {
        if (entry.name == name) {
            return entry;
        }
    }
    throw InputError(std::string(setting), "unknown " + std::string(kind.empty() ? setting : kind) +
                                               " '" + std::string(name) + "'; choose one of " +
                                               listNames(table));
}

} // namespace clusterflip
