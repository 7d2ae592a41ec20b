#include "survey/scan_plan.h"

#include "model/input_error.h"

#include <fmt/format.h>

#include <algorithm>
#include <bit>
#include <cmath>
#include <numeric>
#include <set>
#include <utility>

namespace clusterflip {
namespace {

/// Returns a step of a range, rounded to 12 places so that 0.3 is the very number that someone
/// would type.
double between(double from, double to, std::size_t step, int count) {
    if (step == 0 || std::cmp_equal(step + 1, count) || from == to) {
        return step == 0 ? from : to;
    }
    return std::round(std::lerp(from, to, static_cast<double>(step) / (count - 1)) * 1e12) / 1e12 +
           0.0;
}

} // namespace

std::size_t ScanPlan::halfStep(std::size_t index) const {
    return std::countr_zero(index) < refine ? std::size_t{1} << std::countr_zero(index) : 0;
}

std::vector<MergedSize> ScanPlan::sources() const {
    std::vector<MergedSize> all = merged;
    for (const int L : merged.empty() ? each.sizes : std::vector<int>()) {
        all.push_back({L, each.recipe.seed});
    }
    return all;
}

std::vector<std::uint64_t> ScanPlan::seeds() const {
    std::set<std::uint64_t> all;
    for (const MergedSize& source : sources()) {
        all.insert(source.seed);
    }
    return {all.begin(), all.end()};
}

bool ScanPlan::isGrid() const {
    return path == Path::Plane && columns > 1 && rows > 1 && from.J != to.J && from.y != to.y;
}

PlaneRegion ScanPlan::region() const {
    return {{std::min(from.J, to.J), std::min(from.y, to.y)},
            {std::max(from.J, to.J), std::max(from.y, to.y)}};
}

bool ScanPlan::isLine() const {
    return (columns > 1) != (rows > 1) &&
           (path == Path::Cut ? from != to : range().first != range().last);
}

std::string_view ScanPlan::variable() const {
    return path == Path::TOverTc    ? "T_over_Tc"
           : path == Path::SelfDual ? "K"
           : rows > 1               ? plane.nameOfY()
           : path == Path::Plane    ? "J"
                                    : nameIn(kPaths, path);
}

Span ScanPlan::range() const {
    return path == Path::Cut     ? Span{0, 1}
           : path != Path::Plane ? span
           : rows > 1            ? Span{from.y, to.y}
                                 : Span{from.J, to.J};
}

double ScanPlan::x(std::size_t index) const {
    return between(range().first, range().last, index, static_cast<int>(count()));
}

PlanePoint ScanPlan::pointAt(double x) const {
    return path == Path::Cut ? PlanePoint{std::lerp(from.J, to.J, x), std::lerp(from.y, to.y, x)}
           : rows > 1        ? PlanePoint{from.J, x}
                             : PlanePoint{x, from.y};
}

Model ScanPlan::modelAt(double x) const {
    const Model& fixed = each.recipe.model;
    switch (path) {
    case Path::Plane:
    case Path::Cut:
        return plane.modelAt(pointAt(x));
    case Path::SelfDual:
        return selfDualPoint(x);
    case Path::T:
        return factsOf(fixed)->atTemperature(x);
    case Path::TOverTc:
        return factsOf(fixed)->atRelativeTemperature(x);
    case Path::PottsJ:
        return withCoupling(fixed, x);
    case Path::Field:
        break;
    }
    return withField(fixed, x);
}

std::vector<Model> ScanPlan::models() const {
    std::vector<Model> all;
    for (std::size_t index = 0; index < count(); ++index) {
        all.push_back(model(index));
    }
    return all;
}

Model ScanPlan::model(std::size_t index) const {
    if (!isInThePlane() || (path == Path::Plane && isLine())) {
        return modelAt(x(index));
    }
    const bool isCut = path == Path::Cut;
    const auto points = static_cast<int>(count());
    const double J = isCut ? between(from.J, to.J, index, points)
                           : between(from.J, to.J, index % columns, columns);
    return plane.modelAt({J, isCut ? between(from.y, to.y, index, points)
                                   : between(from.y, to.y, index / columns, rows)});
}

std::optional<Direction> ScanPlan::direction() const {
    if (!isLine() || path == Path::SelfDual ||
        count() * each.sizes.size() > kMaxReweighted * (refine + 1)) {
        return std::nullopt;
    }
    if (path == Path::Field) {
        return kAlongField;
    }
    if (!isInThePlane()) {
        // 𝓔 weighs two couplings by their ratio, so reweighting needs that ratio to stay fixed.
        const std::optional<Disorder> disorder = disorderOf(each.recipe.model);
        const bool keepsRatio = !disorder || disorder->J2 == 0 || path == Path::TOverTc;
        return keepsRatio ? std::optional(kAlongPottsCoupling) : std::nullopt;
    }
    const double J = path == Path::Cut || columns > 1 ? to.J - from.J : 0;
    const double y = path == Path::Cut || rows > 1 ? to.y - from.y : 0;
    const double longer = std::max(std::abs(J), std::abs(y));
    return plane.K ? Direction{J / longer, y / longer, 0}
                   : Direction{J / longer, plane.Jp ? 0 : J / longer, y / longer};
}

Parameters ScanPlan::parameters(std::size_t index) const {
    Parameters here = each;
    here.recipe.model = model(index);
    here.recipe.seed = seedOfStudy(each.recipe.seed, index, seeding);
    here.recipe.along = direction();
    here.share = {};
    if (path == Path::SelfDual && count() * each.sizes.size() <= kMaxReweighted) {
        // Scaling all couplings alike leads across the curve, which gives ν.
        here.recipe.along = factsOf(here.recipe.model)->termFactors();
    }
    const auto lengthen = [longer = halfStep(index) > 0](auto& limit) {
        constexpr std::int64_t kNever = 1'000'000'000'000'000;
        if (limit && longer && *limit < kNever) {
            *limit *= kRefinedLength;
        }
    };
    lengthen(here.stop.sweeps);
    lengthen(here.stop.taus);
    return here;
}

std::vector<NamedValue<double>> placeOf(const ScanPlan& plan, std::size_t index) {
    std::vector<NamedValue<double>> place;
    for (const auto& [name, value] : factsOf(plan.model(index))->couplings()) {
        if (name == "Jp" ? plan.plane.K.has_value() : name != "field" || plan.hasField()) {
            place.push_back({name, name == "T" && plan.path == Path::T ? plan.x(index) : value});
        }
    }
    return place;
}

ScanPlan defaultScanPlan() {
    const AshkinTeller free;
    return {.each = {.recipe = {.model = free, .algorithm = &defaultAlgorithm(free)},
                     .sizes = {16},
                     .stop = {.sweeps = 2000}}};
}

ScanPlan scanPlanFor(const PlaneRegion& region, int L, std::uint64_t seed, const Plane& plane) {
    ScanPlan plan = defaultScanPlan();
    plan.plane = plane;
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
    const std::string setting(plan.path == Path::Cut     ? "points"
                              : plan.path != Path::Plane ? nameIn(kPaths, plan.path)
                              : plan.rows < 1 || plan.rows > plan.columns ? plan.plane.nameOfY()
                                                                          : "J");
    if (plan.refine < 0 || plan.refine > kMaxRefine) {
        throw InputError("refine", fmt::format("give a number from 0 to {}", kMaxRefine));
    }
    if (plan.refine > 0 && !plan.each.share.whole()) {
        throw InputError(
            "refine",
            "adding points needs the whole scan in one process; leave out --refine or --shard");
    }
    if (plan.refine > 0 && !plan.direction()) {
        throw InputError("refine",
                         fmt::format("points can be added only to a line that can be reweighted: "
                                     "the couplings must change in equal steps, and the number of "
                                     "points times the number of sizes must be at most {}",
                                     kMaxReweighted));
    }
    const double results = std::ldexp(plan.columns, plan.refine) * plan.rows *
                           static_cast<double>(std::max<std::size_t>(plan.each.sizes.size(), 1));
    if (plan.columns < 1 || plan.rows < 1 || results > kMaxScanResults) {
        throw InputError(setting, fmt::format("a scan needs at least 1 point, and its points times "
                                              "its sizes must come to at most {}",
                                              kMaxScanResults));
    }
    for (std::size_t index = 0; index < plan.count(); ++index) {
        validate(plan.parameters(index));
    }
    validateSettings(plan.each);
    if (std::cmp_greater(plan.each.share.count, plan.count())) {
        throw InputError(
            "shard",
            fmt::format("in I/N, N must be from 1 to {}, the number of points", plan.count()));
    }
    requireMemory(bytesNeeded(plan, threads));
}

std::vector<std::size_t> coarseToFine(const ScanPlan& plan) {
    // The spacing of the coarsest grid that has a point is the lowest bit of its column and row.
    const auto coarseness = [&](std::size_t index) {
        return std::countr_zero(plan.isLine() ? index
                                              : (index % plan.columns) | (index / plan.columns));
    };
    std::vector<std::size_t> order(plan.count());
    std::iota(order.begin(), order.end(), 0);
    std::stable_sort(order.begin(), order.end(),
                     [&](std::size_t a, std::size_t b) { return coarseness(a) > coarseness(b); });
    return order;
}

} // namespace clusterflip
