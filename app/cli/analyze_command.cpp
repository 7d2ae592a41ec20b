#include "cli/commands.h"
#include "import/series_reader.h"
#include "model/number_text.h"
#include "options/table_option.h"
#include "report/account_output.h"
#include "report/series_output.h"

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
    if (discard < 0) {
        throw InputError("discard", "the number of rows to leave out must be 0 or more");
    }
    const auto [samples, account] =
        options.table.read([&](const TableFile& file, std::optional<std::size_t> block) {
            return readSeries(file, seriesTables(file),
                              {block, options.column, static_cast<std::size_t>(discard)});
        });
    const SeriesAnalysis series = analyseSamples(samples);
    if (!options.json) {
        return printResult(accountText(account) + seriesText(series));
    }
    Json json = toJson(series);
    json.update(toJson(account));
    printResult(json.dump(2) + '\n');
}

} // namespace

void addAnalyzeCommand(Command program) {
    const auto options = std::make_shared<AnalyzeOptions>();
    Command command =
        program.addCommand("analyze", "Find the autocorrelation times of a time series");
    options->table.addTo(command, "A table with a row for each sample");
    command.addOption("--column", "NAME|N", options->column,
                      "The column to analyse, by its name or its number (the first is 1)");
    command.addOption("--discard", "N", options->discard,
                      "Rows to leave out at the start (default 0)");
    command.addJsonSwitch(options->json);
    command.setAction([options] { analyze(*options); });
}

} // namespace clusterflip
