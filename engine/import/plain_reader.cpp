#include "import/plain_reader.h"

#include "model/input_error.h"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

namespace clusterflip {
namespace {

using Match = TableShape::Match;
using OpenLines = std::vector<TextLine*>;

/// Lines without a value, and then lines with one.
struct Section {
    OpenLines head;
    OpenLines body;
};

std::size_t countWords(std::string_view line) {
    std::size_t words = 0;
    for (std::size_t at = 0; (at = line.find_first_not_of(" \t,;", at)) != std::string_view::npos;
         at = line.find_first_of(" \t,;", at)) {
        ++words;
    }
    return words;
}

/// Calls `take` for one section at a time, so that the sections need not all be in memory.
template <typename Take>
void forEachSection(std::span<TextLine> lines, Take take) {
    Section section;
    for (TextLine& line : lines) {
        if (line.role != Role::Row && line.role != Role::Comment) {
            continue;
        }
        const bool isBody = line.role == Role::Row && holdsValue(line.text);
        if (!section.body.empty() &&
            (!isBody || (line.gap != Gap::None &&
                         countWords(line.text) != countWords(section.body.back()->text)))) {
            take(std::exchange(section, {}));
        }
        (isBody ? section.body : section.head).push_back(&line);
        line.role = line.role == Role::Row && !isBody ? Role::Text : line.role;
    }
    if (!section.body.empty()) {
        take(std::move(section));
    }
}

Match matchOf(const TextLine& line, const TableShape& shape, Cells& cells) {
    shape.split(line.text, cells);
    return shape.match(cells);
}

/// Whether the file stops in the middle of this row.
bool isUnfinished(const TextLine& line, const TableShape& shape) {
    const Cells cells = cellsOf(line.text, shape.separator);
    return line.lacksEnd && (cells.size() < shape.width() ||
                             (cells.size() == shape.width() && shape.numeric.back() &&
                              !isNumeric(cells.back()) && !marksNoValue(cells.back())));
}

/// Whether the cells may be a header whose names are numbers, such as ",0,1" or "step 16 32".
bool mayNameColumns(const Cells& cells, const TableShape& shape) {
    return cells.size() == shape.width() && cells.size() > 1 && shape.numeric.front() &&
           !isNumeric(cells.front()) && !marksNoValue(cells.front()) &&
           std::all_of(cells.begin() + 1, cells.end(), isNumeric);
}

bool haveSameNames(const TextTable& a, const TextTable& b) {
    return a.hasNames() && b.hasNames() &&
           a.layout->headings.front().names == b.layout->headings.front().names;
}

/// Whether the cells are a word followed by as many numbers as a row has, or by one less.
bool mayBeARow(const Cells& cells, const TableShape& shape) {
    return mayNameColumns(cells, shape) ||
           (cells.size() == shape.width() + 1 && shape.width() > 1 &&
            std::all_of(cells.begin() + 1, cells.end(), isNumeric));
}

/// Whether the section begins with the header that pandas writes above row numbers and unnamed
/// columns, such as ",0,1".
bool isHeaderOfNumbers(const Section& section, const TableShape& shape) {
    const std::string_view text = section.body.front()->text;
    const Cells cells = cellsOf(text, shape.separator);
    return mayNameColumns(cells, shape) && cells.front().empty() &&
           text.find_first_of(".-") == std::string_view::npos &&
           (section.head.empty() || section.head.back()->role == Role::Comment);
}

/// Whether the line is a comment such as "T = 2.3" or "production", after which the rows belong to
/// another run.
bool announcesAnotherRun(const TextLine& line) {
    constexpr std::array kSigns{"=", "herm", "quilib", "roduct", "arm-up", "armup", "urn-in"};
    return std::any_of(kSigns.begin(), kSigns.end(), [&](const char* sign) {
        return line.text.find(sign) != std::string_view::npos;
    });
}

class TableFinder {
public:
    TableFinder(CommaMeaning comma, bool joinsAll) : comma_(comma), joinsAll_(joinsAll) {}

