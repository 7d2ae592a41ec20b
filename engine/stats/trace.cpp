#include "stats/trace.h"

#include "storage/archive.h"

#include <algorithm>

namespace clusterflip {

void Trace::add(double sample) {
    std::int64_t index = samples_++;
    for (std::vector<float>& ring : rings_) {
        if (index < kRingSize) {
            ring.push_back(static_cast<float>(sample));
        } else {
            ring[index % kRingSize] = static_cast<float>(sample);
        }
        if (index % 4 != 0) {
            return;
        }
        index /= 4;
    }
}

TraceStretch Trace::since(std::int64_t from) const {
    std::size_t level = 0;
    std::int64_t stride = 1;
    for (; level + 1 < rings_.size() && samples_ - from > kRingSize * stride; ++level) {
        stride *= 4;
    }
    const std::int64_t end = (samples_ + stride - 1) / stride;
    const std::int64_t begin =
        std::max((from + stride - 1) / stride, end - std::ssize(rings_[level]));
    TraceStretch stretch{begin * stride, stride};
    for (std::int64_t index = begin; index < end; ++index) {
        stretch.values.push_back(rings_[level][index % kRingSize]);
    }
    return stretch;
}

void Trace::transfer(const Archive& archive) {
    std::vector<float> all;
    for (const std::vector<float>& ring : rings_) {
        all.insert(all.end(), ring.begin(), ring.end());
    }
    archive.value("samples", samples_);
    archive.array("rings", all);
    if (!archive.loading()) {
        return;
    }
    auto next = all.begin();
    for (std::int64_t added = samples_; std::vector<float> & ring : rings_) {
        const std::int64_t size = std::min(added, kRingSize);
        archive.require(size >= 0 && size <= all.end() - next, "rings");
        ring.assign(next, next + size);
        next += size;
        added = (added + 3) / 4;
    }
}

} // namespace clusterflip
