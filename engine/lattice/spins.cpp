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

void start(const Potts& potts, Spins& spins, RandomStream& random) {
    if (potts.J >= criticalPottsCoupling(potts.q)) {
        return;
    }
    const std::size_t L = spins.torus.side();
    std::vector<std::uint8_t> row(L + RandomStream::kByteGroup);
    for (std::size_t y = 0; y < L; ++y) {
        random.fillBelow(potts.q, row.data(), L);
        for (std::size_t bit = 0; bit < spins.planes.size(); ++bit) {
            Word* words = spins.planes[bit].words();
            for (std::size_t x = 0, site = y * L; x < L; ++x, ++site) {
                words[site / kWordBits] |= ((Word{row[x]} >> bit) & 1) << (site % kWordBits);
            }
        }
    }
}

/// Gives every bond the best of its four states, by making each of σ and τ uniform or staggered.
void start(const AshkinTeller& at, Spins& spins, RandomStream& /*random*/) {
    // Indexed by the planes that differ across the bond.
    const std::array energies{at.J + at.Jp + at.K, -at.J + at.Jp - at.K, at.J - at.Jp - at.K,
                              -at.J - at.Jp + at.K};
    const auto best = std::max_element(energies.begin(), energies.end()) - energies.begin();
    for (const std::size_t plane : {kSigmaPlane, kTauPlane}) {
        if (((best >> plane) & 1) != 0) {
            spins.planes[plane] = spins.torus.checkerboard();
        }
    }
}

} // namespace

int planeCount(int states) {
    return static_cast<int>(std::bit_width(static_cast<unsigned>(states - 1)));
}

Spins::Spins(int L, int states) : torus(L), planes(planeCount(states), BitPlane(torus.volume())) {}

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

Spins startingSpins(const Model& model, int L, RandomStream& random) {
    Spins spins(L, stateCount(model));
    std::visit([&](const auto& chosen) { start(chosen, spins, random); }, model);
    return spins;
}

} // namespace clusterflip
