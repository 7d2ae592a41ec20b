#include "stats/blocks.h"

#include "storage/archive.h"

#include <algorithm>

namespace clusterflip {
namespace {

void addTo(std::vector<double>& sums, std::span<const double> values) {
    if (sums.size() < values.size()) {
        sums.reserve(values.size()); // resize alone could take up to twice the room.
        sums.resize(values.size());
    }
    for (std::size_t i = 0; i < values.size(); ++i) {
        sums[i] += values[i];
    }
}

} // namespace

Block& Block::operator+=(const Block& other) {
    samples += other.samples;
    addTo(sums, other.sums);
    return *this;
}

void BlockSeries::close() {
    if (blocks_.size() == mostBlocks_) {
        for (std::size_t i = 0; i < mostBlocks_ / 2; ++i) {
            Block merged = std::move(blocks_[2 * i]);
            merged += blocks_[2 * i + 1];
            blocks_[i] = std::move(merged);
        }
        blocks_.resize(mostBlocks_ / 2);
        length_ *= 2;
    }
    blocks_.emplace_back();
}

void BlockSeries::add(std::span<const double> values) {
    addTo(open().sums, values);
    count();
}

bool BlockSeries::hasWidth(std::size_t width) const {
    return std::all_of(blocks_.begin(), blocks_.end(), [&](const Block& block) {
        return block.samples == 0 || (width > 0 && block.sums.size() == width);
    });
}

std::size_t BlockSeries::bytes() const {
    std::size_t total = blocks_.capacity() * sizeof(Block);
    for (const Block& block : blocks_) {
        total += block.sums.capacity() * sizeof(double);
    }
    return total;
}

BlockGrouper::BlockGrouper(std::int64_t totalSamples, std::size_t groups)
    : totalSamples_(totalSamples), groups_(groups) {}

void BlockGrouper::add(const Block& block) {
    if (block.samples == 0) {
        return;
    }
    const std::int64_t middle = samplesSeen_ + block.samples / 2;
    groups_[middle * std::ssize(groups_) / totalSamples_] += block;
    samplesSeen_ += block.samples;
}

std::vector<Block> BlockGrouper::groups() && {
    std::erase_if(groups_, [](const Block& group) { return group.samples == 0; });
    std::size_t width = 0;
    for (const Block& group : groups_) {
        width = std::max(width, group.sums.size());
    }
    for (Block& group : groups_) {
        group.sums.resize(width);
    }
    return std::move(groups_);
}

std::vector<Block> regroup(std::span<const Block> blocks, std::size_t groups) {
    std::int64_t samples = 0;
    for (const Block& block : blocks) {
        samples += block.samples;
    }
    BlockGrouper grouper(samples, groups);
    for (const Block& block : blocks) {
        grouper.add(block);
    }
    return std::move(grouper).groups();
}

std::vector<Block> regroup(std::span<const BlockSeries* const> series, std::size_t groups) {
    std::int64_t samples = 0;
    for (const BlockSeries* each : series) {
        samples += each->samples();
    }
    BlockGrouper grouper(samples, groups);
    for (const BlockSeries* each : series) {
        for (const Block& block : each->blocks()) {
            grouper.add(block);
        }
    }
    return std::move(grouper).groups();
}

Block sumOf(std::span<const Block> blocks) {
    Block total;
    for (const Block& block : blocks) {
        total += block;
    }
    return total;
}

void BlockSeries::transfer(const Archive& archive) {
    std::vector<std::size_t> widths;
    std::vector<double> sums;
    for (const Block& block : blocks_) {
        widths.push_back(block.sums.size());
        sums.insert(sums.end(), block.sums.begin(), block.sums.end());
    }
    archive.value("samples", samples_);
    archive.value("block_length", length_);
    if (archive.has("most_blocks", isCoarse())) {
        archive.value("most_blocks", mostBlocks_);
    } else if (archive.loading()) {
        mostBlocks_ = kMaxBlocks;
    }
    archive.array("widths", widths);
    archive.array("sums", sums);
    if (!archive.loading()) {
        return;
    }
    archive.require(mostBlocks_ % 2 == 0 && mostBlocks_ <= kMaxBlocks, "most_blocks");
    archive.require(samples_ >= 0 && length_ > 0 && widths.size() <= mostBlocks_ &&
                        std::ssize(widths) == samples_ / length_ + 1,
                    "widths");
    blocks_.clear();
    std::span<const double> rest = sums;
    for (const std::size_t width : widths) {
        archive.require(width <= rest.size(), "sums");
        blocks_.push_back({length_, {rest.data(), rest.data() + width}});
        rest = rest.subspan(width);
    }
    blocks_.back().samples = samples_ % length_;
}

} // namespace clusterflip
