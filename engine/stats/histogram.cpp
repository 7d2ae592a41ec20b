#include "stats/histogram.h"

#include "stats/jackknife.h"
#include "storage/archive.h"

#include <algorithm>
#include <cmath>
#include <iterator>

namespace clusterflip {
namespace {

/// The parts of all systems that have samples.
std::vector<const Histogram*> joined(std::span<const std::vector<const Histogram*>> systems) {
    std::vector<const Histogram*> all;
    for (const std::vector<const Histogram*>& parts : systems) {
        std::copy_if(parts.begin(), parts.end(), std::back_inserter(all),
                     [](const Histogram* part) { return part->samples() > 0; });
    }
    return all;
}

} // namespace

Histogram::Bins Histogram::Bins::including(std::int64_t steps) const {
    constexpr std::size_t kMostBins = 128;
    Bins wider{std::min(lowest, steps), std::max(highest, steps), doublings};
    while (wider.indexOf(wider.highest) >= kMostBins) {
        ++wider.doublings;
    }
    return wider;
}

void Histogram::Bins::recount(std::vector<double>& sums, std::size_t columns,
                              const Bins& wider) const {
    std::vector<double> moved(columns * (wider.indexOf(wider.highest) + 1));
    for (std::size_t i = 0; i < sums.size(); ++i) {
        const std::int64_t bin = (lowest >> doublings) + static_cast<std::int64_t>(i / columns);
        moved[columns * wider.indexOf(bin << doublings) + i % columns] += sums[i];
    }
    sums = std::move(moved);
}

void Histogram::add(double sample, std::span<const double> values) {
    // Adding ¼ keeps values on whole and on half steps clear of the edges.
    const auto steps = static_cast<std::int64_t>(std::floor(sample / step_ + 0.25));
    if (counts_.samples() == 0) {
        bins_ = {steps, steps};
    } else if (steps < bins_.lowest || steps > bins_.highest) {
        const Bins wider = bins_.including(steps);
        if (wider.doublings != bins_.doublings || wider.indexOf(bins_.lowest) != 0) {
            counts_.rewrite(
                [&](std::vector<double>& counts) { bins_.recount(counts, columns_, wider); });
        }
        bins_ = wider;
    }
    std::vector<double>& sums = counts_.open().sums;
    if (const std::size_t width = columns_ * (bins_.indexOf(bins_.highest) + 1);
        sums.size() != width) {
        sums.resize(width);
    }
    double* bin = &sums[columns_ * bins_.indexOf(steps)];
    ++*bin;
    for (const double value : values) {
        *++bin += value;
    }
    counts_.count();
}

std::optional<Histogram::Bins> Histogram::commonBins(std::span<const Histogram* const> parts) {
    std::optional<Bins> bins;
    for (const Histogram* part : parts) {
        if (part->counts_.samples() > 0) {
            bins = bins.value_or(part->bins_)
                       .including(part->bins_.lowest)
                       .including(part->bins_.highest);
        }
    }
    return bins;
}

std::vector<Block> Histogram::group(std::span<const Histogram* const> parts, std::size_t groups) {
    const std::optional<Bins> bins = commonBins(parts);
    std::int64_t samples = 0;
    for (const Histogram* part : parts) {
        samples += part->counts_.samples();
    }
    if (samples < 2) {
        return {};
    }
    BlockGrouper grouper(samples, groups);
    for (const Histogram* part : parts) {
        for (Block block : part->counts_.blocks()) {
            part->bins_.recount(block.sums, part->columns_, *bins);
            grouper.add(block);
        }
    }
    return std::move(grouper).groups();
}

std::vector<HistogramBin> Histogram::pool(std::span<const Histogram* const> parts,
                                          std::size_t groups) {
    const std::vector<Block> grouped = group(parts, groups);
    return grouped.empty() ? std::vector<HistogramBin>() : densityOf(parts, grouped);
}

std::vector<HistogramBin>
Histogram::average(std::span<const std::vector<const Histogram*>> systems) {
    return densityOf(joined(systems), shares(systems));
}

std::vector<Block> Histogram::shares(std::span<const std::vector<const Histogram*>> systems) {
    const Bins bins = commonBins(joined(systems)).value();
    std::vector<Block> shares;
    for (const std::vector<const Histogram*>& parts : systems) {
        Block& own = shares.emplace_back();
        for (const Histogram* part : parts) {
            Block counts = sumOf(part->counts_.blocks());
            part->bins_.recount(counts.sums, part->columns_, bins);
            own += counts;
        }
        for (double& count : own.sums) {
            count /= static_cast<double>(own.samples);
        }
        own.samples = 1;
    }
    return shares;
}

Histogram::Grid Histogram::gridOf(std::span<const Histogram* const> parts) {
    const Bins bins = commonBins(parts).value();
    const double width = std::ldexp(1.0, bins.doublings);
    return {static_cast<double>(bins.lowest >> bins.doublings) * width, width,
            bins.indexOf(bins.highest) + 1};
}

std::vector<HistogramBin> Histogram::densityOf(std::span<const Histogram* const> parts,
                                               std::span<const Block> groups) {
    const Jackknife jackknife(groups);
    const Grid grid = gridOf(parts);
    const double step = parts.front()->step_;
    const double width = grid.width * step;
    std::vector<HistogramBin> pooled;
    for (std::size_t bin = 0; bin < grid.bins; ++bin) {
        const double first = grid.first / grid.width + static_cast<double>(bin);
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
    if (archive.has("columns", columns_ > 1)) {
        archive.value("columns", columns_);
        archive.require(columns_ > 0 && columns_ < 1000, "columns");
    }
    counts_.transfer(archive);
    archive.require(bins_.doublings >= 0 && bins_.doublings < 62 && bins_.lowest <= bins_.highest &&
                        bins_.including(bins_.lowest).doublings == bins_.doublings,
                    "doublings");
    for (const Block& block : counts_.blocks()) {
        archive.require(block.sums.size() <= columns_ * (bins_.indexOf(bins_.highest) + 1),
                        "widths");
    }
}

} // namespace clusterflip
