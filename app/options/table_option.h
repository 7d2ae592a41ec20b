#pragma once

#include "import/source.h"
#include "import/table_file.h"
#include "model/named.h"
#include "model/number_text.h"
#include "options/command_line.h"

#include <algorithm>
#include <array>

namespace clusterflip {

/// The argument that names a user's table, and the flags that say how to read it.
class TableOption {
public:
    void addTo(Command command, const std::string& help) {
        command.addFile("FILE", path_, help + "; - for standard input");
        command.addOption("--block", "N", block_,
                          "Which table to read, if the file has several (the first is 1)");
        command.addOption("--lines", "A:B", lines_, "Read only the lines A to B of the file");
        command.addSwitch(
            "--as-is", asIs_,
            "Read all rows as one table, even where steps repeat or a row looks out of place");
        command.addOption("--comma", "decimal|separator", comma_,
                          "Whether 1,5 is the number 1.5 (decimal) or two columns (separator), if "
                          "the file leaves it unclear");
    }

    /// Returns `use(file, block)`. An InputError from `use` or from reading gets the file's name.
    template <typename Use>
    auto read(Use use) const {
        static constexpr std::array<NamedValue<CommaMeaning>, 2> kMeanings{
            {{"decimal", CommaMeaning::Decimal}, {"separator", CommaMeaning::Separator}}};
        const ReadOptions options{comma_ ? findNamed(kMeanings, *comma_, "comma", "meaning").value
                                         : CommaMeaning::Unknown,
                                  lines_ ? parseLineRange(*lines_) : LineRange{}, asIs_};
        const std::optional<std::size_t> block =
            block_ ? std::optional<std::size_t>(std::max(parseInt(*block_, "block"), 0))
                   : std::nullopt;
        try {
            return use(TableFile(readBytes(*path_), options), block);
        } catch (const InputError& error) {
            throw InputError(error.setting(),
                             (path_ == "-" ? "standard input" : *path_) + ": " + error.what());
        }
    }

private:
    OptionText path_, block_, lines_, comma_;
    bool asIs_ = false;
};

} // namespace clusterflip
