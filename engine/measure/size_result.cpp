#include "measure/size_result.h"

#include "model/transition.h"
#include "stats/jackknife.h"
#include "update/cluster_budget.h"

#include <algorithm>
#include <cmath>
#include <numbers>

namespace clusterflip {
namespace {

using Chains = std::span<const Chain* const>;

template <typename Accumulator>
std::vector<const Accumulator*> gather(Chains chains, Accumulator Measurements::*member) {
    std::vector<const Accumulator*> all;
    for (const Chain* chain : chains) {
        all.push_back(&(chain->measurements().*member));
    }
    return all;
}

Jackknife poolBlocks(Chains chains, BlockSeries Measurements::*member, std::int64_t samples,
                     std::size_t groups) {
    BlockGrouper grouper(samples, groups);
    for (const BlockSeries* series : gather(chains, member)) {
        for (const Block& block : series->blocks()) {
            grouper.add(block);
        }
    }
    return Jackknife(std::move(grouper).groups());
}

SeriesPrior priorOf(const Model& model, Chains chains) {
    // Two starts meet when the shorter-lived phase ends. The other lives about q times as long, and
    // a run has to see it end many times.
    const double meetingTimes = mayBeFirstOrder(model) ? 1000 : 0;
    SeriesPrior prior;
    for (const Chain* chain : chains) {
        const auto count = static_cast<double>(chains.size());
        prior.tauInt += chain->burnIn().tauInt() / count;
        if (chain->oppositeStart() && chain->oppositeStart()->met()) {
            prior.leastSamples += meetingTimes *
                                  static_cast<double>(chain->oppositeStart()->trace().samples()) /
                                  count;
        }
    }
    return prior;
}

void heedOppositeStarts(Chains chains, SizeResult& result) {
    if (chains.empty() || !chains.front()->oppositeStart()) {
        return;
    }
    result.startsMet = std::all_of(chains.begin(), chains.end(), [](const Chain* chain) {
        return !chain->oppositeStart() || chain->oppositeStart()->met();
    });
    if (!*result.startsMet && result.energySeries.mean) {
        result.energySeries.status = result.mSquaredSeries.status = Status::Drifting;
    }
}

SingleClusterResults analyseSingleClusters(Chains chains, const Jackknife& flipped) {
    SingleClusterResults results{.flipped = flipped([](const Block& b) { return b.mean(0); })};
    for (const Chain* chain : chains) {
        results.clustersPerSweep += static_cast<double>(chain->budget()->clustersPerSweep());
    }
    results.clustersPerSweep /= static_cast<double>(chains.size());
    return results;
}

MaybeEstimate susceptibility(const Jackknife& jackknife, moment::Index squared, double volume) {
    return jackknife([=](const Block& b) { return volume * b.mean(squared); });
}

MaybeEstimate binderRatio(const Jackknife& jackknife, moment::Index squared, moment::Index fourth) {
    return jackknife(
        [=](const Block& b) { return b.mean(fourth) / (b.mean(squared) * b.mean(squared)); });
}

LayerResults analyseLayers(const Jackknife& jackknife, double volume) {
    const auto mean = [&](moment::Index index) {
        return jackknife([index](const Block& b) { return b.mean(index); });
    };
    LayerResults layers{mean(moment::EnergySigma), mean(moment::EnergyTau),
                        mean(moment::EnergySigmaTau)};
    for (const order::Kind kind : order::kKinds) {
        const moment::Index squared = moment::of(kind, moment::OrderSquared);
        layers.order[kind] = {
            mean(moment::of(kind, moment::OrderAbsolute)),
            susceptibility(jackknife, squared, volume),
            binderRatio(jackknife, squared, moment::of(kind, moment::OrderFourth))};
    }
    return layers;
}

} // namespace

void SizeResult::keepOnlyEstimates() {
    energySeries.rho = mSquaredSeries.rho = std::vector<RhoPoint>();
    energySeries.rho.shrink_to_fit();
    histogram = std::vector<HistogramBin>();
}

SizeResult analyseSize(const Model& model, int L, Chains chains) {
    SizeResult result{.L = L};
    for (const Chain* chain : chains) {
        result.discarded += chain->burnIn().discarded();
    }
    const SeriesPrior prior = priorOf(model, chains);
    const double volume = volumeOf(model, L);
    result.energySeries = analyseSeries(gather(chains, &Measurements::energy), prior, Detail::Full);
    result.mSquaredSeries = analyseSeries(gather(chains, &Measurements::mSquared), prior);
    heedOppositeStarts(chains, result);
    result.energy = scaled(result.energySeries.mean, 1 / volume);
    result.specificHeat = scaled(result.energySeries.variance, 1 / volume);

    result.tauOverHeat = scaled(result.energySeries.tauOverVariance, volume);
    const SeriesAnalysis bonds = analyseSeries(gather(chains, &Measurements::bonds), prior);
    result.bonds = {scaled(bonds.mean, 1 / volume), bonds.tauInt,
                    bonds.rho.size() > 1 ? MaybeEstimate(bonds.rho[1].rho) : std::nullopt};

    const std::int64_t samples = result.energySeries.samples;
    const std::size_t groups = jackknifeGroupCount(
        samples, std::max(result.energySeries.planningTau, result.mSquaredSeries.planningTau));
    for (const HistogramBin& bin :
         Histogram::pool(gather(chains, &Measurements::energyCounts), groups)) {
        result.histogram.push_back({bin.centre / volume, scaled(bin.density, volume)});
    }
    if (!chains.empty() && std::all_of(chains.begin(), chains.end(), [](const Chain* chain) {
            return chain->budget().has_value();
        })) {
        result.singleCluster = analyseSingleClusters(
            chains, poolBlocks(chains, &Measurements::flipped, samples, groups));
    }

    const Jackknife jackknife = poolBlocks(chains, &Measurements::moments, samples, groups);
    const auto latticeMomentum =
        static_cast<double>(2 * std::sin(std::numbers::pi_v<long double> / L));
    result.susceptibility = susceptibility(jackknife, moment::MSquared, volume);
    result.xi = jackknife([&](const Block& b) {
        return std::sqrt(b.mean(moment::MSquared) / b.mean(moment::ModeSquared) - 1) /
               latticeMomentum;
    });
    result.binder = binderRatio(jackknife, moment::MSquared, moment::MFourth);
    if (std::holds_alternative<AshkinTeller>(model)) {
        result.layers = analyseLayers(jackknife, volume);
    }
    return result;
}

} // namespace clusterflip
