#include "import/table_file.h"

#include "import/npy.h"
#include "import/plain_reader.h"
#include "import/source.h"
#include "model/input_error.h"
#include "model/number_text.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <utility>

namespace clusterflip {
namespace {

std::string_view whySkipped(Role role) {
    switch (role) {
    case Role::Row:
        return "not of this table";
    case Role::Comment:
        return "comment";
    case Role::Text:
        return "text";
    case Role::Header:
        return "header";
    case Role::Unfinished:
        return "unfinished row";
    case Role::Stray:
        return "stray row";
    case Role::WarmUp:
        return "warm-up";
    case Role::Repeated:
        return "repeated later";
    case Role::Discarded:
        return "discarded";
    case Role::NoValue:
        return "no value";
    case Role::NotMeasured:
        return "not a fitted measurement";
    case Role::NotAskedFor:
        break;
    }
    return "not asked for";
}

std::string listTables(const std::vector<TextTable>& tables) {
    constexpr std::size_t kMostListed = 8;
    std::vector<std::string> parts;
    for (std::size_t i = 0; i < std::min(tables.size(), kMostListed); ++i) {
        parts.push_back(fmt::format("{} ({})", i + 1, excerpt(tables[i].describe(), 80)));
    }
    return fmt::format("{}{}", fmt::join(parts, ", "), tables.size() > kMostListed ? ", …" : "");
}

} // namespace

LineRange parseLineRange(std::string_view text) {
    const std::vector<std::string_view> ends = split(text, ':');
    const auto lineAt = [](std::string_view end, std::size_t otherwise) {
        return end.empty()
                   ? otherwise
                   : static_cast<std::size_t>(std::max<std::int64_t>(parseCount(end, "lines"), 0));
    };
    LineRange range;
    if (ends.size() == 2) {
        range = {lineAt(trimmed(ends[0]), range.first), lineAt(trimmed(ends[1]), range.last)};
    }
    if (ends.size() != 2 || range.first == 0 || range.last < range.first) {
        throw InputError("lines",
                         "give the first and the last line, counted from 1, as 5:100, 5: or :100");
    }
    return range;
}

TableFile::TableFile(std::string bytes, const ReadOptions& options) : asIs_(options.asIs) {
    bytes = unpacked(std::move(bytes));
    if (bytes.starts_with(kNpyMark)) {
        readArray(bytes, options.lines);
    } else {
        text_ = decodeText(std::exchange(bytes, {}));
        readText(options);
    }
}

void TableFile::readArray(std::string_view bytes, LineRange range) {
    format_ = "npy";
    NumberArray array = readNpy(bytes);
    lines_.resize(array.values.size() / array.columns);
    TextTable& table = tables_.emplace_back();
    table.layout = std::make_shared<TextTable::Layout>();
    table.layout->shape = {kSpaces, std::vector<bool>(array.columns, true)};
    table.layout->array = std::move(array.values);
    for (std::uint32_t number = 0; TextLine & line : lines_) {
        line.number = ++number;
        if (number >= range.first && number <= range.last) {
            table.rows.push_back(&line);
        } else {
            line.role = Role::NotAskedFor;
        }
    }
    if (table.rows.empty()) {
        throw InputError("lines", fmt::format("the array has only {} rows", lines_.size()));
    }
}

void TableFile::readText(const ReadOptions& options) {
    lines_ = splitLines(text_);
    const Dialect& dialect = dialectOf(lines_);
    format_ = dialect.name;
    const std::vector<Passage> passages = dialect.passages(lines_);
    for (TextLine& line : lines_) {
        // A header above the range still names the columns.
        if (line.role == Role::Row &&
            (line.number > options.lines.last ||
             (line.number < options.lines.first && holdsValue(line.text)))) {
            line.role = Role::NotAskedFor;
        }
        line.lacksEnd &= line.number != options.lines.last;
    }
    tables_ = findTables(passages, options.comma, asIs_);
    for (TextTable& table : tables_) {
        if (options.comma != CommaMeaning::Decimal) {
            table.findThousands();
        }
    }
}

TableReading::TableReading(const TableFile& file, const std::vector<TextTable>& tables,
                           std::optional<std::size_t> block)
    : file_(file), block_(block.value_or(1)), blocks_(tables.size()) {
    if (block ? *block < 1 || *block > blocks_ : blocks_ > 1) {
        const bool couldBeOne = blocks_ > file.tables().size();
        throw InputError(
            "block",
            blocks_ == 1
                ? "it holds only one table"
                : fmt::format("it holds {} tables, so choose one of {}{}", blocks_,
                              listTables(tables),
                              couldBeOne ? "; or take their rows as one with --as-is" : ""));
    }
    table_ = tables[block_ - 1];
    if (!file.isTakenAsIs()) {
        doubts_ = table_.layout->doubts;
    }
    for (const TextLine& line : file.lines_) {
        roles_.push_back(line.role);
    }
}

void TableReading::doubt(Doubt::Kind kind, std::size_t row, std::string what,
                         std::vector<Remedy> remedies) {
    doubts_.add({kind, table_.rows[row]->number, std::move(what), std::move(remedies)});
}

void TableReading::leaveOut(Role why, const std::function<bool(std::size_t)>& isOut) {
    LineList kept;
    for (std::size_t row = 0; row < table_.rows.size(); ++row) {
        if (isOut(row)) {
            roles_[table_.rows[row] - file_.lines_.data()] = why;
        } else {
            kept.push_back(table_.rows[row]);
        }
    }
    if (kept.empty()) {
        throw InputError(
            "", fmt::format("no row is left in {}: {}", table_.describe(), whySkipped(why)));
    }
    table_.rows = std::move(kept);
}

ReadAccount TableReading::account(const std::vector<std::size_t>& columns) const {
    ReadAccount account{.format = file_.format_,
                        .block = block_,
                        .blocks = blocks_,
                        .rows = table_.rows.size(),
                        .firstLine = table_.rows.front()->number,
                        .lastLine = table_.rows.back()->number,
                        .doubts = doubts_};
    for (const std::size_t column : columns) {
        account.columns.push_back({column + 1, excerpt(table_.nameOf(column), 200)});
    }
    auto taken = table_.rows.begin();
    for (std::size_t i = 0; const TextLine& line : file_.lines_) {
        const std::string_view why = whySkipped(roles_[i++]);
        if (taken != table_.rows.end() && *taken == &line) {
            ++taken;
            continue;
        }
        auto same =
            std::find_if(account.skipped.begin(), account.skipped.end(),
                         [&](const ReadAccount::Skipped& other) { return other.why == why; });
        if (same == account.skipped.end()) {
            same = account.skipped.insert(same, {std::string(why), 0, line.number});
        }
        ++same->lines;
        same->lastLine = line.number;
    }
    return account;
}

} // namespace clusterflip