    void read(const Passage& passage) {
        mayGoOn_ = !tables_.empty() && (joinsAll_ || !passage.standsAlone);
        forEachSection(passage.lines,
                       [&](Section section) { read(std::move(section), passage.names); });
    }

    std::vector<TextTable> finish() && {
        if (tables_.empty()) {
            throw InputError("", "it has no rows of numbers");
        }
        dropScraps();
        return std::move(tables_);
    }

private:
    void read(Section section, const std::vector<std::string>& names) {
        TextTable table{std::make_shared<TextTable::Layout>()};
        table.layout->shape = shapeOf(section);
        takeRows(section, table);
        if (table.rows.empty()) {
            if (!tables_.empty()) {
                tables_.back().layout->doubts.add(table.layout->doubts);
            }
            return;
        }
        table.layout->above = section.head.empty() ? nullptr : section.head.back();
        std::vector<Heading>& headings = table.layout->headings;
        if (names.empty()) {
            headings =
                findHeadings({section.head.begin(), section.head.end()}, table.rows, table.shape());
        } else if (names.size() == table.shape().width()) {
            headings = {{names}};
        }
        const bool joins = mayGoOn_ && continuesTable(tables_.back(), table);
        const bool hasHeader = joins ? haveSameNames(tables_.back(), table) : table.hasNames();
        for (TextLine* line : section.head) {
            line->role = hasHeader && line == headings.front().line ? Role::Header : line->role;
        }
        if (joins) {
            join(section, table);
        } else {
            tables_.push_back(std::move(table));
        }
        mayGoOn_ = true;
    }

    [[nodiscard]] TableShape shapeOf(const Section& section) const {
        if (mayGoOn_) {
            // The shape of the table above is tried first, since a few rows alone say little about
            // theirs.
            const TableShape& above = tables_.back().shape();
            Cells cells;
            if (const TextLine& line = *section.body[section.body.size() / 2];
                matchOf(line, above, cells) == Match::Row ||
                (section.body.size() == 1 && isUnfinished(line, above))) {
                return above;
            }
        }
        const auto header =
            std::find_if(section.head.rbegin(), section.head.rend(),
                         [](const TextLine* line) { return line->role == Role::Text; });
        return findShape(section.body, header == section.head.rend() ? nullptr : *header, comma_);
    }

    /// Moves the section's rows into the table. Lines above the first row go to the section's head.
    static void takeRows(Section& section, TextTable& table) {
        // More rows of another width than this are a fault to report.
        constexpr std::size_t kMostStrays = 3;
        const TableShape& shape = table.shape();
        Doubts& doubts = table.layout->doubts;
        OpenLines& body = section.body;
        Cells cells;
        const TextLine* header = isHeaderOfNumbers(section, shape) ? body.front() : nullptr;
        if (matchOf(*body.back(), shape, cells) != Match::Words &&
            isUnfinished(*body.back(), shape)) {
            body.back()->role = Role::Unfinished;
            body.pop_back();
        }
        const auto isWhole = [&](const TextLine* line) {
            return line != header && matchOf(*line, shape, cells) == Match::Row;
        };
        const std::size_t first = std::find_if(body.begin(), body.end(), isWhole) - body.begin();
        const std::size_t end = body.rend() - std::find_if(body.rbegin(), body.rend(), isWhole);
        std::size_t strays = 0;
        for (std::size_t i = 0; i < body.size(); ++i) {
            TextLine& line = *body[i];
            const Match match = matchOf(line, shape, cells);
            const bool isInside = i >= first && i < end;
            const auto warn = [&](std::string_view what) {
                doubts.add({Doubt::Kind::RowSkipped,
                            line.number,
                            fmt::format("'{}' {}, and is skipped", excerpt(line.text), what),
                            {isInside || end == 0 ? takeAsIs("accepts the file as it stands")
                             : i < first ? takeLines(fmt::format("{}:", body[first]->number),
                                                     "confirms that it is to be left out")
                                         : takeLines(fmt::format(":{}", body[end - 1]->number),
                                                     "confirms that it is to be left out")}});
            };
            if (match == Match::OtherWidth && !isInside && ++strays <= kMostStrays) {
                line.role = Role::Stray;
                warn("has a different number of cells from the other rows");
            } else if (match == Match::OtherWidth || (match == Match::Row && isInside)) {
                table.rows.push_back(&line);
            } else {
                line.role = Role::Text;
                if (isInside) {
                    warn("is text among the rows");
                } else if (&line != header && !cells.empty() && mayBeARow(cells, shape)) {
                    warn("would be a row of numbers, but its first cell does not fit");
                }
                if (i < first) {
                    section.head.push_back(&line);
                }
            }
        }
    }

