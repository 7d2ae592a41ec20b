#pragma once

#include <filesystem>
#include <system_error>

// What each system's way of writing files has in common.
namespace clusterflip::machine {

/// `error` is the system's own number.
[[noreturn]] inline void failToWrite(const std::filesystem::path& path, int error) {
    throw std::system_error(error, std::system_category(), "cannot write " + path.string());
}

/// Past any links, so that all names of a file share a lock and a link stays one.
inline std::filesystem::path resolved(const std::filesystem::path& path) {
    std::error_code error;
    std::filesystem::path real = weakly_canonical(absolute(path, error), error);
    if (error) {
        throw std::system_error(error, "cannot write " + path.string());
    }
    return real;
}

inline std::filesystem::path hiddenBeside(const std::filesystem::path& path, const char* ending) {
    const std::filesystem::path real = resolved(path);
    return real.parent_path() / std::string(".").append(real.filename().string()).append(ending);
}

inline void refuseAllButPlainFiles(const std::filesystem::path& path) {
    std::error_code ignored;
    if (const auto found = status(path, ignored); exists(found) && !is_regular_file(found)) {
        throw std::runtime_error("cannot write " + path.string() + ": it is not a plain file");
    }
}

[[noreturn]] inline void failToLock(const std::filesystem::path& path) {
    throw std::runtime_error("another process is writing " + path.string());
}

} // namespace clusterflip::machine
