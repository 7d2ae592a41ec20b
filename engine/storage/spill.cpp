#include "storage/spill.h"

#include "platform/files.h"

#include <cerrno>
#include <mutex>
#include <optional>
#include <span>
#include <system_error>

namespace clusterflip {

/// Files are only appended to, and each is kept short, so that the disk gets its room back without
/// any bookkeeping: a file vanishes with the last bytes that point into it.
class SpillableBytes::File {
public:
    /// Returns the file that is being filled, or null if none can be had.
    static std::shared_ptr<File> current() {
        // A nearly full disk needs its room for the user's own files.
        constexpr std::uintmax_t kLeastRoom = 1 << 30;
        static std::mutex choosing;
        static std::weak_ptr<File> newest;
        const std::scoped_lock lock(choosing);
        if (std::shared_ptr<File> file = newest.lock(); file && !file->isFull()) {
            return file;
        }
        std::error_code error;
        const std::filesystem::path folder = std::filesystem::temp_directory_path(error);
        if (error || space(folder, error).available < kLeastRoom) {
            return nullptr;
        }
        auto file = std::make_shared<File>(folder);
        newest = file;
        return file->stream_ != nullptr ? file : nullptr;
    }

    explicit File(const std::filesystem::path& folder)
        : stream_(machine::openTemporaryFile(folder)) {
        if (stream_ != nullptr) {
            // A buffer would hide a failed write until the bytes had been given up.
            std::setvbuf(stream_, nullptr, _IONBF, 0);
        }
    }
    ~File() {
        if (stream_ != nullptr) {
            std::fclose(stream_);
        }
    }
    File(const File&) = delete;
    File& operator=(const File&) = delete;

    /// Returns where the bytes begin, or nothing if they could not be written.
    std::optional<std::size_t> append(std::span<const char> bytes) {
        const std::scoped_lock lock(mutex_);
        if (!seek(end_) || std::fwrite(bytes.data(), bytes.size(), 1, stream_) != 1) {
            return std::nullopt;
        }
        end_ += bytes.size();
        return end_ - bytes.size();
    }

    void read(std::size_t offset, std::span<char> bytes) {
        const std::scoped_lock lock(mutex_);
        if (!seek(offset) || std::fread(bytes.data(), bytes.size(), 1, stream_) != 1) {
            throw std::system_error(errno, std::generic_category(),
                                    "cannot read a run's data back from the temporary folder");
        }
    }

private:
    bool isFull() {
        constexpr std::size_t kLongest = 64 << 20;
        const std::scoped_lock lock(mutex_);
        return end_ >= kLongest;
    }

    bool seek(std::size_t offset) {
        return std::fseek(stream_, static_cast<long>(offset), SEEK_SET) == 0;
    }

    std::mutex mutex_;
    std::FILE* stream_;
    std::size_t end_ = 0;
};

void SpillableBytes::spill() {
    constexpr std::size_t kFewestWorthAWrite = 256;
    if (inMemory_.size() < kFewestWorthAWrite) {
        return;
    }
    const std::shared_ptr<File> file = File::current();
    if (const std::optional<std::size_t> offset = file ? file->append(inMemory_) : std::nullopt) {
        file_ = file;
        offset_ = *offset;
        inMemory_ = std::vector<char>();
    }
}

std::vector<char> SpillableBytes::read() const {
    if (!file_) {
        return inMemory_;
    }
    std::vector<char> bytes(size_);
    file_->read(offset_, bytes);
    return bytes;
}

} // namespace clusterflip
