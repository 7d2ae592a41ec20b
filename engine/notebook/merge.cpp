#include "notebook/merge.h"

#include "model/input_error.h"
#include "notebook/names.h"
#include "notebook/notebook_file.h"
#include "study/parameter_record.h"
#include "study/parameter_table.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <functional>
#include <set>

namespace clusterflip {
namespace {

/// An entry, with what messages call it.
struct Mergee {
    std::string name;
    Entry entry;
};

/// The settings that must agree. Shards of one job agree in all but their numbers.
Record settingsToMatch(const Entry& entry, bool areShards) {
    Record record;
    const Archive archive = Archive::into(record);
    entry.study() != nullptr ? save(archive, entry.study()->parameters())
                             : save(archive, entry.survey()->plan());
    record.erase("shards");
    if (!areShards) {
        // A scan keeps no chains, so one of a single placement is pooled only with its replicas.
        const bool keepsPlacement =
            entry.scanPlan() && samplesOf(entry.settings().recipe.model) == 1;
        for (const RunParameter& row : runParameters()) {
            if (row.isOneOf(kFreeInMerging) && !(keepsPlacement && row.flag == "bond-seed")) {
                record.erase(row.key());
            }
        }
        for (const char* name : {"hashed_seeds", "merged_L", "merged_seeds"}) {
            record.erase(name);
        }
    }
    // A line along the Potts coupling has the J of whichever flags or window began it.
    if (const std::optional<ScanPlan> scan = entry.scanPlan();
        scan && scan->isThermal() && scan->path != Path::Field &&
        !disorderOf(scan->each.recipe.model)) {
        record.erase("J");
    }
    return record;
}

void requireAlike(const Mergee& a, const Mergee& b) {
    const bool areShards = !a.entry.settings().share.whole() || !b.entry.settings().share.whole();
    const std::array records{settingsToMatch(a.entry, areShards),
                             settingsToMatch(b.entry, areShards)};
    std::set<std::string> names;
    for (const std::size_t side : {0, 1}) {
        for (const auto& [name, value] : records[side]) {
            if (const auto other = records[1 - side].find(name);
                other == records[1 - side].end() || other->second != value) {
                names.insert(name == "shard_count"                 ? "the number of shards"
                             : name == "columns" || name == "rows" ? "the number of points"
                                                                   : name);
            }
        }
    }
    if (names.contains("command")) {
        names = {"the command that made them"};
    }
    if (!names.empty()) {
        throw InputError(
            "", fmt::format("{} and {} have different parameters: {}{}", a.name, b.name,
                            fmt::join(names, ", "),
                            areShards ? "; merge the shards of each job by themselves first" : ""));
    }
}

/// Names each chain, or each group of chains that always go together, in words.
std::vector<std::string> chainsOf(const Entry& entry) {
    std::vector<std::string> all;
    const std::optional<ScanPlan> scan = entry.scanPlan();
    if (const Share share = entry.settings().share; !share.whole()) {
        for (const int shard : share.shards) {
            all.push_back(fmt::format("{}, those of shard {}", scan ? "points" : "chains", shard));
        }
    } else if (scan) {
        for (const auto [L, seed] : scan->sources()) {
            all.push_back(fmt::format("chains, those of seed {} at L = {}", seed, L));
        }
        // The errors of a scan cannot tell a placement that comes twice from two placements.
        for (const SurveySnapshot line = entry.survey()->snapshot();
             const SizeResult& size : line.at(0)) {
            for (const PlacementSums& placement : size.placements) {
                all.push_back(fmt::format("placement, that of bond seed {} at L = {}",
                                          placement.bondSeed, size.L));
            }
        }
    } else {
        const Study& study =
            entry.study() != nullptr ? *entry.study() : *entry.survey()->studies().front().study;
        for (const int L : study.parameters().sizes) {
            for (const auto [seed, number, bondSeed] : study.chainsOf(L)) {
                all.push_back(fmt::format("chain, replica {} of seed {} at L = {}{}",
                                          replicaOf(number), seed, L,
                                          disorderOf(entry.settings().recipe.model)
                                              ? fmt::format(" with bond seed {}", bondSeed)
                                              : ""));
            }
        }
    }
    return all;
}

void requireMergeable(const Mergee& part) {
    const Survey* survey = part.entry.survey();
    if (survey != nullptr && std::holds_alternative<ReproductionPlan>(survey->plan())) {
        throw InputError("", part.name +
                                 " was made by reproduce and holds several models; save one "
                                 "file for each with reproduce --out FOLDER, and merge those");
    }
    if (part.entry.scanPlan() && part.entry.settings().share.whole() &&
        !survey->snapshot().finished()) {
        throw InputError("", part.name +
                                 " is a scan that has not finished; let it go on to its end first");
    }
}

template <typename Kind>
Content mergedAs(std::span<const Mergee> parts) {
    std::vector<std::shared_ptr<Kind>> contents;
    for (const Mergee& part : parts) {
        contents.push_back(std::get<std::shared_ptr<Kind>>(part.entry.content));
    }
    return std::make_shared<Kind>(std::span<const std::shared_ptr<Kind>>(contents));
}

/// Takes the chains out of the parts.
Content merged(std::span<const Mergee> parts) {
    std::map<std::string, std::string> ownerOf;
    std::vector<Parameters> settings;
    for (const Mergee& part : parts) {
        requireAlike(parts.front(), part);
        requireMergeable(part);
        settings.push_back(part.entry.settings());
        for (const std::string& chain : chainsOf(part.entry)) {
            if (const auto [first, isNew] = ownerOf.emplace(chain, part.name); !isNew) {
                throw InputError(
                    "", fmt::format(
                            "{} and {} have the same {}; nothing may count twice, so leave one out",
                            first->second, part.name, chain));
            }
        }
    }
    if (mergedParameters(settings).sizes.size() > kMaxSizeCount) {
        throw InputError("", fmt::format("together they have more than {} sizes", kMaxSizeCount));
    }
    return parts.front().entry.study() != nullptr ? mergedAs<Study>(parts)
                                                  : mergedAs<Survey>(parts);
}

/// Gives the message of the InputError that a check throws, if it does.
std::optional<std::string> objectionOf(const std::function<void()>& check) {
    try {
        check();
    } catch (const InputError& error) {
        return error.what();
    }
    return std::nullopt;
}

/// Sorts the parts into groups that differ only in what merging allows.
std::vector<std::vector<Mergee>> groupsOf(std::span<const Mergee> parts,
                                          std::vector<std::string>& notes) {
    std::vector<std::vector<Mergee>> groups;
    for (const Mergee& part : parts) {
        if (const auto objection = part.entry.workload()
                                       ? objectionOf([&] { requireMergeable(part); })
                                       : part.name + " is an imported series") {
            notes.push_back("Left out: " + *objection + '.');
            continue;
        }
        const auto group = std::find_if(groups.begin(), groups.end(), [&](const auto& each) {
            return !objectionOf([&] { requireAlike(each.front(), part); });
        });
        (group != groups.end() ? *group : groups.emplace_back()).push_back(part);
    }
    return groups;
}

/// A lesson's own examples have the same seed in everybody's notebook, and must count only once.
void dropRepeats(std::vector<Mergee>& group, std::vector<std::string>& repeats) {
    std::stable_sort(group.begin(), group.end(), [](const Mergee& a, const Mergee& b) {
        return chainsOf(a.entry).size() > chainsOf(b.entry).size();
    });
    std::set<std::string> seen;
    std::vector<Mergee> distinct;
    for (const Mergee& part : group) {
        const std::vector<std::string> chains = chainsOf(part.entry);
        if (std::any_of(chains.begin(), chains.end(),
                        [&](const std::string& chain) { return seen.contains(chain); })) {
            repeats.push_back(part.name);
        } else {
            seen.insert(chains.begin(), chains.end());
            distinct.push_back(part);
        }
    }
    group = distinct;
}

MergedFiles poolWhatMatches(std::span<const Mergee> parts) {
    MergedFiles result;
    std::vector<std::string> leftOut;
    for (std::vector<Mergee>& group : groupsOf(parts, leftOut)) {
        std::vector<std::string> repeats;
        dropRepeats(group, repeats);
        if (group.size() < 2) {
            leftOut.push_back(fmt::format("Left out: {}, as {}.", group.front().name,
                                          repeats.empty()
                                              ? "no other run or scan has its parameters"
                                              : "all that match it have the same seed"));
            continue;
        }
        std::vector<std::string> names;
        for (const Mergee& part : group) {
            names.push_back(part.name);
        }
        result.notes.push_back(fmt::format("Merged {}.", fmt::join(names, ", ")));
        if (!repeats.empty()) {
            leftOut.push_back(
                fmt::format("Left out: {}, as data with the same seed are merged already.",
                            fmt::join(repeats, ", ")));
        }
        std::vector<Entry>& entries = result.notebook.entries;
        entries.push_back({.content = merged(group), .ticked = true, .colour = entries.size()});
    }
    if (result.notebook.entries.empty()) {
        throw InputError(
            "", fmt::format("no two runs or scans can be merged; they must differ in seed or "
                            "sizes, and agree in everything else except their length\n{}",
                            fmt::join(leftOut, "\n")));
    }
    if (const std::vector<Entry>& entries = result.notebook.entries;
        entries.front().survey() != nullptr) {
        result.notebook.view = notebookOf(entries.front().survey()->plan()).view;
    }
    result.notes.insert(result.notes.end(), leftOut.begin(), leftOut.end());
    return result;
}

} // namespace

MergedFiles mergeFiles(std::span<const std::filesystem::path> paths) {
    std::vector<Mergee> parts;
    View view;
    for (const std::filesystem::path& path : paths) {
        const Notebook notebook = openNotebook(path);
        view = parts.empty() ? notebook.view : view;
        for (std::size_t index = 0; const std::string& name : namesOf(notebook)) {
            parts.push_back({notebook.entries.size() > 1
                                 ? fmt::format("“{}” in {}", name, path.string())
                                 : path.string(),
                             notebook.entries[index++]});
        }
    }
    if (parts.size() > paths.size()) {
        return poolWhatMatches(parts);
    }
    Entry entry = parts.front().entry;
    entry.content = merged(parts);
    return {{.entries = {entry}, .view = view}};
}

Content mergeCopies(const Notebook& parts) {
    const Notebook copies = loadNotebook(capture(parts).record);
    std::vector<Mergee> named;
    for (const std::string& name : namesOf(parts)) {
        named.push_back({"“" + name + "”", copies.entries[named.size()]});
    }
    return merged(named);
}

Notebook entriesToMerge(const Notebook& notebook) {
    Notebook lines;
    Notebook runs;
    for (std::size_t index = 0; const Entry& entry : notebook.entries) {
        if (entry.ticked && entry.isLine()) {
            lines.entries.push_back(entry);
        } else if (entry.study() != nullptr && notebook.shows(index)) {
            runs.entries.push_back(entry);
        }
        ++index;
    }
    return lines.entries.size() > 1 ? lines : runs;
}

} // namespace clusterflip
