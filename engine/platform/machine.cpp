#include "platform/machine.h"

#include <algorithm>
#include <fstream>
#include <string>

namespace clusterflip::machine {
namespace {

std::uint64_t limitInFile(const std::filesystem::path& path) {
    std::uint64_t bytes = 0;
    return std::ifstream(path) >> bytes ? bytes : kUnlimited;
}

} // namespace

std::uint64_t controlGroupLimit(const std::filesystem::path& root, std::istream& memberships) {
    std::uint64_t limit = kUnlimited;
    const auto descend = [&](std::filesystem::path group, const std::filesystem::path& below,
                             const char* file) {
        limit = std::min(limit, limitInFile(group / file));
        for (const std::filesystem::path& part : below.relative_path()) {
            group /= part;
            limit = std::min(limit, limitInFile(group / file));
        }
    };
    // Each line is number:controllers:path, with no controllers in version 2.
    for (std::string number, controllers, path; std::getline(memberships, number, ':') &&
                                                std::getline(memberships, controllers, ':') &&
                                                std::getline(memberships, path);) {
        if (controllers.empty()) {
            descend(root, path, "memory.max");
        } else if ((',' + controllers + ',').find(",memory,") != std::string::npos) {
            descend(root / controllers, path, "memory.limit_in_bytes");
        }
    }
    return limit;
}

bool bitDepositIsSlow() {
#ifdef __x86_64__
    return __builtin_cpu_is("amdfam15h") || __builtin_cpu_is("amdfam17h");
#else
    return true;
#endif
}

} // namespace clusterflip::machine
