#include "notebook/merge.h"

#include "model/input_error.h"
#include "notebook/study_file.h"
#include "study/parameter_record.h"

#include <fmt/format.h>

#include <set>

namespace clusterflip {
namespace {

/// The names of the settings that differ, apart from the share.
std::set<std::string> differences(Parameters a, Parameters b) {
    a.share = b.share = {};
    std::array<Record, 2> records;
    save(Archive::into(records[0]), a);
    save(Archive::into(records[1]), b);
    std::set<std::string> names;
    for (const std::size_t side : {0, 1}) {
        for (const auto& entry : records[side]) {
            if (const auto other = records[1 - side].find(entry.first);
                other == records[1 - side].end() || other->second != entry.second) {
                names.insert(entry.first);
            }
        }
    }
    return names;
}

} // namespace

std::shared_ptr<Study> mergeStudies(std::span<const std::filesystem::path> paths) {
    std::vector<std::shared_ptr<Study>> shares;
    std::optional<Parameters> first;
    std::map<std::pair<int, int>, std::string> fileOfChain;
    for (const std::filesystem::path& path : paths) {
        const Parameters parameters = shares.emplace_back(openStudy(path))->snapshot().parameters;
        first = first.value_or(parameters);
        const auto refuseDifference = [&](const std::string& what) {
            throw InputError("", fmt::format("{} and {} have different parameters: {}",
                                             paths.front().string(), path.string(), what));
        };
        if (const std::set<std::string> names = differences(*first, parameters); !names.empty()) {
            refuseDifference(fmt::to_string(fmt::join(names, ", ")));
        }
        for (std::size_t index = 0; const int L : parameters.sizes) {
            for (const int replica : parameters.replicasHere(index++)) {
                if (const auto entry = fileOfChain.emplace(std::pair(L, replica), path.string());
                    !entry.second) {
                    throw InputError("",
                                     fmt::format("{} and {} have the same chain, replica {} of L = "
                                                 "{}; it would count twice",
                                                 entry.first->second, path.string(), replica, L));
                }
            }
        }
        if (parameters.share.count != first->share.count) {
            refuseDifference("the number of shards");
        }
    }
    return std::make_shared<Study>(std::span<const std::shared_ptr<Study>>(shares));
}

} // namespace clusterflip
