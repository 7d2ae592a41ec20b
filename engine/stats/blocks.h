#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

namespace clusterflip {

class Archive;

/// Sums over a stretch of a series. Sums past the end of the vector are zero.
struct Block {
    std::int64_t samples = 0;
    std::vector<double> sums;

    bool operator==(const Block&) const = default;
    Block& operator+=(const Block& other);
    [[nodiscard]] double mean(std::size_t index) const {
        return sums[index] / static_cast<double>(samples);
    }
};

inline constexpr std::size_t kMaxBlocks = 64;

/// A series of any length in a bounded number of blocks: when they are used up, neighbours merge
/// and blocks become twice as long. Series of equal length are thus cut at the same samples.
class BlockSeries {
public:
    BlockSeries() = default;
    /// `mostBlocks` is even, and no more than the default of kMaxBlocks.
    explicit BlockSeries(std::size_t mostBlocks) : mostBlocks_(mostBlocks) {}

    [[nodiscard]] bool isCoarse() const { return mostBlocks_ < kMaxBlocks; }
    /// The block that the next sample belongs to.
    [[nodiscard]] Block& open() { return blocks_.back(); }
    [[nodiscard]] bool nextSampleCloses() const { return blocks_.back().samples + 1 == length_; }
    /// Counts one sample, whose sums the caller adds to open(). If nextSampleCloses(), the caller
    /// must add them before this call.
    void count() {
        ++samples_;
        if (++open().samples == length_) {
            close();
        }
    }
    /// Adds the values to the sums of the same index, and counts a sample.
    void add(std::span<const double> values);

    /// Lets `change` rewrite the sums of every block.
    template <typename Change>
    void rewrite(Change change) {
        for (Block& block : blocks_) {
            change(block.sums);
        }
    }

    /// The blocks in order of time. The last is open, and may be empty.
    [[nodiscard]] const std::vector<Block>& blocks() const { return blocks_; }
    [[nodiscard]] std::int64_t samples() const { return samples_; }
    /// Whether every block that has samples has so many sums.
    [[nodiscard]] bool hasWidth(std::size_t width) const;
    /// The memory that the blocks take.
    [[nodiscard]] std::size_t bytes() const;

    void transfer(const Archive& archive);

private:
    void close();

    std::size_t mostBlocks_ = kMaxBlocks;
    std::vector<Block> blocks_{1};
    std::int64_t length_ = 1;
    std::int64_t samples_ = 0;
};

/// Joins blocks, in the order given, into at most `groups` groups of nearly equal length.
class BlockGrouper {
public:
    BlockGrouper(std::int64_t totalSamples, std::size_t groups);

    void add(const Block& block);
    /// Returns the groups. None is empty, and all have the same number of sums.
    [[nodiscard]] std::vector<Block> groups() &&;

private:
    std::int64_t totalSamples_;
    std::int64_t samplesSeen_ = 0;
    std::vector<Block> groups_;
};

std::vector<Block> regroup(std::span<const Block> blocks, std::size_t groups);
/// Regroups the blocks of several series, taken one series after the other.
std::vector<Block> regroup(std::span<const BlockSeries* const> series, std::size_t groups);

Block sumOf(std::span<const Block> blocks);

} // namespace clusterflip
