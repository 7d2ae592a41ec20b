#include "state/controller.h"

#include "model/input_error.h"
#include "platform/machine.h"
#include "style/rich_text.h"

#include <algorithm>

namespace clusterflip {
namespace {

constexpr int kPollMilliseconds = 150;

double historyBytes() {
    constexpr double kGiB = 0x1p30;
    return std::min(kGiB, static_cast<double>(machine::memoryLimit()) / 8);
}

/// Going back to a study must not cost it the sizes that were dropped elsewhere meanwhile.
Parameters withSizesOf(const Study& study, Parameters parameters) {
    const std::vector<int> own = study.snapshot().parameters.sizes;
    const std::vector<int> asked = std::exchange(parameters.sizes, {});
    std::set_union(own.begin(), own.end(), asked.begin(), asked.end(),
                   std::back_inserter(parameters.sizes));
    try {
        validate(parameters);
    } catch (const InputError&) {
        parameters.sizes = own;
    }
    return parameters;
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
    : Controller(std::make_shared<Study>(parameters), threads) {
    setRunning(true);
}

Controller::Controller(const std::shared_ptr<Study>& study, int threads)
    : threads_(threads), pool_(threads, ThreadPool::Priority::Background), history_(historyBytes()),
      study_(study), snapshot_(study_->snapshot()), lattice_(parameters().recipe),
      second_(lattice_, pool_) {
    pollTimer_.setInterval(kPollMilliseconds);
    connect(&pollTimer_, &QTimer::timeout, this, &Controller::poll);
    connect(&lattice_, &LatticeFeed::failed, this, &Controller::refused);
    connect(&lattice_, &LatticeFeed::changedByHand, &idle_, &IdleWatch::wake);
    connect(&lattice_, &LatticeFeed::settingsChanged, this, [this] {
        if (idle_.resting()) {
            idle_.wake();
        }
    });
    connect(&idle_, &IdleWatch::changed, this, &Controller::paceLattices);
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
    if (objection && model.index() == before.model.index() && parameters().recipe != before) {
        emit notice(QString("Switched to the %1 algorithm: %2 %3.")
                        .arg(toQt(changed.recipe.algorithm->name), toQt(before.algorithm->name),
                             toQt(*objection)));
    }
}

void Controller::setParameters(const Parameters& parameters) {
    const Parameters before = snapshot_.parameters;
    Parameters after = parameters;
    if (after.recipe != before.recipe) {
        after.share = {};
    } else if (!before.share.whole() && after.sizes != before.sizes) {
        throw InputError("L", "a shard cannot have other sizes; merge the shards first");
    }
    validate(after);
    if (after.recipe == before.recipe && std::includes(after.sizes.begin(), after.sizes.end(),
                                                       before.sizes.begin(), before.sizes.end())) {
        return apply(after);
    }
    guard_([this, after] { apply(after); });
    if (snapshot_.parameters != after) {
        emit parametersChanged(); // The controls go back to what is still in force.
    }
}

void Controller::apply(Parameters parameters) {
    if (parameters.recipe != snapshot_.parameters.recipe) {
        const std::shared_ptr<Study> kept = history_.take(parameters.recipe);
        if (kept) {
            parameters = withSizesOf(*kept, parameters);
        }
        pool_.dispose(history_.keep(
            std::exchange(study_, kept ? kept : std::make_shared<Study>(parameters))));
        lattice_.setRecipe(parameters.recipe);
    }
    pool_.dispose(study_->setSizes(parameters.sizes));
    study_->setStopRule(parameters.stop);
    announceParameters();
}

void Controller::adopt(const std::shared_ptr<Study>& study) {
    setRunning(false);
    replaceStudy(study);
}

void Controller::replaceStudy(const std::shared_ptr<Study>& study) {
    const Recipe recipe = study->snapshot().parameters.recipe;
    pool_.dispose(history_.keep(std::exchange(study_, study)));
    pool_.dispose(history_.take(recipe));
    lattice_.setRecipe(recipe);
    lattice_.restart();
    announceParameters();
}

void Controller::announceParameters() {
    snapshot_ = study_->snapshot();
    if (second_.active() && !attempt([this] { second_.follow(parameters()); })) {
        second_.rest();
    }
    idle_.stir();
    schedule();
    emit parametersChanged();
    emit secondChanged();
}

void Controller::setImports(Imports imports) {
    imports_ = std::move(imports);
    emit studyChanged();
}

void Controller::compare(const Algorithm* against) {
    second_.follow(parameters(), against);
    idle_.stir();
    schedule();
    connect(&second_.lattice(), &LatticeFeed::changedByHand, &idle_, &IdleWatch::wake,
            Qt::UniqueConnection);
    emit secondChanged();
}

void Controller::quench() {
    lattice_.quench();
    if (second_.active()) {
        second_.lattice().quench();
    }
}

void Controller::stopComparing() {
    second_.rest();
    schedule();
    emit secondChanged();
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
        paceLattices();
        schedule();
        emit runningChanged(running);
    }
}

void Controller::paceLattices() {
    const bool move = running_ && !idle_.resting();
    lattice_.setRunning(move);
    second_.setRunning(move);
}

void Controller::startAfresh(const Parameters& parameters, const std::function<void()>& then) {
    guard_([=, this] {
        replaceStudy(std::make_shared<Study>(parameters));
        second_.reset();
        schedule();
        then();
    });
}

void Controller::schedule() {
    // A study from a larger machine can be looked at, but not run.
    const bool fits = bytesNeeded(parameters()) <= static_cast<double>(machine::memoryLimit());
    if (running_ && !fits) {
        emit refused("This machine has too little memory to go on with this study.");
    }
    std::vector<std::shared_ptr<Workload>> workloads{fits ? study_ : nullptr, scan_,
                                                     second_.workload()};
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
    second_.poll();
    pollScan();
    idle_.setFinished(snapshot_.finished() && !scanning() &&
                      (!second_.active() || second_.study()->finished()));
    emit studyChanged();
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
