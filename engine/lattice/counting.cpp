#include "lattice/counting.h"

#include <bit>

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "lattice/counting.cpp"
#include <hwy/foreach_target.h>

#include <hwy/highway.h>

// Plain loops, compiled for each instruction set so that they get its population count.
HWY_BEFORE_NAMESPACE();
namespace clusterflip::HWY_NAMESPACE {

std::int64_t countPlane(const BitPlane& plane) {
    std::int64_t ones = 0;
    for (const Word word : std::span(plane.words(), plane.wordCount())) {
        ones += std::popcount(word);
    }
    return ones;
}

void countRows(const BitPlane& plane, std::span<std::int32_t> counts) {
    const Word* words = plane.words();
    const std::size_t rowLength = plane.sites() / counts.size();
    std::size_t w = 0;
    std::size_t rowEnd = 0;
    std::int32_t inWholeWords = 0;
    std::int32_t beforeRow = 0;
    for (std::int32_t& count : counts) {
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

} // namespace clusterflip::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace clusterflip {

HWY_EXPORT(countPlane);
HWY_EXPORT(countRows);

std::int64_t countOnes(const BitPlane& plane) {
    return HWY_DYNAMIC_DISPATCH(countPlane)(plane);
}

std::int64_t countOnes(std::span<const BitPlane> planes) {
    std::int64_t ones = 0;
    for (const BitPlane& plane : planes) {
        ones += countOnes(plane);
    }
    return ones;
}

void countByRow(const BitPlane& plane, std::span<std::int32_t> counts) {
    HWY_DYNAMIC_DISPATCH(countRows)(plane, counts);
}

} // namespace clusterflip
#endif
