#include "options/output_options.h"

#include "model/input_error.h"
#include "model/number_text.h"
#include "report/results_json.h"
#include "report/results_text.h"

namespace clusterflip {

void OutputOptions::addLminTo(Command command, OptionText& text) {
    command.addOption("--lmin", "L", text,
                      "Fit from this size on (default: the smallest that fits well)");
}

void OutputOptions::addTo(Command command) {
    addLminTo(command, Lmin_);
    command.addJsonSwitch(json_);
    command.addQuietSwitch(quiet_);
}

std::optional<double> OutputOptions::parseLmin(const OptionText& text) {
    const std::optional<double> Lmin = parseIfGiven(text, parseReal, "lmin");
    if (Lmin && *Lmin <= 0) {
        throw InputError("lmin", "the smallest size to fit must be more than 0");
    }
    return Lmin;
}

void OutputOptions::print(const StudySnapshot& study) const {
    printResult(json_ ? toJson(study, Lmin()).dump(2) + '\n' : resultsText(study, Lmin()));
}

} // namespace clusterflip
