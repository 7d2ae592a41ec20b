#include "cli/commands.h"
#include "cli/notebook_run.h"
#include "model/input_error.h"
#include "model/number_text.h"
#include "options/run_options.h"

#include <fmt/core.h>
#include <nlohmann/json.hpp>

namespace clusterflip {
namespace {

struct ScanOptions {
    RunOptions run;
    OptionText J;
    OptionText K;
    OptionText cut;
    OptionText points;
    NotebookRun saving;
};

void readRange(const OptionText& text, const std::string& setting, double& from, double& to,
               int& count) {
    if (!text) {
        return;
    }
    const std::vector<std::string_view> parts = split(*text, ':');
    if (parts.size() > 3) {
        throw InputError(setting, "give one value, or FROM:TO:COUNT such as 0.2:0.3:11");
    }
    from = parseReal(parts[0], setting);
    to = parts.size() > 1 ? parseReal(parts[1], setting) : from;
    if (parts.size() != 2) {
        count = parts.size() == 1 ? 1 : parseInt(parts[2], setting);
    }
    if (count < (from == to ? 1 : 2)) {
        throw InputError(setting, fmt::format("a range needs a count of 2 or more, not {}", count));
    }
}

void readCut(const ScanOptions& options, ScanPlan& plan) {
    if (options.J || options.K) {
        throw InputError("cut", "give either --cut, or --J and --K");
    }
    std::tie(plan.from, plan.to) = parsePlanePoints(*options.cut, "cut");
    plan.isCut = true;
    plan.rows = 1;
    plan.columns = options.points ? parseInt(*options.points, "points") : plan.columns;
    if (plan.columns < 2) {
        throw InputError("points",
                         fmt::format("a cut needs 2 or more points, not {}", plan.columns));
    }
}

ScanPlan choosePlan(const ScanOptions& options) {
    ScanPlan plan = defaultScanPlan();
    plan.each = options.run.appliedTo(plan.each);
    plan.each.share = options.saving.share();
    if (options.cut) {
        readCut(options, plan);
    } else if (options.points) {
        throw InputError("points", "it is for --cut; a range has its own count, as in --J 0:1:11");
    }
    readRange(options.J, "J", plan.from.J, plan.to.J, plan.columns);
    readRange(options.K, "K", plan.from.K, plan.to.K, plan.rows);

    return plan;
}

void scan(const ScanOptions& options) {
    const ScanPlan plan = choosePlan(options);
    validate(plan, options.run.threads());
    options.saving.begin(notebookOf(plan), options.run.threads());
}

} // namespace

void addScanCommand(Command program) {
    const auto options = std::make_shared<ScanOptions>();
    Command command = program.addCommand(
        "scan", "Measure a grid or a line of the Ashkin–Teller phase diagram, with J′ = J");
    command.addOption("--J", "FROM:TO:COUNT", options->J, "Values of J, or one (default 0:0.8:65)");
    command.addOption("--K", "FROM:TO:COUNT", options->K,
                      "Values of K, or one (default -0.8:0.8:65)");
    command.addOption("--cut", "J,K:J,K", options->cut, "A straight line instead, by its ends");
    command.addOption("--points", "N", options->points, "Points of that line (default 65)");
    options->run.addTo(command, defaultScanPlan().each);
    options->saving.addOutTo(command, "the scan");
    options->saving.addShardTo(command, "points");
    options->saving.addTo(command, OutputOptions::For::Scan);
    command.setAction([options] { scan(*options); });
}

} // namespace clusterflip
