#pragma once

#include <string>

namespace clusterflip {

/// UTF-8 from UTF-8 or UTF-16, with or without a byte-order mark, or else from Windows-1252. Throws
/// InputError if it is not text.
std::string decodeText(std::string bytes);

} // namespace clusterflip
