#include "options/output_options.h"

#include "model/input_error.h"
#include "options/setting_flags.h"
#include "report/notebook_output.h"
#include "report/scan_output.h"

namespace clusterflip {

void OutputOptions::addTo(Command command, For results) {
    if (results == For::Study || results == For::Any) {
        fits_.addTo(command);
    }
    if (results == For::Scan || results == For::Any) {
        command.addSwitch("--csv", csv_,
                          "Print all quantities of a scan as CSV instead of a table");
    }
    if (results != For::Reproduction) {
        command.addSwitch("--details", details_, "Print every table and fit after the conclusion");
    }
    addFlags(command, {&unitsSetting()}, flags_);
    command.addJsonSwitch(json_);
    command.addQuietSwitch(quiet_);
}

void OutputOptions::check(const Notebook& notebook) const {
    static_cast<void>(fits_.rules(notebook));
    static_cast<void>(units());
    if (csv_ && json_) {
        throw InputError("csv", "give only one of --csv and --json");
    }
    if (csv_ && (notebook.entries.size() > 1 || !notebook.entries.front().scanPlan())) {
        throw InputError("csv", "only a file of one scan can be printed as CSV; use --json, or "
                                "clusterflip FILE.h5 --figure results --export FILE.csv");
    }
    if (fits_.given() != nullptr && notebook.entries.size() == 1 &&
        notebook.entries.front().survey() != nullptr) {
        throw InputError(fits_.given(),
                         "this flag applies to the fits of a run, and the file holds no run");
    }
}

void OutputOptions::print(std::span<const EntrySnapshot> entries, const Notebook& notebook) const {
    const std::vector<FitRule> rules = fits_.rules(notebook);
    // A file's name, and so an entry's, need not be UTF-8.
    printResult(
        json_ ? notebookJson(entries, rules).dump(2, ' ', false, Json::error_handler_t::replace) +
                    '\n'
        : csv_ ? scanCsv(std::get<SurveySnapshot>(entries.front().content))
               : notebookText(entries, rules, {.units = units(), .details = details_}));
}

} // namespace clusterflip
