#include "options/run_options.h"

#include "model/number_text.h"
#include "platform/machine.h"
#include "schedule/thread_pool.h"

#include <algorithm>
#include <fmt/format.h>

namespace clusterflip {

void RunOptions::add(Command command, const RunParameter& row, const std::vector<OwnHelp>& own) {
    const std::optional<std::string> usual =
        row.isOneOf(kFreeInMerging) ? row.textIn(defaults_) : std::nullopt;
    const auto found = std::ranges::find(own, row.flag, &OwnHelp::flag);
    const OwnHelp help =
        found != own.end()
            ? *found
            : OwnHelp{row.flag, row.help + (usual ? " (default " + *usual + ')' : "")};
    command.group(help.text.empty() ? "" : std::string_view(row.group))
        .addOption(
            "--" + row.flag, help.valueName.empty() ? row.valueName : help.valueName,
            [this, &row](const std::string& text) { given_[row.flag] = text; }, help.text);
}

void RunOptions::addThreadsTo(Command command) {
    command.group(runParameterNamed("time").group)
        .addOption("--threads", "T", threads_,
                   "The number of threads, which does not change the results (default: one for "
                   "each core)");
}

void RunOptions::addTo(Command command, const Parameters& defaults,
                       const std::vector<OwnHelp>& own) {
    defaults_ = defaults;
    for (const RunParameter& row : runParameters()) {
        add(command, row, own);
    }
    addThreadsTo(command);
}

void RunOptions::addLengthTo(Command command) {
    for (const RunParameter& row : runParameters()) {
        if (row.aspect == Aspect::Length) {
            add(command, row);
        }
    }
    addThreadsTo(command);
}

Parameters RunOptions::parameters(Parameters parameters) const {
    parameters.recipe.model = modelFrom(given_);
    if (const int dim = dimension(parameters.recipe.model); dim != 2) {
        parameters.sizes = defaultSizes(dim);
    }
    parameters = withRunFlags(parameters, given_);
    validate(parameters);
    return parameters;
}

std::optional<StopRule> RunOptions::stopRule() const {
    const StopRule rule = withRunFlags({}, given_).stop;
    return rule == StopRule{} ? std::nullopt : std::optional(rule);
}

int parseThreads(const OptionText& text) {
    const int threads = parseIfGiven(text, parseInt, "threads")
                            .value_or(std::min(machine::usableCores(), kMaxThreads));
    if (threads < 1 || threads > kMaxThreads) {
        throw InputError("threads",
                         fmt::format("threads must be from 1 to {}, not {}", kMaxThreads, threads));
    }
    return threads;
}

} // namespace clusterflip
