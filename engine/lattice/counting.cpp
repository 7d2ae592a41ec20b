#include "lattice/counting.h"

#include <array>
#include <bit>
#include <cstring>
#include <numeric>

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "lattice/counting.cpp"
#include <hwy/foreach_target.h>

#include "lattice/vector_at-inl.h"

// Even the plain loops are compiled for each instruction set, so that they get its population
// count.
HWY_BEFORE_NAMESPACE();
namespace clusterflip::HWY_NAMESPACE {

std::int64_t countPlanes(std::span<const BitPlane> planes, std::size_t begin, std::size_t end) {
    std::int64_t ones = 0;
    for (const BitPlane& plane : planes) {
        for (const Word* word = plane.words() + begin; word != plane.words() + end;
             word += kLanes) {
            for (std::size_t lane = 0; lane < kLanes; ++lane) {
                ones += std::popcount(word[lane]);
            }
        }
    }
    return ones;
}

void countRows(const BitPlane& plane, Band rows, std::span<std::int32_t> counts) {
    const Word* words = plane.words();
    const std::size_t rowLength = plane.sites() / counts.size();
    if (rowLength <= kWordBits - 8) {
        // The eight bytes from the one in which such a row begins hold all of it.
        const auto* bytes = reinterpret_cast<const std::uint8_t*>(words);
        std::size_t first = rows.begin * rowLength;
        for (std::int32_t& count : counts.subspan(rows.begin, rows.end - rows.begin)) {
            Word row = 0;
            std::memcpy(&row, bytes + first / 8, sizeof row);
            count = std::popcount((row >> first % 8) & lowBits(rowLength));
            first += rowLength;
        }
        return;
    }
    std::size_t rowEnd = rows.begin * rowLength;
    std::size_t w = rowEnd / kWordBits;
    std::int32_t inWholeWords = 0;
    std::int32_t beforeRow = std::popcount(words[w] & lowBits(rowEnd % kWordBits));
    for (std::int32_t& count : counts.subspan(rows.begin, rows.end - rows.begin)) {
        rowEnd += rowLength;
        for (; w < rowEnd / kWordBits; ++w) {
            inWholeWords += std::popcount(words[w]);
        }
        const std::int32_t beforeEnd =
            inWholeWords + std::popcount(words[w] & lowBits(rowEnd % kWordBits));
        count = beforeEnd - beforeRow;
        beforeRow = beforeEnd;
    }
}

void countUnlikeInRow(const Torus& torus, std::span<const BitPlane> planes, std::size_t first,
                      std::size_t axis, std::span<double> counts, std::vector<Word>& scratch) {
    const std::size_t L = torus.side();
    const std::size_t words = (L + kWordBits - 1) / kWordBits;
    const Word inLastWord = L % kWordBits == 0 ? ~Word{0} : lowBits(L % kWordBits);
    // `scratch` holds a mask of the row's sites, and then each plane's row twice over, so that a
    // shifted read goes round the torus. Each part has room for a vector more.
    const std::size_t part = 2 * words + kLanes;
    scratch.assign((1 + planes.size()) * part, 0);
    Word* inRow = scratch.data();
    std::fill_n(inRow, words, ~Word{0});
    inRow[words - 1] = inLastWord;
    for (std::size_t k = 0; k < planes.size(); ++k) {
        for (std::size_t w = 0; w < words; ++w) {
            const Word bits =
                bitsAt(planes[k].words(), static_cast<std::ptrdiff_t>(first + w * kWordBits)) &
                inRow[w];
            Word* row = &scratch[(1 + k) * part + w];
            row[0] |= bits;
            row[L / kWordBits] |= bits << (L % kWordBits);
            row[L / kWordBits + 1] |= bits >> 1 >> (63 - L % kWordBits);
        }
    }
    const LaneTag d;
    const std::size_t stride = torus.stride(axis);
    const std::size_t place = first / stride % L;
    for (std::size_t r = 1; r < counts.size(); ++r) {
        const std::size_t other =
            axis == 0 ? r : first + r * stride - (place + r >= L ? L * stride : 0);
        auto unlike = hn::Zero(d);
        for (std::size_t w = 0; w < words; w += hn::Lanes(d)) {
            const auto position = static_cast<std::ptrdiff_t>(other + w * kWordBits);
            auto differs = hn::Zero(d);
            for (const Word* row = inRow; const BitPlane& plane : planes) {
                row += part;
                differs =
                    hn::Or(differs, hn::Xor(hn::LoadU(d, row + w),
                                            vectorAt(axis == 0 ? row : plane.words(), position)));
            }
            unlike =
                hn::Add(unlike, hn::PopulationCount(hn::And(differs, hn::LoadU(d, inRow + w))));
        }
        counts[r] += static_cast<int>(hn::GetLane(hn::SumOfLanes(d, unlike)));
    }
}

} // namespace clusterflip::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace clusterflip {

HWY_EXPORT(countPlanes);
HWY_EXPORT(countRows);
HWY_EXPORT(countUnlikeInRow);

std::int64_t countOnes(const BitPlane& plane) {
    return countOnes({&plane, 1});
}

std::int64_t countOnes(std::span<const BitPlane> planes) {
    std::array<std::int64_t, Bands::kMost> ones;
    const Bands bands = planes.front().bands();
    bands.forEach([&](Band band) {
        ones[band.index] = HWY_DYNAMIC_DISPATCH(countPlanes)(planes, band.begin, band.end);
    });
    return std::accumulate(ones.begin() + 1, ones.begin() + bands.count(), ones.front());
}

void countByRow(const BitPlane& plane, std::span<std::int32_t> counts) {
    Bands(counts.size(), plane.bands().count(), 1).forEach([&](Band rows) {
        HWY_DYNAMIC_DISPATCH(countRows)(plane, rows, counts);
    });
}

void countUnlike(const Torus& torus, std::span<const BitPlane> planes, std::size_t first,
                 std::size_t axis, std::span<double> counts, std::vector<Word>& scratch) {
    HWY_DYNAMIC_DISPATCH(countUnlikeInRow)(torus, planes, first, axis, counts, scratch);
}

} // namespace clusterflip
#endif
