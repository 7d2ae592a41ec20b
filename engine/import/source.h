#pragma once

#include <cstdint>
#include <filesystem>
#include <string>

namespace clusterflip {

inline constexpr std::uintmax_t kLargestTableBytes = std::uintmax_t{2} << 30;

/// The bytes of a file, or of standard input for "-". Throws InputError.
std::string readBytes(const std::filesystem::path& path);

/// Unpacks gzip, and leaves other bytes as they are. Throws InputError if it is damaged, or would
/// come to more than `limit`.
std::string unpacked(std::string bytes, std::uintmax_t limit = kLargestTableBytes);

} // namespace clusterflip
