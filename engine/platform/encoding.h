#pragma once

#include <optional>
#include <string>

namespace clusterflip::machine {

/// Empty unless all of `bytes` is valid in that encoding. They are left as they are.
std::optional<std::string> toUtf8(std::string& bytes, const char* encoding);

} // namespace clusterflip::machine
