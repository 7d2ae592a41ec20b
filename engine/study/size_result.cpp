#include "study/size_result.h"

#include "stats/jackknife.h"

#include <algorithm>
#include <cmath>
#include <numbers>

namespace clusterflip {
namespace {

MaybeEstimate perSite(const MaybeEstimate& total, double volume) {
    return total ? MaybeEstimate({total->value / volume, total->error / volume}) : std::nullopt;
}

Jackknife poolMoments(std::span<const Chain* const> chains, const SeriesAnalysis& energy) {
    BlockGrouper grouper(energy.samples, jackknifeGroupCount(energy.samples, energy.planningTau));
    for (const Chain* chain : chains) {
        for (const Block& block : chain->moments().blocks()) {
            grouper.add(block);
        }
    }
    return Jackknife(std::move(grouper).groups());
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

SizeResult analyseSize(const Model& model, int L, std::span<const Chain* const> chains) {
    SizeResult result{.L = L};
    std::vector<const LaggedSums*> energies;
    SeriesPrior prior;
    for (const Chain* chain : chains) {
        energies.push_back(&chain->energy());
        result.discarded += chain->burnIn().discarded();
        prior.tauInt += chain->burnIn().tauInt() / static_cast<double>(chains.size());
    }
    const double volume = static_cast<double>(L) * L;
    result.energySeries = analyseSeries(energies, prior);
    result.energy = perSite(result.energySeries.mean, volume);
    result.specificHeat = perSite(result.energySeries.variance, volume);

    const Jackknife jackknife = poolMoments(chains, result.energySeries);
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
