#pragma once

#include <string>
#include <string_view>

namespace clusterflip {

inline constexpr std::string_view kNpyMark = "\x93NUMPY";

/// A NumPy array as a table that keeps every digit, with a line for each row. Throws InputError
/// unless it holds real numbers in one or two dimensions, and as many as its header says.
std::string npyAsText(std::string_view bytes);

} // namespace clusterflip
