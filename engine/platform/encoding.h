#pragma once

#include <optional>
#include <string>

namespace clusterflip::machine {

enum class Encoding { Utf8, Utf16LittleEndian, Utf16BigEndian, Windows1252 };

/// Empty unless all of `bytes` is valid in that encoding. They are left as they are.
std::optional<std::string> toUtf8(std::string& bytes, Encoding encoding);

} // namespace clusterflip::machine
