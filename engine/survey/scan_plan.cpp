#include "survey/scan_plan.h"

#include "model/input_error.h"

#include <fmt/core.h>

#include <algorithm>
#include <bit>
#include <cmath>
#include <numeric>
#include <utility>

namespace clusterflip {
namespace {

/// Rounded to 12 places, so that the 0.3 in a range is the number that someone would type.
double between(double from, double to, std::size_t step, int count) {
    if (step == 0 || std::cmp_equal(step + 1, count) || from == to) {
        return step == 0 ? from : to;
    }
    return std::round(std::lerp(from, to, static_cast<double>(step) / (count - 1)) * 1e12) / 1e12 +
           0.0;
}

} // namespace

PlanePoint ScanPlan::point(std::size_t index) const {
    return {between(from.J, to.J, index % columns, columns),
            isCut ? between(from.K, to.K, index, columns)
                  : between(from.K, to.K, index / columns, rows)};
}

PlaneRegion ScanPlan::region() const {
    return {{std::min(from.J, to.J), std::min(from.K, to.K)},
            {std::max(from.J, to.J), std::max(from.K, to.K)}};
}

Parameters ScanPlan::parameters(std::size_t index) const {
    Parameters here = each;
    here.recipe.model = point(index).model();
    here.recipe.seed += index;
    here.share = {};
    return here;
}

ScanPlan defaultScanPlan() {
    const AshkinTeller free;
    return {.each = {.recipe = {.model = free, .algorithm = &defaultAlgorithm(free)},
                     .sizes = {16},
                     .stop = {.sweeps = 2000}}};
}

ScanPlan scanPlanFor(const PlaneRegion& region, int L, std::uint64_t seed) {
    ScanPlan plan = defaultScanPlan();
    plan.from = region.low;
    plan.to = region.high;
    plan.each.sizes = {L};
    plan.each.recipe.seed = seed;
    return plan;
}

double bytesNeeded(const ScanPlan& plan, int threads) {
    // Each thread may be at a point of its own.
    return bytesNeeded(plan.parameters(0)) *
           static_cast<double>(std::min<std::size_t>(threads, plan.count()));
}

void validate(const ScanPlan& plan, int threads) {
    const char* setting = plan.isCut                                  ? "points"
                          : plan.rows < 1 || plan.rows > plan.columns ? "K"
                                                                      : "J";
    const double results = 1.0 * plan.columns * plan.rows *
                           static_cast<double>(std::max<std::size_t>(plan.each.sizes.size(), 1));
    if (plan.columns < 1 || plan.rows < 1 || results > kMaxScanResults) {
        throw InputError(setting,
                         fmt::format("a scan needs at least 1 point, and at most {} points × sizes",
                                     kMaxScanResults));
    }
    for (std::size_t index = 0; index < plan.count(); ++index) {
        validate(plan.parameters(index));
    }
    validateSettings(plan.each);
    if (std::cmp_greater(plan.each.share.count, plan.count())) {
        throw InputError("shard",
                         fmt::format("N must be from 1 to {}, the number of points", plan.count()));
    }
    requireMemory(bytesNeeded(plan, threads));
}

std::vector<std::size_t> coarseToFine(const ScanPlan& plan) {
    // The spacing of the coarsest grid that has a point is the lowest bit of its column and row.
    const auto coarseness = [&](std::size_t index) {
        return std::countr_zero((index % plan.columns) | (index / plan.columns));
    };
    std::vector<std::size_t> order(plan.count());
    std::iota(order.begin(), order.end(), 0);
    std::stable_sort(order.begin(), order.end(),
                     [&](std::size_t a, std::size_t b) { return coarseness(a) > coarseness(b); });
    return order;
}

} // namespace clusterflip
