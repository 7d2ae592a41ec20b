#pragma once

#include "lattice/bands.h"

#include <cstddef>
#include <cstdint>
#include <utility>
#include <vector>

namespace clusterflip {

using Word = std::uint64_t;
inline constexpr std::size_t kWordBits = 64;
/// Words that the kernels take at a time, whatever the width of the processor's vectors.
inline constexpr std::size_t kLanes = 4;

/// The lowest `count` bits, for count < 64.
constexpr Word lowBits(std::size_t count) {
    return (Word{1} << count) - 1;
}

/// A plane holds one bit for each site, in row order. Rows follow each other without gaps, so that
/// every L fills its words. Bits past the last site are zero, and so are a word before the plane
/// and kLanes words after it, which lets shifted reads run over the ends.
class BitPlane {
public:
    explicit BitPlane(std::size_t sites);

    [[nodiscard]] std::size_t sites() const { return sites_; }
    /// The number of words, which is a multiple of kLanes.
    [[nodiscard]] std::size_t wordCount() const { return storage_.size() - kGuardWords; }
    [[nodiscard]] Bands bands() const { return {wordCount(), bandCount_}; }
    [[nodiscard]] Word* words() { return storage_.data() + 1; }
    [[nodiscard]] const Word* words() const { return storage_.data() + 1; }

    [[nodiscard]] bool test(std::size_t site) const {
        return ((words()[site / kWordBits] >> (site % kWordBits)) & 1) != 0;
    }
    void set(std::size_t site) { words()[site / kWordBits] |= Word{1} << (site % kWordBits); }

    /// Sets each word to `combine` of the same word of each source. This plane may be one of them.
    template <typename Combine, typename... Planes>
    void assign(Combine combine, const Planes&... sources) {
        bands().forEach([&](Band band) {
            Word* out = words();
            for (std::size_t w = band.begin; w < band.end; ++w) {
                out[w] = combine(sources.words()[w]...);
            }
        });
        clearPadding();
    }

    BitPlane& operator^=(const BitPlane& other);

    /// Zeroes the bits past the last site. Call this after writing whole words.
    void clearPadding() {
        if (sites_ % (kLanes * kWordBits) == 0) {
            return;
        }
        Word kept = lowBits(sites_ % kWordBits);
        for (std::size_t w = sites_ / kWordBits, end = wordCount(); w < end; ++w) {
            words()[w] &= std::exchange(kept, 0);
        }
    }

    bool operator==(const BitPlane&) const = default;

private:
    static constexpr std::size_t kGuardWords = 1 + kLanes;

    std::size_t sites_;
    std::size_t bandCount_;
    std::vector<Word> storage_;
};

/// All ones if `condition`, else zero.
constexpr Word maskIf(bool condition) {
    // A compiler may turn ?: into a branch, and most conditions here are coin tosses.
    return -static_cast<Word>(condition);
}

/// Packs the lowest bit of each of 8 bytes into one byte. The product has a copy of byte k's bit at
/// place 56 + k, and no two copies meet.
constexpr Word bytesToBits(Word eightBytes) {
    return ((eightBytes & 0x0101010101010101) * 0x0102040810204080) >> 56;
}

/// The 64 bits from bit `position` on, which may be as low as −64.
inline Word bitsAt(const Word* words, std::ptrdiff_t position) {
    const Word* at = words + (position >> 6);
    const auto shift = static_cast<unsigned>(position & 63);
    // Two steps, because a shift by 64 is undefined.
    return (at[0] >> shift) | (at[1] << 1 << (63 - shift));
}

} // namespace clusterflip
