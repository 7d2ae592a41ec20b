#include "state/controller.h"

#include "model/input_error.h"
#include "model/presets.h"
#include "notebook/merge.h"
#include "picture/shown_chain.h"
#include "platform/machine.h"
#include "settings/side_by_side.h"
#include "style/rich_text.h"
#include "survey/usual_lines.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <utility>

namespace clusterflip {
namespace {

constexpr int kPollMilliseconds = 150;
/// A run that was left is packed only after this time, so that its successor gets a quick start.
constexpr int kRestMilliseconds = 1000;

QString asSentence(const char* message) {
    QString text = toQt(message);
    // Symbols such as q keep their case.
    if (text.section(' ', 0, 0).size() > 2) {
        text[0] = text[0].toUpper();
    }
    return text + '.';
}

ScanPlan usualLineFor(const DataSource& source, Parameters present) {
    if (source.usualLine != UsualLine::SelfDual) {
        return usualLine(present);
    }
    Recipe& recipe = present.recipe;
    recipe.model = presetNamed("dis").model;
    if (recipe.algorithm->objection(recipe.model)) {
        recipe.algorithm = &defaultAlgorithm(recipe.model);
    }
    return lineAlong(present, "self-dual", factsOf(recipe.model)->usualSpan("self-dual"));
}

} // namespace

Controller::Controller(const Parameters& parameters, int threads)
    : Controller(notebookOf(parameters), threads) {
    setRunning(true);
}

Controller::Controller(const Notebook& notebook, int threads)
    : threads_(threads), pool_(threads, ThreadPool::Priority::Background),
      editor_(editorOf(notebook)), view_(restoreView(notebook.view)),
      lattice_({view_, dimension(editor_.study().parameters().recipe.model)}, pool_) {
    editor_.setView(figureFlags(view_));
    takeSnapshots();
    followView();
    pollTimer_.setInterval(kPollMilliseconds);
    connect(&pollTimer_, &QTimer::timeout, this, &Controller::poll);
    // The thread for resting starts now, since memory may be too short for one when it is needed.
    resting_.run([] {});
    restTimer_.setInterval(kRestMilliseconds);
    restTimer_.setSingleShot(true);
    connect(&restTimer_, &QTimer::timeout, this, &Controller::letUnusedRunsRest);
    connect(&lattice_, &LatticeFeed::failed, this, &Controller::takeLatticeFailure);
    connect(&lattice_, &LatticeFeed::changedByHand, &idle_, &IdleWatch::wake);
    connect(&lattice_, &LatticeFeed::pictureReady, this, [this] {
        inputs_.setLattices(lattice_.pictures(), lattice_.plan().leading);
        idle_.setWatching(&lattice_, !lattice_.settled());
        if (!latticeFailure_.isEmpty()) {
            emit withdrawn(std::exchange(latticeFailure_, {}));
        }
    });
    connect(&idle_, &IdleWatch::changed, this, &Controller::paceLattices);
}

Editor Controller::editorOf(const Notebook& notebook) {
    return Editor(notebook, [this](std::shared_ptr<const void> garbage) {
        pool_.dispose(std::move(garbage));
    });
}

bool Controller::isUnderWay(std::size_t entry) const {
    return editor_.isShown(entry) && !editor_.notebook().entries[entry].stopped &&
           !entries_[entry].finished();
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

bool Controller::edit(const std::function<void(Editor&)>& command) {
    return attempt([&] {
        command(editor_);
        announce();
    });
}

void Controller::setParameters(const Parameters& parameters) {
    editor_.setParameters(parameters, gestures_.current());
    announce();
}

void Controller::setModel(const Model& model) {
    const Recipe before = parameters().recipe;
    Parameters changed = parameters();
    changed.recipe.model = model;
    std::vector<std::string> notices;
    if (const std::optional<std::string> objection = before.algorithm->objection(model)) {
        changed.recipe.algorithm = &defaultAlgorithm(model);
        notices.push_back(fmt::format("Switched to the {} algorithm: {} {}.",
                                      changed.recipe.algorithm->title, before.algorithm->title,
                                      *objection));
    }
    if (dimension(model) != dimension(before.model)) {
        changed.sizes = defaultSizes(dimension(model));
    }
    editor_.setParameters(changed, gestures_.current());
    if (changed.sizes != parameters().sizes &&
        changed.sizes == editor_.study().parameters().sizes) {
        notices.push_back(
            fmt::format("The sizes are now the usual ones in {} dimensions.", dimension(model)));
    }
    announce(notices);
}

void Controller::reset() {
    edit(&Editor::reset);
    restartLattices();
}

void Controller::startAfresh(const Parameters& parameters) {
    editor_.stopComparing();
    edit([&](Editor& editor) { editor.startAfresh(parameters); });
    restartLattices();
}

void Controller::adopt(const Notebook& notebook) {
    setRunning(false);
    pool_.dispose(std::make_shared<Editor>(std::exchange(editor_, editorOf(notebook))));
    editor_.setView({});
    inputs_.files = nullptr;
    announce();
    emit adopted();
    setView(restoreView(notebook.view));
    restartLattices();
}

void Controller::mergeTicked() {
    const Notebook parts = entriesToMerge(editor_.notebook());
    emit attempting();
    if (parts.entries.size() < 2) {
        emit refused("Tick the runs or scans to merge. They must have the same model and "
                     "algorithm, and differ in seed or sizes.");
        return;
    }
    merging_.run([parts] { return mergeCopies(parts); },
                 [this, parts](const Content& merged) {
                     edit([&](Editor& editor) { editor.addMerged(merged, parts); });
                 },
                 [this](const QString& reason) { emit refused("Not merged: " + reason + '.'); });
}

void Controller::startScan(const ScanPlan& plan) {
    validate(plan, threads_);
    editor_.scan(plan);
    std::vector<std::string> notices;
    if (!running_) {
        notices.emplace_back("The simulation is no longer paused, so that this can be measured.");
    }
    if (plan.isLine() && plan.each.recipe.algorithm != parameters().recipe.algorithm) {
        notices.push_back(
            fmt::format("This scan uses the {} algorithm.", plan.each.recipe.algorithm->title));
    }
    announce(notices);
    setRunning(true);
    if (plan.isLine()) {
        emit lineBegun();
    }
}

void Controller::setView(ViewState view, const QString& step) {
    const bool hasOtherSecond = view.text(setting::kAgainst) != view_.text(setting::kAgainst);
    view_ = std::move(view);
    editor_.setView(figureFlags(view_), step.toStdString(), gestures_.current());
    const bool compares =
        asksForComparison(view_) || (beside() != nullptr && beside()->source.entries.second);
    if (compares && (hasOtherSecond || !editor_.isComparing())) {
        // The model or the first algorithm may have changed since the second was asked for.
        const Algorithm* asked = view_[setting::kAgainst].value_or(nullptr);
        editor_.compare(canBeSecond(asked, parameters()) ? asked : nullptr);
        idle_.stir();
        announce();
    } else if (!compares && editor_.isComparing()) {
        editor_.stopComparing();
        view_.reset(setting::kAgainst);
        announce();
    } else {
        followView();
    }
}

bool Controller::choose(const AnySetting& setting, std::string_view text) {
    return attempt([&] {
        const ViewState view = ViewState(view_).set(setting, text);
        if (setting.check != nullptr) {
            setting.check(view, parameters());
        }
        setView(view, "the setting “" + toQt(setting.control.name) + "”");
        emit chosen(setting.flag);
    });
}

void Controller::noteFiles(SavedFiles files) {
    inputs_.files = std::make_shared<SavedFiles>(std::move(files));
    poll(); // Saving brings the results of a paused run up to date.
}

void Controller::followView() {
    inputs_.view = deriveView(view_, shown());
    showLattices();
    emit viewChanged();
}

void Controller::announce(std::vector<std::string> notices) {
    const Parameters before = parameters();
    takeSnapshots();
    view_ = withFigureFlags(view_, editor_.notebook().view);
    if (dimension(parameters().recipe.model) != dimension(before.recipe.model)) {
        view_.reset(setting::kShowL).reset(setting::kSlice);
    }
    if (editor_.isComparing()) {
        view_.set(setting::kAgainst, inputs_.text(setting::kAgainst));
    }
    followView();
    for (std::string& sentence : editor_.takeNotices()) {
        notices.push_back(std::move(sentence));
    }
    if (!notices.empty()) {
        emit notice(toQt(fmt::to_string(fmt::join(notices, " "))));
    }
    if (parameters() != before) {
        idle_.stir();
        emit parametersChanged();
    }
    emit notebookChanged();
    schedule();
}

void Controller::restartLattices() {
    lattice_.restart();
    idle_.stir();
}

void Controller::takeLatticeFailure(const QString& reason) {
    // The size goes back to that of the picture in sight, so that the field tells the truth.
    const int dim = dimension(parameters().recipe.model);
    const Pictures& pictures = lattice_.pictures();
    const int wanted = lattice_.settings().L;
    const int inSight =
        !pictures.empty() && dimension(pictures.front()->lattice->recipe.model) == dim
            ? static_cast<int>(pictures.front()->lattice->L)
            : std::min(wanted, usualDisplaySize(dim));
    if (inSight == wanted) {
        latticeFailure_ = "The lattice cannot be shown: " + reason + '.';
        emit refused(latticeFailure_);
        return;
    }
    setView(ViewState(view_).set(setting::kShowL, std::to_string(inSight)));
    emit notice(QString("L = %1 cannot be shown: %2. The lattice stays at L = %3.")
                    .arg(QString::number(wanted), reason, QString::number(inSight)));
}

void Controller::showLattices() {
    const DisplaySettings display(view_, dimension(parameters().recipe.model));
    std::vector<LatticeUse> uses = latticeUsesOf(view_);
    if (const FigureKind* second = beside(); second != nullptr && second->source.lattice) {
        uses.push_back(*second->source.lattice);
    }
    const LatticePlan plan = latticePlanFor(uses, inputs_);
    if (idle_.resting() &&
        (display != lattice_.settings() || plan.tiles.size() != lattice_.plan().tiles.size())) {
        idle_.wake();
    }
    lattice_.show(plan, display);
    paceLattices();
}

void Controller::supply(Lack lack, const DataSource& source) {
    attempt([&] {
        if (lack == Lack::Quench) {
            lattice_.quench();
        } else if (lack == Lack::Line) {
            startScan(usualLineFor(source, parameters()));
        } else if (source.entries.lines && inputs_.hasLines()) {
            ScanPlan plan = shown().lines.back().scan();
            plan.each.recipe.geometry = true;
            startScan(plan);
        } else {
            Parameters changed = parameters();
            changed.recipe.geometry = true;
            setParameters(changed);
        }
        setRunning(true);
    });
}

void Controller::setRunning(bool running) {
    if (std::exchange(running_, running) != running) {
        paceLattices();
        schedule();
        emit runningChanged(running);
    }
}

void Controller::paceLattices() {
    lattice_.setRunning(running_ && !idle_.resting());
}

void Controller::schedule() {
    const Notebook& notebook = editor_.notebook();
    std::vector<std::shared_ptr<Workload>> workloads;
    auto memory = static_cast<double>(machine::memoryLimit());
    for (std::size_t turn = 0; running_ && turn < entries_.size(); ++turn) {
        const std::size_t index = (notebook.current + turn) % entries_.size();
        if (!isUnderWay(index)) {
            continue;
        }
        // A study from a larger machine can be looked at, but not run.
        if (const double bytes = notebook.entries[index].bytesNeeded(threads_); bytes <= memory) {
            memory -= bytes;
            workloads.push_back(notebook.entries[index].workload());
        } else {
            emit refused("This machine has too little memory to go on with “" +
                         toQt(entries_[index].name) + "”.");
        }
    }
    awake_.insert(workloads.begin(), workloads.end());
    pool_.run(std::move(workloads));
    if (!pollTimer_.isActive()) {
        pollTimer_.start();
    }
    poll();
}

void Controller::takeSnapshots() {
    entries_ = snapshotOf(editor_.notebook());
    inputs_.shown = editor_.overlay(entries_);
}

void Controller::poll() {
    // The pool is asked before the snapshot is taken, so an idle pool means that this snapshot is
    // the last.
    if (pool_.waitUntilIdle(std::chrono::milliseconds(0))) {
        pollTimer_.stop();
    }
    takeSnapshots();
    bool finished = true;
    for (std::size_t index = 0; index < entries_.size(); ++index) {
        finished = finished && !isUnderWay(index);
    }
    idle_.setFinished(finished);
    if (!restTimer_.isActive()) {
        restTimer_.start();
    }
    emit studyChanged();
}

void Controller::letUnusedRunsRest() {
    // A run that is only paused stays awake, as resting would change the numbers that it shows.
    auto unused = std::exchange(awake_, {});
    for (std::size_t index = 0; index < entries_.size(); ++index) {
        if (isUnderWay(index)) {
            awake_.insert(unused.extract(editor_.notebook().entries[index].workload()));
        }
    }
    for (const std::weak_ptr<Workload>& workload : unused) {
        // A run that cannot rest merely keeps its memory.
        resting_.run(
            [workload] {
                const std::shared_ptr<Workload> held = workload.lock();
                if (held) {
                    held->rest();
                }
                return held != nullptr;
            },
            [](bool /*existed*/) {}, [](const QString& /*reason*/) {});
    }
}

} // namespace clusterflip
