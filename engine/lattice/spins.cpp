#include "lattice/spins.h"

#include <algorithm>
#include <bit>
#include <cstring>

namespace clusterflip {
namespace {

/// Moves each of 8 bits to the bottom of its own byte: byte k of the product keeps only bit k, and
/// adding 0x7f carries that to the byte's top.
Word bitsToBytes(Word eightBits) {
    constexpr Word kEachByte = 0x0101010101010101;
    return ((((eightBits * kEachByte) & 0x8040201008040201) + 0x7f * kEachByte) >> 7) & kEachByte;
}

} // namespace

int planeCount(int states) {
    return static_cast<int>(std::bit_width(static_cast<unsigned>(states - 1)));
}

Spins::Spins(int L, int states, int dim)
    : torus(L, dim), planes(planeCount(states), BitPlane(torus.volume())) {}

void Spins::unpack(std::size_t first, std::span<std::uint8_t> states) const {
    for (std::size_t done = 0; done < states.size(); done += kWordBits) {
        std::array<Word, 8> bytes{};
        for (std::size_t bit = 0; bit < planes.size(); ++bit) {
            const Word word =
                bitsAt(planes[bit].words(), static_cast<std::ptrdiff_t>(first + done));
            for (std::size_t i = 0; i < bytes.size(); ++i) {
                bytes[i] |= bitsToBytes((word >> (8 * i)) & 0xff) << bit;
            }
        }
        std::memcpy(&states[done], bytes.data(), std::min(kWordBits, states.size() - done));
    }
}

void Spins::pack(std::size_t first, std::span<const std::uint8_t> states) {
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
    sites.assign([] { return ~Word{0}; });
    for (std::size_t bit = 0; bit < planes.size(); ++bit) {
        const Word invert = maskIf(((state >> bit) & 1) == 0);
        sites.assign([invert](Word so, Word plane) { return so & (plane ^ invert); }, sites,
                     planes[bit]);
    }
}

} // namespace clusterflip
