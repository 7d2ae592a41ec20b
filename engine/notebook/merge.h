#pragma once

#include "notebook/notebook.h"

#include <filesystem>
#include <span>

namespace clusterflip {

/// One study, scan or comparison of the shards in these files, even if some are missing. Throws
/// InputError if their parameters differ, or two have the same shard.
Notebook mergeShards(std::span<const std::filesystem::path> paths);

} // namespace clusterflip