    [[nodiscard]] bool continuesTable(const TextTable& above, const TextTable& table) const {
        if (above.shape() != table.shape()) {
            return false;
        }
        if (joinsAll_ || !table.hasNames() || haveSameNames(above, table)) {
            return true;
        }
        // A comment among the rows may only happen to have a word for each column, and then ends no
        // table.
        return table.layout->headings.front().trust == Trust::Likely &&
               !(above.hasNames() && above.layout->headings.front().trust == Trust::Likely);
    }

    void join(const Section& section, const TextTable& table) {
        TextTable& above = tables_.back();
        above.layout->doubts.add(table.layout->doubts);
        TextLine& first = **std::find(section.body.begin(), section.body.end(), table.rows.front());
        const bool repeatsHeader = haveSameNames(above, table);
        for (const TextLine* line : section.head) {
            const bool isBreak =
                line->gap != Gap::None || (!repeatsHeader && announcesAnotherRun(*line));
            first.gap = std::max(first.gap, isBreak ? Gap::Break : Gap::Seam);
            if (line->role == Role::Text && !repeatsHeader && first.gap != Gap::Break) {
                above.layout->doubts.add({Doubt::Kind::RowSkipped,
                                          line->number,
                                          fmt::format("'{}' is text among the rows, and is skipped",
                                                      excerpt(line->text)),
                                          {takeAsIs("accepts the file as it stands")}});
            }
        }
        above.rows.insert(above.rows.end(), table.rows.begin(), table.rows.end());
    }

    /// Settings above a table and totals below it can look like small tables.
    void dropScraps() {
        const auto largest =
            std::max_element(tables_.begin(), tables_.end(), [](const auto& a, const auto& b) {
                return a.rows.size() < b.rows.size();
            });
        const std::size_t most = largest->rows.size();
        const std::shared_ptr<TextTable::Layout> main = largest->layout;
        std::erase_if(tables_, [&](const TextTable& table) {
            const bool isDeclared =
                table.hasNames() && table.layout->headings.front().line == nullptr;
            const bool isScrap =
                table.rows.size() < most && !isDeclared &&
                (table.rows.size() == 1 || (!table.hasNames() && !table.shape().numeric.front()));
            if (isScrap && table.shape().numericColumns().size() == table.shape().width()) {
                main->doubts.add({Doubt::Kind::RowSkipped,
                                  table.rows.front()->number,
                                  fmt::format("'{}' stands apart from the table, and is skipped",
                                              excerpt(table.rows.front()->text)),
                                  {takeAsIs("accepts the file as it stands")}});
            }
            return isScrap;
        });
    }

    CommaMeaning comma_;
    bool joinsAll_;
    std::vector<TextTable> tables_;
    bool mayGoOn_ = false; ///< Whether the next section may belong to the last table.
};

} // namespace

std::vector<TextTable> findTables(const std::vector<Passage>& passages, CommaMeaning comma,
                                  bool joinsAll) {
    TableFinder finder(comma, joinsAll);
    for (const Passage& passage : passages) {
        finder.read(passage);
    }
    return std::move(finder).finish();
}

} // namespace clusterflip
