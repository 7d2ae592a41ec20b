#include "stats/lagged_sums.h"

#include "storage/archive.h"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <utility>

namespace clusterflip {
namespace {

// A stored block holds, for each level and each lag t, the products Σ x_i·x_(i−t) and then the
// members Σ (x_i + x_(i−t)) of the same pairs. With both, any mean can be taken off exactly.
constexpr std::size_t kLevelWidth = 2 * kLevelLags;

constexpr std::size_t firstLagUsed(std::size_t level) {
    return level == 0 ? 0 : kLevelLags / LaggedSums::kLevelRatio;
}

/// Recentres a stored block, whose first sample has the number `begin`, about the mean `offset`.
Block centre(const Block& stored, std::int64_t begin, double offset) {
    const std::size_t levels = stored.sums.size() / kLevelWidth;
    const std::size_t lags = kLevelLags + (levels - 1) * (kLevelLags - firstLagUsed(1));
    Block block{stored.samples, std::vector<double>(centred::products(lags))};
    block.sums[centred::kDeviations] =
        stored.sums[kLevelLags] / 2 - offset * static_cast<double>(stored.samples);
    double* out = &block.sums[centred::products(0)];
    std::int64_t end = begin + stored.samples;
    for (std::size_t level = 0; level < levels; ++level) {
        const double* products = &stored.sums[level * kLevelWidth];
        const double* members = products + kLevelLags;
        // The counts are doubles and the lag is an int, so that the compiler can use vectors.
        const auto first = static_cast<double>(begin);
        const auto last = static_cast<double>(end);
        for (auto lag = static_cast<int>(firstLagUsed(level)); lag < int{kLevelLags}; ++lag) {
            const double pairs = last - std::min(std::max<double>(lag, first), last);
            *out++ = products[lag] - offset * members[lag] + pairs * offset * offset;
            *out++ = pairs;
        }
        begin /= std::int64_t{LaggedSums::kLevelRatio};
        end /= std::int64_t{LaggedSums::kLevelRatio};
    }
    return block;
}

} // namespace

const std::vector<std::int64_t>& lagGrid() {
    static const std::vector<std::int64_t> grid = [] {
        std::vector<std::int64_t> lags;
        std::size_t step = 1;
        for (std::size_t level = 0; level < LaggedSums::kLevels; ++level) {
            for (std::size_t lag = firstLagUsed(level); lag < kLevelLags; ++lag) {
                lags.push_back(static_cast<std::int64_t>(lag * step));
            }
            step *= LaggedSums::kLevelRatio;
        }
        return lags;
    }();
    return grid;
}

std::size_t gridPointFrom(double lag) {
    const auto below = [lag](std::int64_t point) { return static_cast<double>(point) < lag; };
    return std::partition_point(lagGrid().begin(), lagGrid().end(), below) - lagGrid().begin();
}

double centred::correlationAt(const Block& block, double lag, double tau) {
    const std::size_t above = std::max<std::size_t>(gridPointFrom(lag), 1);
    const double from = lagAt(above - 1);
    const double to = lagAt(above);
    return std::lerp(correlation(block, above - 1) * decayOver(lag - from, tau),
                     correlation(block, above) * decayOver(lag - to, tau),
                     (lag - from) / (to - from));
}

void LaggedSums::add(double sample) {
    if (samples() == 0) {
        origin_ = sample;
    }
    double value = sample - origin_;
    sum_ += value;
    if (blocks_.isCoarse()) {
        finer_.add(std::array{value});
    }
    for (std::size_t index = 0; index < kLevels; ++index) {
        Level& level = levels_[index];
        level.window[kLevelLags + level.fresh] = value;
        level.towardsNext += value;
        ++level.count;
        if (++level.fresh == kLevelLags) {
            flush(index);
        }
        if (level.count % kLevelRatio != 0) {
            break;
        }
        value = level.towardsNext / kLevelRatio;
        level.towardsNext = 0;
    }
    if (blocks_.nextSampleCloses()) {
        for (std::size_t index = 0; index < kLevels; ++index) {
            flush(index);
        }
    }
    blocks_.count();
}

void LaggedSums::addFresh(std::size_t index, Block& block) const {
    const Level& level = levels_[index];
    if (level.fresh == 0) {
        return;
    }
    const std::size_t width = std::max(block.sums.size(), (index + 1) * kLevelWidth);
    block.sums.reserve(width);
    block.sums.resize(width);
    const std::span<double> sums = std::span(block.sums).subspan(index * kLevelWidth);
    addLaggedProducts(level.window, level.fresh, sums.first<kLevelLags>());

    const std::size_t end = kLevelLags + level.fresh;
    const std::size_t earlier = std::min<std::size_t>(level.count - level.fresh, kLevelLags);
    const std::size_t first = kLevelLags - earlier;
    std::array<double, 2 * kLevelLags + 1> sumBefore;
    sumBefore[first] = 0;
    std::partial_sum(level.window.begin() + first, level.window.begin() + end,
                     sumBefore.begin() + first + 1);
    const auto addMembers = [&](std::size_t lag, std::size_t begin) {
        sums[kLevelLags + lag] +=
            (sumBefore[end] - sumBefore[begin]) + (sumBefore[end - lag] - sumBefore[begin - lag]);
    };
    for (std::size_t lag = 0; lag < earlier; ++lag) {
        addMembers(lag, kLevelLags);
    }
    // The first `lag` samples of a series have no partner.
    for (std::size_t lag = earlier; lag < std::min(earlier + level.fresh, kLevelLags); ++lag) {
        addMembers(lag, first + lag);
    }
}

void LaggedSums::flush(std::size_t index) {
    addFresh(index, blocks_.open());
    Level& level = levels_[index];
    std::shift_left(level.window.begin(), level.window.begin() + kLevelLags + level.fresh,
                    static_cast<std::ptrdiff_t>(level.fresh));
    level.fresh = 0;
}

std::vector<Block> LaggedSums::centredBlocks(double offset) const {
    std::vector<Block> blocks;
    std::int64_t begin = 0;
    for (const Block& closed : std::span(blocks_.blocks()).first(blocks_.blocks().size() - 1)) {
        blocks.push_back(centre(closed, begin, offset));
        begin += closed.samples;
    }
    // The open block is completed in a copy, so that looking at a run changes none of its later
    // roundings.
    if (Block open = blocks_.blocks().back(); open.samples > 0) {
        for (std::size_t index = 0; index < kLevels; ++index) {
            addFresh(index, open);
        }
        blocks.push_back(centre(open, begin, offset));
    }
    return blocks;
}

std::vector<Block> LaggedSums::finerDeviations(double offset) const {
    std::vector<Block> blocks;
    for (const Block& block : finer_.blocks()) {
        if (!block.sums.empty()) {
            blocks.push_back(
                {block.samples, {block.sums[0] - offset * static_cast<double>(block.samples)}});
        }
    }
    return blocks;
}

std::size_t LaggedSums::bytes() const {
    return sizeof *this + blocks_.bytes() + finer_.bytes();
}

void LaggedSums::transfer(const Archive& archive) {
    blocks_.transfer(archive);
    if (blocks_.isCoarse()) {
        finer_.transfer(archive.part("finer"));
    }
    archive.value("origin", origin_);
    archive.value("sum", sum_);
    // Each level stores its window, its count of fresh samples, and the sum that it has not yet
    // passed on.
    constexpr std::size_t kWindow = std::tuple_size_v<SampleWindow>;
    std::vector<double> packed;
    for (const Level& level : levels_) {
        packed.insert(packed.end(), level.window.begin(), level.window.end());
        packed.push_back(static_cast<double>(level.fresh));
        packed.push_back(level.towardsNext);
    }
    archive.array("levels", std::span(packed));
    if (!archive.loading()) {
        return;
    }
    std::int64_t count = samples();
    for (const double* next = packed.data(); Level & level : levels_) {
        archive.require(next[kWindow] >= 0 && next[kWindow] < kLevelLags &&
                            next[kWindow] <= static_cast<double>(count),
                        "levels");
        std::copy_n(next, kWindow, level.window.begin());
        level.fresh = static_cast<std::size_t>(next[kWindow]);
        level.towardsNext = next[kWindow + 1];
        level.count = std::exchange(count, count / std::int64_t{kLevelRatio});
        next += kWindow + 2;
    }
    for (const Block& block : blocks_.blocks()) {
        const bool isOpen = &block == &blocks_.blocks().back();
        const std::size_t levels = block.sums.size() / kLevelWidth;
        archive.require(
            block.sums.size() % kLevelWidth == 0 && levels <= kLevels &&
                (levels > 0 || (isOpen && (block.samples == 0 || levels_[0].fresh > 0))),
            "widths");
    }
}

} // namespace clusterflip
