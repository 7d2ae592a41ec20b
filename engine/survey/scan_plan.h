#pragma once

#include "model/phase_plane.h"
#include "study/parameters.h"

namespace clusterflip {

/// Evenly spaced points of the symmetric Ashkin–Teller plane, and how to measure each.
struct ScanPlan {
    /// The first point and the last: opposite corners of a grid, or the ends of a cut.
    PlanePoint from = kUsualRegion.low;
    PlanePoint to = kUsualRegion.high;
    int columns = 65; ///< Values of J, or points of a cut.
    int rows = 65;    ///< Values of K; 1 for a cut.
    bool isCut = false;
    /// All but the model, which is each point's own. Its share is one of the points.
    Parameters each;

    [[nodiscard]] std::size_t count() const { return std::size_t{1} * columns * rows; }
    /// Whether it covers an area, and not only a line.
    [[nodiscard]] bool isGrid() const {
        return columns > 1 && rows > 1 && from.J != to.J && from.K != to.K;
    }
    [[nodiscard]] PlaneRegion region() const;
    /// J runs fastest.
    [[nodiscard]] PlanePoint point(std::size_t index) const;
    /// Each point has the seed after that of the point before, so that their noise is independent.
    [[nodiscard]] Parameters parameters(std::size_t index) const;

    bool operator==(const ScanPlan&) const = default;
};

inline constexpr std::size_t kMaxScanResults = 100'000;

/// The usual region at L = 16, with 2000 sweeps a point.
ScanPlan defaultScanPlan();
/// The same, elsewhere and at another size.
ScanPlan scanPlanFor(const PlaneRegion& region, int L, std::uint64_t seed);

double bytesNeeded(const ScanPlan& plan, int threads);
/// Throws InputError unless this machine can run the scan on so many threads.
void validate(const ScanPlan& plan, int threads);

/// Every index once, those of each coarser grid before those that halve its spacing.
std::vector<std::size_t> coarseToFine(const ScanPlan& plan);

} // namespace clusterflip
