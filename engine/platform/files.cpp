#include "platform/files.h"

#include <fcntl.h>
#include <sys/file.h>
#include <sys/stat.h>
#include <unistd.h>

#include <algorithm>
#include <cerrno>
#include <system_error>

namespace clusterflip::machine {
namespace {

namespace fs = std::filesystem;

constexpr mode_t kUsualMode = 0666;

[[noreturn]] void failToWrite(const fs::path& path, int error) {
    throw std::system_error(error, std::generic_category(), "cannot write " + path.string());
}

/// Past any links, so that all names of a file share a lock and a link stays one.
fs::path resolved(const fs::path& path) {
    std::error_code error;
    fs::path real = fs::weakly_canonical(fs::absolute(path, error), error);
    if (error) {
        failToWrite(path, error.value());
    }
    return real;
}

fs::path hiddenBeside(const fs::path& path, const char* ending) {
    const fs::path real = resolved(path);
    return real.parent_path() / std::string(".").append(real.filename().string()).append(ending);
}

bool writeAll(int descriptor, std::span<const char> bytes) {
    while (!bytes.empty()) {
        const ssize_t written = write(descriptor, bytes.data(), bytes.size());
        if (written < 0 && errno != EINTR) {
            return false;
        }
        bytes = bytes.subspan(std::max<ssize_t>(written, 0));
    }
    return true;
}

} // namespace

void syncToDisk(const fs::path& path) {
    if (const int descriptor = open(path.c_str(), O_RDONLY | O_CLOEXEC); descriptor >= 0) {
        fsync(descriptor);
        close(descriptor);
    }
}

void replaceFile(const fs::path& path, std::span<const char> bytes) {
    const fs::path real = resolved(path);
    const fs::path temporary = hiddenBeside(path, ".tmp");
    unlink(temporary.c_str()); // Left by a process that was killed.
    const int descriptor =
        open(temporary.c_str(), O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, kUsualMode);
    if (descriptor < 0) {
        failToWrite(path, errno);
    }
    if (struct stat old{}; stat(real.c_str(), &old) == 0) {
        fchmod(descriptor, old.st_mode & kUsualMode);
    }
    int error = writeAll(descriptor, bytes) && fsync(descriptor) == 0 ? 0 : errno;
    if (close(descriptor) != 0 && error == 0) {
        error = errno;
    }
    if (error == 0 && rename(temporary.c_str(), real.c_str()) != 0) {
        error = errno;
    }
    if (error != 0) {
        unlink(temporary.c_str());
        failToWrite(path, error);
    }
    syncToDisk(real.parent_path());
}

FileLock::FileLock(const fs::path& path) : lockPath_(hiddenBeside(path, ".lock")) {
    if (struct stat old{}; stat(path.c_str(), &old) == 0) {
        if (!S_ISREG(old.st_mode)) {
            throw std::runtime_error("cannot write " + path.string() + ": it is not a plain file");
        }
        if (access(path.c_str(), W_OK) != 0) {
            failToWrite(path, errno);
        }
    }
    while (true) {
        descriptor_ = open(lockPath_.c_str(), O_RDWR | O_CREAT | O_CLOEXEC, kUsualMode);
        if (descriptor_ < 0) {
            failToWrite(path, errno);
        }
        // Any other error means a file system without locks, which is no reason not to run.
        if (flock(descriptor_, LOCK_EX | LOCK_NB) != 0 && errno == EWOULDBLOCK) {
            close(descriptor_);
            throw std::runtime_error("another process is writing " + path.string());
        }
        // The last holder may have removed the lock's file since it was opened here.
        struct stat held {};
        struct stat named {};
        if (fstat(descriptor_, &held) != 0 ||
            (stat(lockPath_.c_str(), &named) == 0 && held.st_ino == named.st_ino)) {
            return;
        }
        close(descriptor_);
    }
}

FileLock::~FileLock() {
    unlink(lockPath_.c_str());
    close(descriptor_);
}

} // namespace clusterflip::machine
