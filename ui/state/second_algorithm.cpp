#include "state/second_algorithm.h"

#include "survey/comparison.h"

namespace clusterflip {

bool canBeSecond(const Algorithm* second, const Recipe& first) {
    return second != nullptr && second != first.algorithm && !second->objection(first.model);
}

void SecondAlgorithm::follow(const Parameters& first, const Algorithm* chosen) {
    if (chosen == nullptr) {
        const Algorithm* own = snapshot_ ? snapshot_->parameters.recipe.algorithm : nullptr;
        chosen = canBeSecond(own, first.recipe) ? own : &defaultSecondAlgorithm(first.recipe);
    }
    const Parameters parameters = withSecondAlgorithm(first, *chosen);
    if (!lattice_) {
        lattice_ = std::make_unique<LatticeFeed>(parameters.recipe);
        QObject::connect(&firstLattice_, &LatticeFeed::settingsChanged, lattice_.get(),
                         [this] { copySettings(); });
    }
    if (!snapshot_ || snapshot_->parameters.recipe != parameters.recipe) {
        pool_.dispose(std::exchange(study_, std::make_shared<Study>(parameters)));
        lattice_->setRecipe(parameters.recipe);
    }
    pool_.dispose(study_->setSizes(parameters.sizes));
    study_->setStopRule(parameters.stop);
    active_ = true;
    poll();
    copySettings();
    lattice_->setRunning(running_);
}

void SecondAlgorithm::copySettings() {
    // The first lattice may be a step ahead, in a dimension that allows a larger size.
    if (active_ && firstLattice_.settings().L <=
                       maxDisplaySize(dimension(snapshot_->parameters.recipe.model))) {
        lattice_->setSettings(firstLattice_.settings());
    }
}

void SecondAlgorithm::rest() {
    active_ = false;
    setRunning(running_);
}

void SecondAlgorithm::setRunning(bool running) {
    running_ = running;
    if (lattice_) {
        lattice_->setRunning(running_ && active_);
    }
}

void SecondAlgorithm::reset() {
    if (study_) {
        pool_.dispose(std::exchange(study_, std::make_shared<Study>(snapshot_->parameters)));
        lattice_->restart();
    }
}

void SecondAlgorithm::poll() {
    if (study_) {
        snapshot_ = study_->snapshot();
    }
}

} // namespace clusterflip
