#include "support/process.h"

#include <fmt/format.h>

#include <fstream>
#include <random>
#include <sstream>
#include <system_error>

namespace clusterflip::test {

ScratchFolder::ScratchFolder() {
    do {
        path_ = std::filesystem::temp_directory_path() /
                fmt::format("clusterflip-test-{:x}", std::random_device{}());
    } while (!std::filesystem::create_directory(path_));
}

ScratchFolder::~ScratchFolder() {
    std::error_code ignored;
    std::filesystem::remove_all(path_, ignored);
}

std::string readFile(const std::string& path) {
    std::ostringstream text;
    text << std::ifstream(path, std::ios::binary).rdbuf();
    return text.str();
}

} // namespace clusterflip::test
