#pragma once

#include <cstddef>
#include <memory>
#include <vector>

namespace clusterflip {

/// Bytes that are seldom read, and so can be moved out of memory into a temporary file.
class SpillableBytes {
public:
    explicit SpillableBytes(std::vector<char> bytes)
        : size_(bytes.size()), inMemory_(std::move(bytes)) {}

    /// The bytes stay in memory if the disk has no room for them.
    void spill();

    [[nodiscard]] std::size_t size() const { return size_; }
    /// Any number of threads may read at once. Throws std::system_error if the disk fails.
    [[nodiscard]] std::vector<char> read() const;

private:
    class File;

    std::size_t size_;
    std::vector<char> inMemory_;
    std::shared_ptr<File> file_;
    std::size_t offset_ = 0;
};

} // namespace clusterflip
