#include "platform/files.h"

#include "platform/file_names.h"

#include <fcntl.h>
#include <sys/file.h>
#include <sys/stat.h>
#include <unistd.h>

#include <algorithm>
#include <cerrno>
#include <cstdlib>

namespace clusterflip::machine {
namespace {

namespace fs = std::filesystem;

constexpr mode_t kUsualMode = 0666;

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
    unlink(temporary.c_str()); // A process that was killed may have left this file.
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

std::FILE* openTemporaryFile(const fs::path& folder) {
    std::string name = folder / "clusterflip-XXXXXX";
    const int descriptor = mkostemp(name.data(), O_CLOEXEC);
    if (descriptor < 0) {
        return nullptr;
    }
    unlink(name.c_str());
    std::FILE* file = fdopen(descriptor, "w+b");
    if (file == nullptr) {
        close(descriptor);
    }
    return file;
}

FileLock::FileLock(const fs::path& path) : lockPath_(hiddenBeside(path, ".lock")) {
    refuseAllButPlainFiles(path);
    if (access(path.c_str(), W_OK) != 0 && errno != ENOENT) {
        failToWrite(path, errno);
    }
    while (true) {
        descriptor_ = open(lockPath_.c_str(), O_RDWR | O_CREAT | O_CLOEXEC, kUsualMode);
        if (descriptor_ < 0) {
            failToWrite(path, errno);
        }
        // An error other than EWOULDBLOCK means a file system without locks, which is no reason not
        // to run.
        if (flock(descriptor_, LOCK_EX | LOCK_NB) != 0 && errno == EWOULDBLOCK) {
            close(descriptor_);
            failToLock(path);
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
