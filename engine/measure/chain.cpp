#include "measure/chain.h"

#include "lattice/counting.h"
#include "storage/archive.h"

namespace clusterflip {

Chain::Chain(const Recipe& recipe, int L, int replica)
    : sampler_(recipe, L, replica, StreamUse::Measuring), burnIn_(recipe.burnIn) {
    if (needsOppositeStart(recipe, L)) {
        oppositeStart_.emplace(recipe, L, replica);
    }
}

void Chain::step() {
    if (!observer_) {
        observer_ = makeObserver(sampler_.recipe().model, sampler_.spins().torus);
        if (measured() == 0) {
            measurements_.energyCounts = Histogram(observer_->energyStep());
        }
    }
    if (burnIn_.over()) {
        sampler_.fixBudget();
    }
    sampler_.sweep();
    const Observation observation = observer_->observe(sampler_.spins());
    trace_.add(observation.energy);
    burnIn_.over() ? record(observation) : burnIn_.add(observation.energy);
    if (oppositeStart_) {
        oppositeStart_->follow(observation.energy, *observer_);
    }
}

void Chain::record(const Observation& observation) {
    last_ = {observation.energy, observation.moments[moment::MSquared]};
    measurements_.energy.add(last_.energy);
    measurements_.energyCounts.add(last_.energy);
    measurements_.mSquared.add(last_.mSquared);
    measurements_.moments.add(observation.moments);
    if (sampler_.recipe().algorithm->hasBondNumber) {
        for (const LayerBonds& layer : sampler_.update().occupiedBonds()) {
            last_.bonds += static_cast<double>(countOnes(layer.bonds));
        }
        measurements_.bonds.add(last_.bonds);
    }
    if (budget()) {
        measurements_.flipped.add(std::array{budget()->flippedShare()});
    }
}

void Chain::transfer(const Archive& archive) {
    sampler_.transfer(archive);
    burnIn_.transfer(archive.part("burn_in"));
    trace_.transfer(archive.part("trace"));
    // Whether there is one is for the record to say, so that the rule for it may change.
    if (archive.has("witness", oppositeStart_.has_value())) {
        (oppositeStart_
             ? *oppositeStart_
             : oppositeStart_.emplace(sampler_.recipe(),
                                      static_cast<int>(sampler_.spins().torus.side()), 0))
            .transfer(archive.part("witness"));
    } else if (archive.loading()) {
        oppositeStart_.reset();
    }

    measurements_.energy.transfer(archive.part("energy"));
    measurements_.energyCounts.transfer(archive.part("histogram"));
    measurements_.mSquared.transfer(archive.part("m_squared"));
    measurements_.moments.transfer(archive.part("moments"));
    if (sampler_.recipe().algorithm->hasBondNumber) {
        measurements_.bonds.transfer(archive.part("bonds"));
    }
    if (budget()) {
        measurements_.flipped.transfer(archive.part("flipped"));
    }

    const auto covers = [this](const BlockSeries& series, std::size_t width) {
        return series.samples() == measured() &&
               std::all_of(series.blocks().begin(), series.blocks().end(), [&](const Block& block) {
                   return block.samples == 0 || block.sums.size() == width;
               });
    };
    archive.require(
        covers(measurements_.moments, std::holds_alternative<Potts>(sampler_.recipe().model)
                                          ? moment::PottsCount
                                          : moment::AshkinTellerCount),
        "moments");
    archive.require(!budget() || covers(measurements_.flipped, 1), "flipped");
}

} // namespace clusterflip
