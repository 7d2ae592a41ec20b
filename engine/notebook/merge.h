#pragma once

#include "study/study.h"

#include <filesystem>

namespace clusterflip {

/// One study of the shards in these files, even if some are missing. Throws InputError if their
/// parameters differ, or two have the same chain.
std::shared_ptr<Study> mergeStudies(std::span<const std::filesystem::path> paths);

} // namespace clusterflip
