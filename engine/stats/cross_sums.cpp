#include "stats/cross_sums.h"

#include "storage/archive.h"

#include <algorithm>
#include <bit>
#include <cmath>
#include <utility>

namespace clusterflip {
namespace {

/// The number of series is a template parameter so that the loops unroll.
template <std::size_t kSeries>
void addProducts(const std::array<double, kSeries> x, double* triangle) {
#pragma GCC unroll 8
    for (std::size_t row = 0; row < kSeries; ++row) {
#pragma GCC unroll 8
        for (std::size_t column = 0; column <= row; ++column) {
            triangle[CrossSums::cell(row, column)] += x[row] * x[column];
        }
    }
}

} // namespace

double CrossSums::lagAt(std::size_t lag) {
    return lag == 0 ? 1 : std::ldexp(lag % 2 == 1 ? 2 : 3, static_cast<int>((lag - 1) / 2));
}

template <std::size_t kSeries>
void CrossSums::addTo(std::vector<double>& sums, const Sample& sample) {
    constexpr std::size_t kSquares = cell(kSeries, 0);
    // Level k is reached if 2ᵏ divides the number of the sample, and has lags once it has samples.
    const auto number = static_cast<std::uint64_t>(blocks_.samples());
    const std::size_t levels = std::min<std::size_t>(std::countr_zero(number) + 1, kLevels);
    std::array<double, kSeries> x;
    std::copy_n(sample.begin(), kSeries, x.begin());
    const auto makeRoom = [&](std::size_t width) {
        if (sums.size() < width) [[unlikely]] {
            sums.reserve(width); // resize alone could take up to twice the room.
            sums.resize(width);
        }
    };
    const auto addChange = [&](std::size_t lag, const Sample& before) {
        std::array<double, kSeries> change;
        for (std::size_t i = 0; i < kSeries; ++i) {
            change[i] = x[i] - before[i];
        }
        const std::size_t pairs = kSeries + kSquares + lag * (1 + kSquares);
        makeRoom(pairs + 1 + kSquares);
        sums[pairs] += 1;
        addProducts(change, &sums[pairs + 1]);
    };
    makeRoom(kSeries + kSquares);
    for (std::size_t i = 0; i < kSeries; ++i) {
        sums[i] += x[i];
    }
    addProducts(x, &sums[kSeries]);
    if (number > 0) {
        addChange(0, earlier_[0][0]);
    }
    for (std::size_t level = 0; level < levels; ++level) {
        auto& earlier = earlier_[level];
        for (std::size_t back = 1; back < kRemembered && back < number >> level; ++back) {
            addChange(2 * level + back, earlier[back]);
        }
        for (std::size_t i = 0; i < kSeries; ++i) {
            earlier[2][i] = std::exchange(earlier[1][i], std::exchange(earlier[0][i], x[i]));
        }
    }
}

void CrossSums::add(const Sample& sample) {
    static constexpr auto kBySeries = []<std::size_t... kIndex>(std::index_sequence<kIndex...>) {
        return std::array{&CrossSums::addTo<kIndex + 1>...};
    }
    (std::make_index_sequence<kMostSeries>());
    (this->*kBySeries[series_ - 1])(blocks_.open().sums, sample);
    blocks_.count();
}

std::size_t CrossSums::bytes() const {
    return sizeof *this + blocks_.bytes();
}

void CrossSums::transfer(const Archive& archive) {
    blocks_.transfer(archive);
    std::vector<double> packed;
    for (const auto& level : earlier_) {
        for (const Sample& sample : level) {
            packed.insert(packed.end(), sample.begin(), sample.begin() + series_);
        }
    }
    archive.array("earlier", std::span(packed));
    for (const double* next = packed.data(); auto& level : earlier_) {
        for (Sample& sample : level) {
            std::copy_n(std::exchange(next, next + series_), series_, sample.begin());
        }
    }
    for (const Block& block : blocks_.blocks()) {
        const std::size_t width = block.sums.size();
        archive.require(block.samples == 0 || (width >= pairsAt(0) && width <= pairsAt(kLags)),
                        "widths");
    }
}

} // namespace clusterflip
