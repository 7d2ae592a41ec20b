#pragma once

#include "import/layout.h"

#include <cstdint>
#include <filesystem>

namespace clusterflip {

inline constexpr std::uintmax_t kLargestTableBytes = std::uintmax_t{2} << 30;

/// A table of numbers as people save them. What cannot be read is an InputError that names the
/// line.
class TextTable {
public:
    TextTable(std::string bytes, CommaMeaning comma);
    static TextTable fromFile(const std::filesystem::path& path, CommaMeaning comma);

    /// Those that hold numbers. Columns count from 0 here, and from 1 for the user.
    [[nodiscard]] std::vector<std::size_t> numericColumns() const;
    [[nodiscard]] std::size_t columnCount() const { return layout_.numeric.size(); }
    [[nodiscard]] bool hasNames() const { return !layout_.headers.empty(); }
    /// Its name, or else "column 2".
    [[nodiscard]] std::string nameOf(std::size_t column) const;
    /// "1 (sweep), 2 (energy)"
    [[nodiscard]] std::string listColumns() const;
    /// A title or a comment with a word for each column might be a header, but is no ground for a
    /// guess.
    enum class Names { OfTheHeader, OfAnyLine };
    /// In any letter case.
    [[nodiscard]] std::optional<std::size_t> columnNamed(std::string_view name, Names among) const;

    /// All finite.
    [[nodiscard]] std::vector<double> numbers(std::size_t column) const;
    /// Of the row with this index.
    [[nodiscard]] std::size_t lineOf(std::size_t row) const;

private:
    template <typename Visit>
    void forEachRow(Visit visit) const;

    std::string text_;
    TableLayout layout_;
};

} // namespace clusterflip
