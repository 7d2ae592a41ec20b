#pragma once

#include "options/command_line.h"
#include "study/parameter_table.h"

namespace clusterflip {

/// Returns the number of cores if no text is given. Throws InputError.
int parseThreads(const OptionText& text);

/// A command's own help for a flag, where the flag's usual help or default would be untrue.
struct OwnHelp {
    std::string_view flag;
    std::string text; ///< An empty text leaves the flag out of the help, though it is still taken.
    std::string valueName; ///< An empty name keeps the usual one.
};

/// The flags that choose what to simulate and how, in both programs: the rows of runParameters(),
/// and --threads. The functions that read them throw InputError.
class RunOptions {
public:
    /// The help names the sizes and stop rule of `defaults`, whose sizes are for two dimensions.
    void addTo(Command command, const Parameters& defaults = defaultParameters(),
               const std::vector<OwnHelp>& own = {});
    /// Adds only the flags for how long to run, and on how many threads.
    void addLengthTo(Command command);

    /// The parameters that the flags choose, validated.
    [[nodiscard]] Parameters parameters() const { return parameters(defaults_); }
    /// Applies the flags to these defaults, in place of the defaults that the help names.
    [[nodiscard]] Parameters parameters(Parameters parameters) const;
    /// There is a rule only if a flag gives one.
    [[nodiscard]] std::optional<StopRule> stopRule() const;
    [[nodiscard]] int threads() const { return parseThreads(threads_); }

    /// The flags that were given, apart from --threads.
    [[nodiscard]] const ParameterTexts& given() const { return given_; }
    [[nodiscard]] bool any() const { return !given_.empty(); }

private:
    void add(Command command, const RunParameter& row, const std::vector<OwnHelp>& own = {});
    void addThreadsTo(Command command);

    ParameterTexts given_;
    OptionText threads_;
    Parameters defaults_;
};

} // namespace clusterflip
