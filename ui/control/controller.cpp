#include "control/controller.h"

#include "model/input_error.h"
#include "style/rich_text.h"

namespace clusterflip {
namespace {

constexpr int kPollMilliseconds = 150;

QString asSentence(const char* message) {
    QString text = toQt(message);
    // Symbols such as q keep their case.
    if (text.section(' ', 0, 0).size() > 2) {
        text[0] = text[0].toUpper();
    }
    return text + '.';
}

} // namespace

Controller::Controller(const Parameters& parameters, int threads)
    : pool_(threads, ThreadPool::Priority::Background), study_(std::make_shared<Study>(parameters)),
      snapshot_(study_->snapshot()), lattice_(parameters.recipe) {
    pollTimer_.setInterval(kPollMilliseconds);
    connect(&pollTimer_, &QTimer::timeout, this, &Controller::poll);
    connect(&lattice_, &LatticeFeed::failed, this, &Controller::refused);
    setRunning(true);
}

bool Controller::attempt(const std::function<void()>& action) {
    try {
        emit attempting();
        action();
        return true;
    } catch (const InputError& error) {
        emit refused(asSentence(error.what()));
        return false;
    }
}

void Controller::setModel(const Model& model) {
    Parameters changed = parameters();
    changed.recipe.model = model;
    if (changed.recipe.algorithm->objection(model)) {
        changed.recipe.algorithm = &defaultAlgorithm(model);
    }
    setParameters(changed);
}

void Controller::setParameters(const Parameters& parameters) {
    validate(parameters);
    if (parameters.recipe != snapshot_.parameters.recipe) {
        pool_.dispose(std::exchange(study_, std::make_shared<Study>(parameters)));
        lattice_.setRecipe(parameters.recipe);
    } else {
        pool_.dispose(study_->setSizes(parameters.sizes));
        study_->setStopRule(parameters.stop);
    }
    schedule();
    emit parametersChanged();
}

void Controller::setRunning(bool running) {
    if (std::exchange(running_, running) != running) {
        lattice_.setRunning(running);
        schedule();
        emit runningChanged(running);
    }
}

void Controller::reset() {
    pool_.dispose(std::exchange(study_, std::make_shared<Study>(parameters())));
    lattice_.restart();
    schedule();
}

void Controller::schedule() {
    pool_.run(running_ ? std::vector<std::shared_ptr<Workload>>{study_}
                       : std::vector<std::shared_ptr<Workload>>{});
    if (!pollTimer_.isActive()) {
        pollTimer_.start();
    }
    poll();
}

void Controller::poll() {
    // Asked first: an idle pool then means that this snapshot is the last.
    if (pool_.waitUntilIdle(std::chrono::milliseconds(0))) {
        pollTimer_.stop();
    }
    snapshot_ = study_->snapshot();
    emit studyChanged();
}

} // namespace clusterflip
