#include "lattice/spins.h"

#include <algorithm>
#include <bit>
#include <cstring>

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "lattice/spins.cpp"
#include <hwy/foreach_target.h>

#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace clusterflip::HWY_NAMESPACE {
namespace {

/// Writes the bytes of the 64 sites from `first` on.
HWY_INLINE void unpackWord(std::span<const BitPlane> planes, std::size_t first, std::uint8_t* out) {
#if HWY_TARGET == HWY_SCALAR
    // Byte k of the product keeps only bit k, and adding 0x7f carries that to the byte's top.
    constexpr Word kEachByte = 0x0101010101010101;
    std::array<Word, 8> bytes{};
    for (std::size_t bit = 0; bit < planes.size(); ++bit) {
        const Word word = bitsAt(planes[bit].words(), static_cast<std::ptrdiff_t>(first));
        for (std::size_t i = 0; i < bytes.size(); ++i) {
            const Word apart = ((word >> (8 * i)) & 0xff) * kEachByte & 0x8040201008040201;
            bytes[i] |= (((apart + 0x7f * kEachByte) >> 7) & kEachByte) << bit;
        }
    }
    std::memcpy(out, bytes.data(), kWordBits);
#else
    namespace hn = hwy::HWY_NAMESPACE;
    const hn::CappedTag<std::uint8_t, kWordBits> d;
    for (std::size_t done = 0; done < kWordBits; done += hn::Lanes(d)) {
        auto bytes = hn::Zero(d);
        for (std::size_t bit = planes.size(); bit-- > 0;) {
            const Word word =
                bitsAt(planes[bit].words(), static_cast<std::ptrdiff_t>(first)) >> done;
            const auto isSet = hn::LoadMaskBits(d, reinterpret_cast<const std::uint8_t*>(&word));
            bytes = hn::Sub(hn::Add(bytes, bytes), hn::VecFromMask(d, isSet)); // A set lane is −1.
        }
        hn::StoreU(bytes, d, out + done);
    }
#endif
}

} // namespace

void unpackWords(std::span<const BitPlane> planes, std::size_t first,
                 std::span<std::uint8_t> states) {
    const std::size_t whole = states.size() / kWordBits * kWordBits;
    for (std::size_t done = 0; done < whole; done += kWordBits) {
        unpackWord(planes, first + done, &states[done]);
    }
    if (whole < states.size()) {
        std::array<std::uint8_t, kWordBits> last;
        unpackWord(planes, first + whole, last.data());
        std::copy_n(last.begin(), states.size() - whole, &states[whole]);
    }
}

} // namespace clusterflip::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace clusterflip {

HWY_EXPORT(unpackWords);

int planeCount(int states) {
    return static_cast<int>(std::bit_width(static_cast<unsigned>(states - 1)));
}

Spins::Spins(int L, int states, int dim)
    : torus(L, dim), planes(planeCount(states), BitPlane(torus.volume())) {}

void unpackPlanes(std::span<const BitPlane> planes, std::size_t first,
                  std::span<std::uint8_t> states) {
    HWY_DYNAMIC_DISPATCH(unpackWords)(planes, first, states);
}

void packPlanes(std::span<BitPlane> planes, std::size_t first,
                std::span<const std::uint8_t> states) {
    for (std::size_t done = 0; done < states.size(); done += kWordBits) {
        std::array<Word, 8> bytes{};
        std::memcpy(bytes.data(), &states[done], std::min(kWordBits, states.size() - done));
        for (std::size_t bit = 0; bit < planes.size(); ++bit) {
            Word word = 0;
            for (std::size_t i = 0; i < bytes.size(); ++i) {
                word |= bytesToBits(bytes[i] >> bit) << (8 * i);
            }
            planes[bit].words()[(first + done) / kWordBits] = word;
        }
    }
}

void Spins::set(std::size_t site, std::uint8_t state) {
    for (std::size_t bit = 0; bit < planes.size(); ++bit) {
        Word& word = planes[bit].words()[site / kWordBits];
        word ^= (word ^ maskIf(((state >> bit) & 1) != 0)) & (Word{1} << (site % kWordBits));
    }
}

void Spins::markState(std::size_t state, BitPlane& sites) const {
    const auto inversionOf = [state](std::size_t bit) { return maskIf(((state >> bit) & 1) == 0); };
    sites.assign([invert = inversionOf(0)](Word plane) { return plane ^ invert; }, planes.front());
    for (std::size_t bit = 1; bit < planes.size(); ++bit) {
        const Word invert = inversionOf(bit);
        sites.assign([invert](Word so, Word plane) { return so & (plane ^ invert); }, sites,
                     planes[bit]);
    }
}

} // namespace clusterflip
#endif
