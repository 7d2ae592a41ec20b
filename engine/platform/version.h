#pragma once

#include <string_view>

namespace clusterflip {

std::string_view programVersion();

} // namespace clusterflip
