#include "analysis/relaxation.h"

#include "measure/order_gauge.h"
#include "measure/sampler.h"
#include "study/chain_name.h"

#include <algorithm>
#include <cmath>

namespace clusterflip {
namespace {

constexpr int kFewestSweeps = 8;
constexpr int kFewestChains = 4;
/// With fewer chains than this, all may miss a trap that catches many, such as a stripe.
constexpr int kFewChains = 16;
constexpr int kMostChains = 400;

/// The sweeps from each start, over all chains, that take about a second in all.
double sweepsInASecond(const Recipe& recipe, int L) {
    return (recipe.algorithm->buildsAllClusters ? 3e8 : 1e8) / volumeOf(recipe.model, L);
}

int chainsFor(const RelaxationPlan& plan, int sweeps) {
    const double few = std::min<double>(
        kFewChains, kFewestChains * (1.0 * longestRelaxation(plan.recipe, plan.L) / sweeps));
    return plan.chains.value_or(static_cast<int>(
        std::clamp<double>(sweepsInASecond(plan.recipe, plan.L) / sweeps, few, kMostChains)));
}

std::vector<int> sweepsToRead(int last) {
    constexpr int kSweepsAGap = 24;
    std::vector<int> sweeps;
    for (int sweep = 0; sweep < last; sweep += std::max(1, sweep / kSweepsAGap)) {
        sweeps.push_back(sweep);
    }
    sweeps.push_back(last);
    return sweeps;
}

/// Adds the value of chain number `chain` by Welford's method, which gives an error of exactly 0
/// when all values are equal.
void addValue(Approach& approach, std::size_t index, int chain, double value) {
    if (chain == 0) {
        approach.mean.push_back({value, 0});
        approach.firstChain.push_back(value);
        return;
    }
    Estimate& mean = approach.mean[index];
    const double offset = value - mean.value;
    mean.value += offset / (chain + 1);
    const double squares =
        mean.error * mean.error * chain * (chain - 1.0) + offset * (value - mean.value);
    mean.error = std::sqrt(squares / ((chain + 1.0) * chain));
}

/// The gap between the two starts, in errors. Chains that are trapped make their own start's error
/// as large as the gap, so the smaller of the two errors stands for both.
double gapAt(const Relaxation& relaxation, std::size_t index) {
    double widest = 0;
    for (const Traced traced : {Traced::Energy, Traced::Magnetisation}) {
        const Estimate& one = relaxation.from[0][traced].mean[index];
        const Estimate& other = relaxation.from[1][traced].mean[index];
        constexpr double kRounding = 1e-12;
        const double error = std::sqrt(2.0) * std::min(one.error, other.error) + kRounding;
        widest = std::max(widest, std::abs(one.value - other.value) / error);
    }
    return widest;
}

std::optional<int> meetingOf(const Relaxation& relaxation) {
    constexpr double kApart = 3;
    // The two curves still count as met if they part at one point in this many.
    constexpr int kOneIn = 4;
    const std::vector<int>& sweeps = relaxation.sweeps;
    for (std::size_t i = 1; i < sweeps.size() && 2 * sweeps[i] <= sweeps.back(); ++i) {
        if (gapAt(relaxation, i) > 1) {
            continue;
        }
        int points = 0;
        int apart = 0;
        for (std::size_t j = i; j < sweeps.size() && sweeps[j] <= 2 * sweeps[i]; ++j, ++points) {
            apart += gapAt(relaxation, j) > kApart ? 1 : 0;
        }
        if (kOneIn * apart <= points) {
            return sweeps[i];
        }
    }
    return std::nullopt;
}

void addChains(Relaxation& relaxation, int inAll) {
    const RelaxationPlan& plan = relaxation.plan;
    const Model& model = plan.recipe.model;
    const double volume = volumeOf(model, plan.L);
    const OrderGauge gauge(model);
    std::unique_ptr<Observer> observer;
    for (int& chain = relaxation.chains; chain < inAll; ++chain) {
        // The chains take the placements of any random bonds in turn.
        Recipe own = recipeOfChain(
            plan.recipe, chainNameOf(plan.recipe, chainNumber(chain % samplesOf(model), 0)));
        for (int start = 0; ByTraced<Approach> & from : relaxation.from) {
            own.start = kBothStarts.at(start);
            Sampler sampler(own, plan.L, 2 * chain + start++, StreamUse::Relaxation);
            if (!observer || samplesOf(model) > 1) {
                observer = makeObserver(own.model, sampler.spins().torus);
            }
            int done = 0;
            for (std::size_t i = 0; i < relaxation.sweeps.size(); ++i) {
                for (; done < relaxation.sweeps[i]; ++done) {
                    sampler.sweep();
                }
                const Reading& reading = observer->observe(sampler.spins());
                addValue(from.energy, i, chain, reading.energy / volume);
                addValue(from.magnetisation, i, chain, std::abs(gauge(reading)));
            }
        }
    }
    relaxation.meeting = meetingOf(relaxation);
}

void endNear(Relaxation& relaxation, int sweep) {
    std::vector<int>& sweeps = relaxation.sweeps;
    sweeps.erase(std::lower_bound(sweeps.begin(), sweeps.end(), sweep) + 1, sweeps.end());
    for (ByTraced<Approach>& from : relaxation.from) {
        for (Approach* approach : {&from.energy, &from.magnetisation}) {
            approach->mean.resize(sweeps.size());
            approach->firstChain.resize(sweeps.size());
        }
    }
}

} // namespace

int longestRelaxation(const Recipe& recipe, int L) {
    constexpr double kSeconds = 16;
    constexpr double kMostSweeps = 1e6;
    return static_cast<int>(
        std::min(kSeconds * sweepsInASecond(recipe, L) / kFewestChains, kMostSweeps));
}

Relaxation relax(const RelaxationPlan& plan) {
    constexpr int kPatience = 16; // Users who ask for it get this many times the automatic length.
    const int most = longestRelaxation(plan.recipe, plan.L);
    const int longest = plan.sweeps ? std::min(*plan.sweeps, most) : most / kPatience;
    if (longest < (plan.sweeps ? 1 : kFewestSweeps)) {
        return {plan};
    }
    for (int wanted = plan.sweeps.value_or(2 * kFewestSweeps);; wanted *= 4) {
        const int sweeps = std::min(wanted, longest);
        Relaxation relaxation{.plan = plan, .sweeps = sweepsToRead(sweeps)};
        // A few chains are enough to show that a length is too short.
        addChains(relaxation, std::min(kFewChains, chainsFor(plan, sweeps)));
        if (relaxation.meeting || sweeps == longest) {
            addChains(relaxation, chainsFor(plan, sweeps));
        }
        if (relaxation.meeting && !plan.sweeps) {
            endNear(relaxation, std::max(kFewestSweeps, 2 * *relaxation.meeting));
        }
        if (relaxation.meeting || sweeps == longest) {
            return relaxation;
        }
    }
}

} // namespace clusterflip
