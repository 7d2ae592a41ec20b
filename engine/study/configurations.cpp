#include "study/configurations.h"

#include "measure/size_result.h"
#include "platform/portable_math.h"
#include "study/chain_name.h"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <numeric>

namespace clusterflip {
namespace {

/// A chain branches off for each so many configurations, so that all cores can work on one point.
constexpr std::int64_t kConfigurationsABranch = 16;
/// Configurations this many of the slowest times apart have a correlation of exp(−6).
constexpr double kTimesApart = 6;
/// A chain runs for this many of its slowest times to find that time, to about 20%.
constexpr double kTimesToFindTime = 300;

double slowestTimeOf(const SizeResult& result) {
    return std::max({result.energySeries.planningTau, result.mSquaredSeries.planningTau,
                     result["tau_slowest"].value_or(Estimate{}).value});
}

/// A random permutation of the states of one layer. The state that it names 0 has the chance that
/// the field gives it, which makes the renaming a step of the heat bath.
std::vector<std::uint8_t> randomNames(std::span<const double> logWeights, Xoshiro& random) {
    const double most = *std::max_element(logWeights.begin(), logWeights.end());
    std::vector<double> upTo;
    for (const double logWeight : logWeights) {
        upTo.push_back((upTo.empty() ? 0 : upTo.back()) + portable::exp(logWeight - most));
    }
    const double place = static_cast<double>(random.next() >> 11) * 0x1p-53 * upTo.back();
    std::vector<std::uint8_t> names(logWeights.size());
    std::iota(names.begin(), names.end(), 0);
    for (std::size_t last = names.size() - 1; last > 1; --last) {
        std::swap(names[last], names[1 + random.below(last)]);
    }
    std::swap(names.front(),
              names[std::upper_bound(upTo.begin(), upTo.end() - 1, place) - upTo.begin()]);
    return names;
}

/// A local algorithm never takes an ordered lattice into another of its ordered states, and no τ
/// shows that. So the states are renamed at random, and a chessboard is shifted by a site or not.
void applyRandomSymmetry(const Model& model, int L, std::vector<std::uint8_t>& states,
                         Xoshiro& random) {
    const auto facts = factsOf(model);
    const auto count = static_cast<unsigned>(facts->statesInLayer());
    const double field = facts->energyFactor(L) * fieldOf(model);
    for (unsigned layer = 0, place = 1; layer < facts->layers().size(); ++layer, place *= count) {
        std::vector<double> logWeights(count);
        for (const std::uint8_t state : states) {
            logWeights[state / place % count] += field;
        }
        const std::vector<std::uint8_t> names = randomNames(logWeights, random);
        for (std::uint8_t& state : states) {
            const unsigned old = state / place % count;
            state = static_cast<std::uint8_t>(state + (names[old] - old) * place);
        }
    }
    if (facts->groundState().isStaggered() && random.below(2) == 1) {
        for (auto row = states.begin(); row != states.end(); row += L) {
            std::rotate(row, row + 1, row + L);
        }
    }
}

} // namespace

int SamplingPlan::placements() const {
    return static_cast<int>(std::min<std::int64_t>(samplesOf(points.front().model), count));
}

ConfigurationDraw::ConfigurationDraw(SamplingPlan plan, Take take)
    : plan_(std::move(plan)), take_(std::move(take)) {
    for (std::size_t point = 0; point < plan_.points.size(); ++point) {
        const auto firstOf = [&](int placement) {
            return static_cast<std::int64_t>(point) * plan_.count +
                   placement * plan_.count / plan_.placements();
        };
        for (int placement = 0; placement < plan_.placements(); ++placement) {
            systems_.push_back({point, placement, firstOf(placement), firstOf(placement + 1)});
        }
    }
}

bool ConfigurationDraw::runSlice() noexcept {
    std::unique_lock lock(mutex_);
    while (firstOpen_ < begun_ && systems_[firstOpen_].next == systems_[firstOpen_].end) {
        ++firstOpen_;
    }
    // A new chain begins only when none is waiting to be drawn from, which bounds the memory.
    std::size_t index = firstOpen_;
    while (index < begun_ && !systems_[index].trunk) {
        ++index;
    }
    if (stopped_ || index == systems_.size()) {
        return false;
    }
    System& system = systems_[index];
    System part = system;
    try {
        if (index == begun_) {
            ++begun_;
            lock.unlock();
            equilibrate(part);
            lock.lock();
            system = part;
            return true;
        }
        system.next = part.end =
            plan_.every ? part.end : std::min(part.end, part.next + kConfigurationsABranch);
        system.trunk = system.next < system.end ? system.trunk : nullptr;
        ++system.branches;
        lock.unlock();
        draw(part);
    } catch (const std::exception&) {
        if (!stopped_.exchange(true)) {
            failure_ = std::current_exception();
        }
    }
    return true;
}

void ConfigurationDraw::equilibrate(System& system) const {
    const int number = chainNumber(system.placement, 0);
    const Recipe& point = plan_.points[system.point];
    const Recipe recipe = recipeOfChain(point, chainNameOf(point, number));
    Chain chain(recipe, plan_.L, number);
    SizeResult result;
    // Even one measured sweep ends the burn-in, and fixes the length of a sweep of Wolff's.
    for (std::int64_t wanted = 1; chain.measured() < wanted && !stopped_;) {
        chain.step();
        if (!plan_.every && chain.measured() == wanted) {
            result = analyseSize(recipe.model, plan_.L, std::array{&std::as_const(chain)});
            wanted = static_cast<std::int64_t>(std::ceil(kTimesToFindTime * slowestTimeOf(result)));
        }
    }
    // A chain that only fails to turn against a field is turned by the random symmetries.
    if (result.stuck && result.startsMet && recipe.start == Start::Automatic) {
        throw InputError(
            "start", fmt::format("the chain of {} stays in one phase of a first-order transition, "
                                 "so it is not in equilibrium; choose a smaller L, or choose the "
                                 "phase yourself with --start ordered or disordered",
                                 factsOf(recipe.model)->label(4)));
    }
    system.sweepsApart = plan_.every.value_or(
        static_cast<std::int64_t>(std::ceil(kTimesApart * slowestTimeOf(result))));
    system.trunk = std::make_shared<Sampler>(chain.sampler(), number, StreamUse::Sampling);
}

void ConfigurationDraw::draw(const System& part) {
    // No two branches of a point share a stream, whichever placement they have.
    const int branch = part.branches * plan_.placements() + part.placement;
    Sampler sampler(*part.trunk, branch, StreamUse::Sampling);
    const Model& model = sampler.recipe().model;
    const std::unique_ptr<Observer> observer = makeObserver(model, sampler.spins().torus);
    Xoshiro random =
        RandomStream({sampler.recipe().seed, plan_.L, branch, StreamUse::Symmetries}).single;
    std::vector<std::uint8_t> states(sampler.spins().torus.volume());
    for (std::int64_t number = part.next; number < part.end; ++number) {
        for (std::int64_t sweep = 0; sweep < part.sweepsApart; ++sweep) {
            if (stopped_) {
                return;
            }
            sampler.sweep();
        }
        sampler.spins().unpack(0, states);
        if (!plan_.every) {
            applyRandomSymmetry(model, plan_.L, states, random);
            sampler.setSpins(states);
        }
        take_({number, part.point, part.placement, part.sweepsApart,
               observer->observe(sampler.spins()).energy / static_cast<double>(states.size()),
               states});
        ++drawn_;
    }
}

void ConfigurationDraw::throwIfFailed() const {
    if (failure_) {
        std::rethrow_exception(failure_);
    }
}

} // namespace clusterflip
