#pragma once

#include "import/text_table.h"
#include "model/named.h"
#include "options/command_line.h"

#include <array>

namespace clusterflip {

/// The argument that names someone's table, and the flag that says how to read it.
class TableOption {
public:
    void addTo(Command command, const std::string& help) {
        command.addFile("FILE", path_, help);
        command.addOption("--comma", "decimal|separator", comma_,
                          "What the comma in 1,5 is, if the file does not tell");
    }

    /// Returns `use(table)`. Its InputErrors, and those of reading, name the file.
    template <typename Use>
    auto read(Use use) const {
        static constexpr std::array<NamedValue<CommaMeaning>, 2> kMeanings{
            {{"decimal", CommaMeaning::Decimal}, {"separator", CommaMeaning::Separator}}};
        const CommaMeaning comma = comma_ ? findNamed(kMeanings, *comma_, "comma", "meaning").value
                                          : CommaMeaning::Unknown;
        try {
            return use(TextTable::fromFile(*path_, comma));
        } catch (const InputError& error) {
            throw InputError(error.setting(), *path_ + ": " + error.what());
        }
    }

private:
    OptionText path_, comma_;
};

} // namespace clusterflip
