#include "control/controller.h"

#include "model/input_error.h"
#include "platform/machine.h"
#include "style/rich_text.h"

namespace clusterflip {
namespace {

constexpr int kPollMilliseconds = 150;

double historyBytes() {
    constexpr double kGiB = 0x1p30;
    return std::min(kGiB, static_cast<double>(machine::memoryLimit()) / 8);
}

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
    : threads_(threads), pool_(threads, ThreadPool::Priority::Background), history_(historyBytes()),
      study_(std::make_shared<Study>(parameters)), snapshot_(study_->snapshot()),
      lattice_(parameters.recipe), rival_(lattice_, pool_) {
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
    const Recipe before = parameters().recipe;
    const std::optional<std::string> objection = before.algorithm->objection(model);
    Parameters changed = parameters();
    changed.recipe.model = model;
    if (dimension(model) != dimension(before.model)) {
        changed.sizes = defaultSizes(dimension(model));
    }
    changed.recipe.algorithm = objection ? &defaultAlgorithm(model) : before.algorithm;
    setParameters(changed);
    if (objection && model.index() == before.model.index()) {
        emit notice(QString("Switched to the %1 algorithm: %2 %3.")
                        .arg(toQt(changed.recipe.algorithm->name), toQt(before.algorithm->name),
                             toQt(*objection)));
    }
}

void Controller::setParameters(const Parameters& parameters) {
    validate(parameters);
    if (parameters.recipe != snapshot_.parameters.recipe) {
        std::shared_ptr<Study> next = history_.take(parameters.recipe);
        if (!next) {
            next = std::make_shared<Study>(parameters);
        }
        pool_.dispose(history_.keep(std::exchange(study_, next)));
        lattice_.setRecipe(parameters.recipe);
    }
    pool_.dispose(study_->setSizes(parameters.sizes));
    study_->setStopRule(parameters.stop);
    if (rival_.active()) {
        if (!attempt([&] { rival_.follow(parameters); })) {
            rival_.rest();
        }
    }
    schedule();
    emit parametersChanged();
    emit rivalChanged();
}

void Controller::compare(const Algorithm* against) {
    rival_.follow(parameters(), against);
    schedule();
    emit rivalChanged();
}

void Controller::stopComparing() {
    rival_.rest();
    schedule();
    emit rivalChanged();
}

std::vector<Model> Controller::visitedModels() const {
    std::vector<Model> models;
    Recipe there = parameters().recipe;
    for (const Recipe& kept : history_.recipes()) {
        there.model = kept.model;
        if (there == kept) {
            models.push_back(kept.model);
        }
    }
    return models;
}

void Controller::startScan(const ScanPlan& plan) {
    validate(plan, threads_);
    scan_ = std::make_shared<Scan>(plan);
    scanSnapshot_.reset();
    setRunning(true);
    schedule();
}

void Controller::cancelScan() {
    scan_ = nullptr;
    schedule();
    emit scanChanged();
}

void Controller::clearScan() {
    scanSnapshot_.reset();
    cancelScan();
}

void Controller::setRunning(bool running) {
    if (std::exchange(running_, running) != running) {
        lattice_.setRunning(running);
        rival_.setRunning(running);
        schedule();
        emit runningChanged(running);
    }
}

void Controller::reset() {
    pool_.dispose(std::exchange(study_, std::make_shared<Study>(parameters())));
    lattice_.restart();
    rival_.reset();
    schedule();
}

void Controller::schedule() {
    std::vector<std::shared_ptr<Workload>> workloads{study_, scan_, rival_.workload()};
    std::erase_if(workloads, [this](const auto& workload) { return !running_ || !workload; });
    pool_.run(std::move(workloads));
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
    rival_.poll();
    emit studyChanged();
    pollScan();
}

void Controller::pollScan() {
    if (!scan_) {
        return;
    }
    ScanSnapshot newest = scan_->snapshot();
    if (scanSnapshot_ && newest.measured == scanSnapshot_->measured && !newest.failure) {
        return;
    }
    if (newest.failure) {
        emit refused("The scan broke off: " + toQt(*newest.failure));
    }
    if (newest.finished()) {
        scan_ = nullptr;
    }
    scanSnapshot_ = std::move(newest);
    emit scanChanged();
}

} // namespace clusterflip
