#include "notebook/merge.h"

#include "model/input_error.h"
#include "notebook/notebook_file.h"
#include "study/parameter_record.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <set>

namespace clusterflip {
namespace {

/// The names of the settings that differ, apart from the shards.
std::set<std::string> differences(const Entry& a, const Entry& b) {
    std::array<Record, 2> records;
    for (std::size_t side = 0; const Entry* entry : {&a, &b}) {
        const Archive archive = Archive::into(records[side]);
        entry->study() != nullptr ? save(archive, entry->study()->parameters())
                                  : save(archive, entry->survey()->plan());
        records[side++].erase("shards");
    }
    std::set<std::string> names;
    for (const std::size_t side : {0, 1}) {
        for (const auto& entry : records[side]) {
            if (const auto other = records[1 - side].find(entry.first);
                other == records[1 - side].end() || other->second != entry.second) {
                names.insert(entry.first == "shard_count" ? "the number of shards" : entry.first);
            }
        }
    }
    return names.contains("command") ? std::set<std::string>{"the command that made them"} : names;
}

template <typename Kind>
Content pooled(std::span<const Notebook> shards) {
    std::vector<std::shared_ptr<Kind>> parts;
    for (const Notebook& shard : shards) {
        parts.push_back(std::get<std::shared_ptr<Kind>>(shard.entries.front().content));
    }
    return std::make_shared<Kind>(std::span<const std::shared_ptr<Kind>>(parts));
}

} // namespace

Notebook mergeShards(std::span<const std::filesystem::path> paths) {
    std::vector<Notebook> shards;
    std::map<int, std::string> fileOfShard;
    for (const std::filesystem::path& path : paths) {
        if (shards.emplace_back(openNotebook(path)).entries.size() > 1) {
            throw InputError("", path.string() + " is a notebook of several entries, not a shard");
        }
        const Entry& entry = shards.back().entries.front();
        if (const auto names = differences(shards.front().entries.front(), entry); !names.empty()) {
            throw InputError("", fmt::format("{} and {} have different parameters: {}",
                                             paths.front().string(), path.string(),
                                             fmt::join(names, ", ")));
        }
        for (const Share share = entry.settings().share; const int shard : share.shards) {
            if (const auto [first, isNew] = fileOfShard.emplace(shard, path.string()); !isNew) {
                throw InputError(
                    "", fmt::format(
                            "{} and {} have the same {}, those of shard {}; they would count twice",
                            first->second, path.string(), entry.scanPlan() ? "points" : "chains",
                            shard));
            }
        }
    }
    Notebook merged = shards.front();
    Entry& entry = merged.entries.front();
    entry.content = entry.study() != nullptr ? pooled<Study>(shards) : pooled<Survey>(shards);
    return merged;
}

} // namespace clusterflip
