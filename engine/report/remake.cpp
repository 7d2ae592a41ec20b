#include "report/remake.h"

#include "notebook/names.h"
#include "report/describe.h"
#include "report/scan_output.h"
#include "study/parameter_table.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <cmath>

namespace clusterflip {
namespace {

/// An entry of the notebook that a figure draws.
struct Part {
    std::string name;
    std::size_t colour = 0;
    std::string_view command; ///< The command of clusterflip-cli. An import has none.
    std::string flags;
    std::string merging; ///< Names the seeds, if the entry was merged.
    std::vector<std::int64_t> sweeps;
    bool isCurrent = false;
    bool hasOwnName = false;
    /// Why the flags would give other numbers, as a phrase that follows the entry's name.
    std::string_view obstacle;

    [[nodiscard]] bool hasTheDataOf(const Part& other) const {
        return std::tie(name, colour, flags, sweeps, isCurrent) ==
               std::tie(other.name, other.colour, other.flags, other.sweeps, other.isCurrent);
    }
};

std::string_view obstacleOf(const Parameters& parameters, bool finished) {
    return !parameters.share.whole() ? "is only one part of a job"
           : !finished               ? "had not finished"
           : parameters.stop.seconds ? "was stopped by a time limit"
                                     : "";
}

/// Returns parameters that repeat the run. A run with no limit gets the length that all of its
/// sizes have reached.
Parameters withAnEnd(const Run& run) {
    Parameters again = run.parameters;
    if (again.stop == StopRule{}) {
        for (const SizeSnapshot& size : run.sizes) {
            const double taus = std::max(1.0, std::floor(size.result->energySeries.taus()));
            again.stop.taus = std::min(taus, again.stop.taus.value_or(taus));
        }
    }
    return again;
}

Part partOf(const Run& run) {
    Part part{.name = run.name,
              .colour = run.colour,
              .command = "run",
              .flags = commandFlags(withAnEnd(run)),
              .merging = run.isMerged() ? describeMerging(run.seeds()) : "",
              .hasOwnName = run.name != automaticName(run.parameters.recipe),
              .obstacle = run.isMerged()
                              ? "was merged"
                              : obstacleOf(run.parameters, run.finished() && !run.failure)};
    for (const SizeSnapshot& size : run.sizes) {
        part.sweeps.push_back(size.result->energySeries.samples);
        if (part.obstacle.empty() && !size.repeatable) {
            part.obstacle = "came from a file, or had its length changed while it ran";
        }
    }
    return part;
}

std::string placeFlags(const Run& run) {
    const Recipe& recipe = run.parameters.recipe;
    return flagsOf({recipe}, {Aspect::System}) + ' ' +
           flagsOf({recipe}, {Aspect::Method, Aspect::Seed, Aspect::Chains},
                   {"start", "burn-in", "seed", "L", "replicas"});
}

Part partOf(const SurveySnapshot& scan, const Identity& identity) {
    std::int64_t sweeps = 0;
    for (std::size_t index = 0; index < scan.points.size(); ++index) {
        for (const SizeResult& size : scan.at(index)) {
            sweeps += size.energySeries.samples;
        }
    }
    return {.name = identity.name,
            .colour = identity.colour,
            .command = "scan",
            .flags = scanFlags(scan.scan()),
            .merging = scan.scan().merged.empty() ? "" : describeMerging(scan.scan().seeds()),
            .sweeps = {sweeps},
            .hasOwnName = identity.name != automaticName(scan.scan()),
            .obstacle =
                !scan.scan().merged.empty() ? "was merged"
                : !scan.scan().isRepeatable()
                    ? "came from an older file (format 2), whose seeds were chosen differently"
                    : obstacleOf(scan.scan().each, scan.finished() && !scan.failure)};
}

std::vector<Part> partsOf(const Overlay& shown, Entries entries) {
    std::vector<Part> parts;
    for (const Run& run : shown.runs) {
        const bool isCurrent = &run == &shown.study();
        if (entries.map) {
            parts.push_back({run.name, run.colour, "run", placeFlags(run) + " --L 4 --sweeps 1"});
        } else if (entries.runs == Entries::AllRuns ||
                   (isCurrent && entries.runs == Entries::CurrentRun)) {
            parts.push_back(partOf(run));
        } else {
            continue;
        }
        parts.back().isCurrent = isCurrent;
    }
    if (entries.second && shown.second) {
        parts.push_back(partOf(*shown.second));
    }
    for (const ShownSeries& imported : shown.imports) {
        if (entries.imports) {
            parts.push_back({.name = imported.name,
                             .colour = imported.colour,
                             .sweeps = {imported.series->analysis.samples},
                             .obstacle = "was imported"});
        }
    }
    for (const ShownLine& line : shown.lines) {
        if (entries.lines) {
            parts.push_back(partOf(line, line));
        }
    }
    if (entries.map && shown.scan) {
        parts.push_back(partOf(*shown.scan, {automaticName(shown.scan->scan())}));
    }
    return parts;
}

std::string nameFlags(const std::vector<Part>& parts) {
    std::string flags;
    for (const Part& part : parts) {
        flags += asArgument("name", part.name);
    }
    return flags;
}

/// Flags can choose one run and one scan, if that is the window's own or has the run in its middle.
std::optional<std::string> diagramFlags(const Overlay& shown) {
    const std::size_t scans = shown.lines.size() + (shown.scan ? 1 : 0);
    if (shown.runs.size() > 1 || scans > 1) {
        return std::nullopt;
    }
    if (scans == 0) {
        return placeFlags(shown.study());
    }
    const ScanPlan& plan = shown.scan ? shown.scan->scan() : shown.lines.front().scan();
    const std::uint64_t seed = plan.each.recipe.seed;
    // A plane of fixed K takes that K from the run.
    const Plane plane{.K = plan.plane.K};
    if (const int L = plan.each.sizes.front();
        plan == scanPlanFor(plan.region(), L, seed, plane) &&
        (!plane.K || plane.pointOf(shown.study().parameters.recipe.model)) &&
        canBeShown(plan.region())) {
        return fmt::format("{} --seed {} --scan-L {}{}", placeFlags(shown.study()), seed, L,
                           asArgument("scan-region", asText(plan.region())));
    }
    return shown.study().parameters.recipe == plan.middle() ? std::optional(scanFlags(plan))
                                                            : std::nullopt;
}

/// Returns nothing unless one command can measure all the parts.
std::optional<std::string> flagsAlone(const Overlay& shown, Entries entries,
                                      const std::vector<Part>& parts) {
    if (entries.map) {
        return diagramFlags(shown);
    }
    if (parts.size() > 1 && !entries.second) {
        return std::nullopt;
    }
    const bool named = std::any_of(parts.begin(), parts.end(), std::mem_fn(&Part::hasOwnName));
    return parts.front().flags + (named ? nameFlags(parts) : "");
}

Remake fromFiles(const SavedFiles& files, Entries entries, const std::vector<Part>& parts) {
    const std::string counts = sweepCounts(files.shown, entries);
    Remake remake{files.arguments + " --fresh-view" +
                  (counts.empty() ? "" : asArgument("saved-sweeps", counts))};
    for (const Part& part : parts) {
        if (!part.flags.empty() && !part.sweeps.empty()) {
            remake.notes.push_back(
                fmt::format("“{}” has the parameters {}{}", part.name, part.flags,
                            part.merging.empty() ? "" : ", and is " + part.merging));
        }
    }
    return remake;
}

Remake fromNewFiles(std::vector<Part> parts) {
    std::erase_if(parts, [](const Part& part) { return part.command.empty(); });
    Remake remake;
    std::vector<std::string> files;
    std::vector<std::size_t> colours;
    std::string current;
    for (const Part& part : parts) {
        files.push_back(fmt::format("{}{}.h5", part.command, files.size() + 1));
        colours.push_back(part.colour + 1);
        current += part.isCurrent ? asArgument("current", fmt::to_string(files.size())) : "";
        remake.notes.push_back(fmt::format("Before that: clusterflip-cli {} {} --out {}",
                                           part.command, part.flags, files.back()));
    }
    remake.arguments = fmt::format("{}{} --colours {}{} --fresh-view", fmt::join(files, " "),
                                   nameFlags(parts), fmt::join(colours, ","), current);
    return remake;
}

} // namespace

Remake remakeOf(const Overlay& shown, Entries entries, const SavedFiles* files,
                const std::string& obstacle) {
    const std::vector<Part> parts = partsOf(shown, entries);
    const auto hindered = std::find_if(parts.begin(), parts.end(),
                                       [](const Part& part) { return !part.obstacle.empty(); });
    const std::string why = hindered == parts.end()
                                ? obstacle
                                : fmt::format("“{}” {}", hindered->name, hindered->obstacle);
    const std::optional<std::string> flags = flagsAlone(shown, entries, parts);
    if (flags && why.empty()) {
        return {*flags};
    }
    const bool dependsOnTime = !obstacle.empty() || shown.study().parameters.stop.seconds;
    if (files != nullptr && !(files->measuresMore && dependsOnTime)) {
        const std::vector<Part> saved = partsOf(files->shown, entries);
        if (std::equal(parts.begin(), parts.end(), saved.begin(), saved.end(),
                       std::mem_fn(&Part::hasTheDataOf))) {
            return fromFiles(*files, entries, parts);
        }
    }
    Remake remake = flags ? Remake{*flags} : fromNewFiles(parts);
    remake.obstacle = why.empty() ? "" : why + ", and no file holds these data as they are";
    return remake;
}

std::string sweepCounts(const Overlay& shown, Entries entries) {
    std::vector<std::int64_t> counts;
    for (const Part& part : partsOf(shown, entries)) {
        counts.insert(counts.end(), part.sweeps.begin(), part.sweeps.end());
    }
    return fmt::to_string(fmt::join(counts, ","));
}

} // namespace clusterflip
