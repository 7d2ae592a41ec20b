#include "platform/files.h"

#include "platform/file_names.h"

#include <windows.h>

#include <algorithm>

namespace clusterflip::machine {
namespace {

namespace fs = std::filesystem;

int lastError() {
    return static_cast<int>(GetLastError());
}

bool writeAll(HANDLE file, std::span<const char> bytes) {
    constexpr std::size_t kMostAtOnce = 1 << 24;
    for (DWORD written = 0; !bytes.empty(); bytes = bytes.subspan(written)) {
        const auto count = static_cast<DWORD>(std::min(bytes.size(), kMostAtOnce));
        if (WriteFile(file, bytes.data(), count, &written, nullptr) == 0) {
            return false;
        }
    }
    return true;
}

/// Windows will not replace a file that is open, so the move is retried: a reader or a virus
/// scanner soon lets go.
int moveOver(const fs::path& from, const fs::path& to) {
    constexpr int kTries = 100;
    constexpr DWORD kPauseMilliseconds = 30;
    for (int tried = 1;; ++tried) {
        if (MoveFileExW(from.c_str(), to.c_str(),
                        MOVEFILE_REPLACE_EXISTING | MOVEFILE_WRITE_THROUGH) != 0) {
            return 0;
        }
        const int error = lastError();
        if (tried == kTries || (error != ERROR_ACCESS_DENIED && error != ERROR_SHARING_VIOLATION)) {
            return error;
        }
        Sleep(kPauseMilliseconds);
    }
}

} // namespace

void syncToDisk(const fs::path& path) {
    HANDLE file = CreateFileW(path.c_str(), GENERIC_WRITE, FILE_SHARE_READ | FILE_SHARE_WRITE,
                              nullptr, OPEN_EXISTING, 0, nullptr);
    if (file != INVALID_HANDLE_VALUE) {
        FlushFileBuffers(file);
        CloseHandle(file);
    }
}

void replaceFile(const fs::path& path, std::span<const char> bytes) {
    const fs::path temporary = hiddenBeside(path, ".tmp");
    DeleteFileW(temporary.c_str()); // A process that was killed may have left this file.
    HANDLE file = CreateFileW(temporary.c_str(), GENERIC_WRITE, 0, nullptr, CREATE_NEW,
                              FILE_ATTRIBUTE_NORMAL, nullptr);
    if (file == INVALID_HANDLE_VALUE) {
        failToWrite(path, lastError());
    }
    int error = writeAll(file, bytes) && FlushFileBuffers(file) != 0 ? 0 : lastError();
    CloseHandle(file);
    if (error == 0) {
        error = moveOver(temporary, resolved(path));
    }
    if (error != 0) {
        DeleteFileW(temporary.c_str());
        failToWrite(path, error);
    }
}

std::FILE* openTemporaryFile(const fs::path& folder) {
    std::wstring name(MAX_PATH, 0);
    if (GetTempFileNameW(folder.c_str(), L"cfl", 0, name.data()) == 0) {
        return nullptr;
    }
    // D deletes the file with its last handle, and N keeps that handle from other programs.
    return _wfopen(name.c_str(), L"w+bDN");
}

FileLock::FileLock(const fs::path& path) : lockPath_(hiddenBeside(path, ".lock")) {
    refuseAllButPlainFiles(path);
    if (const DWORD old = GetFileAttributesW(path.c_str());
        old != INVALID_FILE_ATTRIBUTES && (old & FILE_ATTRIBUTE_READONLY) != 0) {
        failToWrite(path, ERROR_ACCESS_DENIED);
    }
    // The lock file is opened without sharing, and vanishes with its handle however the process
    // ends.
    handle_ = CreateFileW(lockPath_.c_str(), GENERIC_WRITE, 0, nullptr, OPEN_ALWAYS,
                          FILE_ATTRIBUTE_HIDDEN | FILE_FLAG_DELETE_ON_CLOSE, nullptr);
    if (handle_ == INVALID_HANDLE_VALUE) {
        const int error = lastError();
        if (error == ERROR_SHARING_VIOLATION) {
            failToLock(path);
        }
        failToWrite(path, error);
    }
}

FileLock::~FileLock() {
    CloseHandle(handle_);
}

} // namespace clusterflip::machine
