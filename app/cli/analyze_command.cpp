#include "cli/commands.h"
#include "import/user_data.h"
#include "model/number_text.h"
#include "options/table_option.h"
#include "report/series_output.h"

#include <fmt/core.h>

namespace clusterflip {
namespace {

struct AnalyzeOptions {
    TableOption table;
    OptionText column;
    OptionText discard;
    bool json = false;
};

void analyze(const AnalyzeOptions& options) {
    const std::int64_t discard = parseIfGiven(options.discard, parseCount, "discard").value_or(0);
    std::string name;
    const std::vector<double> samples = options.table.read([&](const TextTable& table) {
        const std::optional<std::size_t> column = seriesColumn(table, options.column);
        if (!column) {
            throw InputError("column", fmt::format("line {}: choose one of the columns {}",
                                                   table.lineOf(0), table.listColumns()));
        }
        std::vector<double> numbers = table.numbers(*column);
        name = table.nameOf(*column);
        return numbers;
    });
    if (discard < 0 || discard >= std::ssize(samples)) {
        throw InputError(
            "discard", fmt::format("it must be from 0 to {}, to leave a row", samples.size() - 1));
    }
    const SeriesAnalysis series = analyseSamples(std::span(samples).subspan(discard));
    printResult(options.json ? toJson(series).dump(2) + '\n'
                             : fmt::format("  series  {}\n{}", name, seriesText(series)));
}

} // namespace

void addAnalyzeCommand(Command program) {
    const auto options = std::make_shared<AnalyzeOptions>();
    Command command =
        program.addCommand("analyze", "Find the autocorrelation times of a time series");
    options->table.addTo(command, "A table with a row for each sample");
    command.addOption("--column", "NAME|N", options->column, "Which column; they count from 1");
    command.addOption("--discard", "N", options->discard,
                      "Rows to leave out at the start (default 0)");
    command.addJsonSwitch(options->json);
    command.setAction([options] { analyze(*options); });
}

} // namespace clusterflip
