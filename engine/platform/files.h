#pragma once

#include <cstdio>
#include <filesystem>
#include <span>

namespace clusterflip::machine {

/// A path at which no system can have a file.
inline constexpr const char* kImpossiblePath = "/dev/null/none?";

/// Makes a file's contents, or a folder's names, outlast a loss of power, where the file system
/// can.
void syncToDisk(const std::filesystem::path& path);

/// Replaces the file's contents by writing a temporary file beside it, which is synced and then
/// renamed. If that fails, the old file is unchanged and a std::system_error says why. The caller
/// must hold the file's lock.
void replaceFile(const std::filesystem::path& path, std::span<const char> bytes);

/// Opens a new file in the folder for reading and writing, or returns null. Other users cannot read
/// the file, and it vanishes when it is closed, however the process ends.
std::FILE* openTemporaryFile(const std::filesystem::path& folder);

/// The sole right to write a file, among all processes that ask for it. The system takes it back
/// when a process dies.
class FileLock {
public:
    /// Throws std::runtime_error if another process holds the lock, or if the file could not be
    /// written.
    explicit FileLock(const std::filesystem::path& path);
    ~FileLock();
    FileLock(const FileLock&) = delete;
    FileLock& operator=(const FileLock&) = delete;

private:
    std::filesystem::path lockPath_;
#ifdef _WIN32
    void* handle_ = nullptr;
#else
    int descriptor_ = -1;
#endif
};

} // namespace clusterflip::machine
