#pragma once

#include "storage/spill.h"

#include <atomic>
#include <cstdint>
#include <optional>
#include <span>

namespace clusterflip {

/// Numbers of eight bytes each, compressed in chunks just as an HDF5 file holds them. So the array
/// goes from one file to the next without being compressed again.
class PackedArray {
public:
    static constexpr std::size_t kNumberBytes = 8;
    static constexpr std::size_t kLongestChunk = 1 << 20;

    /// There must be at least one number.
    explicit PackedArray(std::span<const std::byte> numbers);
    /// Each chunk is a zlib stream of `chunkLength` numbers. The last is padded to that length.
    PackedArray(std::size_t length, std::size_t chunkLength, std::vector<SpillableBytes> chunks)
        : length_(length), chunkLength_(chunkLength), chunks_(std::move(chunks)) {}

    void spill();

    [[nodiscard]] std::size_t length() const { return length_; }
    [[nodiscard]] std::size_t chunkLength() const { return chunkLength_; }
    [[nodiscard]] const std::vector<SpillableBytes>& chunks() const { return chunks_; }
    [[nodiscard]] std::size_t packedBytes() const;

    /// Fills `numbers`, which must have the array's length. Returns false if a chunk is damaged.
    [[nodiscard]] bool unpack(std::span<std::byte> numbers) const;
    /// The CRC-32 of the numbers, or nothing if a chunk is damaged. The CRC costs no time once the
    /// array has been packed or unpacked.
    [[nodiscard]] std::optional<std::uint32_t> crc() const;

private:
    static constexpr std::int64_t kUnknown = -1;

    std::size_t length_;
    std::size_t chunkLength_;
    std::vector<SpillableBytes> chunks_;
    mutable std::atomic<std::int64_t> crc_ = kUnknown;
};

} // namespace clusterflip
