#include "stats/histogram.h"

#include "stats/jackknife.h"
#include "storage/archive.h"

#include <algorithm>
#include <cmath>

namespace clusterflip {

Histogram::Bins Histogram::Bins::including(std::int64_t steps) const {
    constexpr std::size_t kMostBins = 128;
    Bins wider{std::min(lowest, steps), std::max(highest, steps), doublings};
    while (wider.indexOf(wider.highest) >= kMostBins) {
        ++wider.doublings;
    }
    return wider;
}

void Histogram::Bins::recount(std::vector<double>& counts, const Bins& wider) const {
    std::vector<double> moved(wider.indexOf(wider.highest) + 1);
    for (std::int64_t bin = lowest >> doublings; const double count : counts) {
        moved[wider.indexOf(bin++ << doublings)] += count;
    }
    counts = std::move(moved);
}

void Histogram::add(double sample) {
    // The quarter keeps values on whole and on half steps clear of the edges.
    const auto steps = static_cast<std::int64_t>(std::floor(sample / step_ + 0.25));
    if (counts_.samples() == 0) {
        bins_ = {steps, steps};
    } else if (steps < bins_.lowest || steps > bins_.highest) {
        const Bins wider = bins_.including(steps);
        if (wider.doublings != bins_.doublings || wider.indexOf(bins_.lowest) != 0) {
            counts_.rewrite([&](std::vector<double>& counts) { bins_.recount(counts, wider); });
        }
        bins_ = wider;
    }
    std::vector<double>& counts = counts_.open().sums;
    counts.resize(bins_.indexOf(bins_.highest) + 1);
    ++counts[bins_.indexOf(steps)];
    counts_.count();
}

std::vector<HistogramBin> Histogram::pool(std::span<const Histogram* const> parts,
                                          std::size_t groups) {
    std::optional<Bins> bins;
    std::int64_t samples = 0;
    for (const Histogram* part : parts) {
        if (part->counts_.samples() > 0) {
            bins = bins.value_or(part->bins_)
                       .including(part->bins_.lowest)
                       .including(part->bins_.highest);
            samples += part->counts_.samples();
        }
    }
    if (samples < 2) {
        return {};
    }

    BlockGrouper grouper(samples, groups);
    for (const Histogram* part : parts) {
        for (Block block : part->counts_.blocks()) {
            part->bins_.recount(block.sums, *bins);
            grouper.add(block);
        }
    }
    const Jackknife jackknife(std::move(grouper).groups());
    const double step = parts.front()->step_;
    const double width = std::ldexp(step, bins->doublings);
    std::vector<HistogramBin> pooled;
    for (std::size_t bin = 0; bin <= bins->indexOf(bins->highest); ++bin) {
        const double first =
            static_cast<double>(bins->lowest >> bins->doublings) + static_cast<double>(bin);
        if (const MaybeEstimate share = jackknife([bin](const Block& b) { return b.mean(bin); })) {
            pooled.push_back({first * width + (width - step) / 2, scaled(*share, 1 / width)});
        }
    }
    return pooled;
}

void Histogram::transfer(const Archive& archive) {
    archive.value("step", step_);
    archive.value("lowest", bins_.lowest);
    archive.value("highest", bins_.highest);
    archive.value("doublings", bins_.doublings);
    counts_.transfer(archive);
    archive.require(bins_.doublings >= 0 && bins_.doublings < 62 && bins_.lowest <= bins_.highest &&
                        bins_.including(bins_.lowest).doublings == bins_.doublings,
                    "doublings");
    for (const Block& block : counts_.blocks()) {
        archive.require(block.sums.size() <= bins_.indexOf(bins_.highest) + 1, "widths");
    }
}

} // namespace clusterflip
