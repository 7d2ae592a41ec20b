#pragma once

#include "schedule/shared_loop.h"

#include <algorithm>
#include <cstddef>

namespace clusterflip {

/// A band holds the words, runs or rows from `begin` up to `end`.
struct Band {
    std::size_t index = 0;
    std::size_t begin = 0;
    std::size_t end = 0;
};

/// Cuts the words, runs or rows of a large lattice into bands, which idle threads can share. The
/// cuts depend on the lattice alone, so no result depends on the number of threads.
class Bands {
public:
    static constexpr std::size_t kMost = 32;

    /// How many bands a lattice has. The number is part of what a seed means.
    static constexpr std::size_t countFor(std::size_t sites) {
        constexpr std::size_t kLeastSites = std::size_t{1} << 18;
        return sites <= 4 * kLeastSites ? 1 : std::min(sites / kLeastSites, kMost);
    }

    /// Every band begins at a multiple of `alignment`, which by default is a cache line of words.
    constexpr Bands(std::size_t items, std::size_t count, std::size_t alignment = 8)
        : items_(items), count_(count), alignment_(alignment) {}

    [[nodiscard]] std::size_t count() const { return count_; }
    [[nodiscard]] Band operator[](std::size_t index) const {
        return {index, beginOf(index), index + 1 == count_ ? items_ : beginOf(index + 1)};
    }

    /// Calls `body(band)` for each band, perhaps on several threads at once.
    template <typename Body>
    void forEach(const Body& body) const {
        if (count_ == 1) {
            body(Band{0, 0, items_});
        } else {
            share(body);
        }
    }

private:
    /// This function is kept out of line, or a small lattice would pay for its large stack frame.
    template <typename Body>
    [[gnu::noinline]] void share(const Body& body) const {
        shareLoop(count_, [this, &body](std::size_t index) { body((*this)[index]); });
    }

    [[nodiscard]] std::size_t beginOf(std::size_t index) const {
        return items_ / alignment_ * index / count_ * alignment_;
    }

    std::size_t items_;
    std::size_t count_;
    std::size_t alignment_;
};

} // namespace clusterflip
