#pragma once

#include "measure/units.h"
#include "notebook/editor.h"
#include "state/gestures.h"
#include "state/idle_watch.h"
#include "state/lattice_feed.h"

#include <QObject>
#include <QTimer>

namespace clusterflip {

/// Owns the notebook, and all that runs behind the window. No call waits for a sweep.
class Controller : public QObject {
    Q_OBJECT

public:
    /// Starts running. The parameters must be valid.
    Controller(const Parameters& parameters, int threads);
    /// Starts paused.
    Controller(const Notebook& notebook, int threads);

    [[nodiscard]] const Editor& editor() const { return editor_; }
    // The newest results: of every entry, of those shown, and of the current run.
    [[nodiscard]] const std::vector<EntrySnapshot>& entries() const { return entries_; }
    [[nodiscard]] const Overlay& shown() const { return shown_; }
    [[nodiscard]] const StudySnapshot& study() const { return shown_.study(); }
    [[nodiscard]] const Parameters& parameters() const { return study().parameters; }
    /// Whether it is shown, and has more to measure.
    [[nodiscard]] bool isUnderWay(std::size_t entry) const;

    /// Runs what the user asked for, and turns an InputError into the signal `refused` and false.
    bool attempt(const std::function<void()>& action);
    /// Attempts a command on the notebook.
    bool edit(const std::function<void(Editor&)>& command);
    /// As Editor::setParameters, with the gesture under way. Throws InputError, as does the next.
    void setParameters(const Parameters& parameters);
    /// The same for the model alone. The algorithm gives way if it cannot simulate it, and a new
    /// dimension brings its usual sizes.
    void setModel(const Model& model);
    // These also start the lattice on show again from the seed.
    void reset();
    void startAfresh(const Parameters& parameters);
    /// Pauses, and takes another notebook. It cannot be undone.
    void adopt(const Notebook& notebook);
    /// Ends a pause. Throws InputError unless the plan is valid.
    void startScan(const ScanPlan& plan);

    /// As Editor::editFigure, with the gesture under way.
    void editFigure(const std::string& figure, const View& flags, const QString& step);
    void takeFigureEdits(const View& edits);

    [[nodiscard]] LatticeFeed& lattice() { return lattice_; }
    /// That of the second algorithm. Null until there has been one.
    [[nodiscard]] LatticeFeed* secondLattice() { return secondLattice_.get(); }
    /// Gives the lattices on show random spins. The measuring chains are left alone.
    void quench();

    /// Those that the user chose, or else those that suit the tab in sight.
    [[nodiscard]] Units units() const { return chosenUnits_.value_or(usualUnits_); }
    [[nodiscard]] std::optional<Units> chosenUnits() const { return chosenUnits_; }
    void chooseUnits(std::optional<Units> units);
    void setUsualUnits(Units units);

    [[nodiscard]] bool running() const { return running_; }
    void setRunning(bool running);
    [[nodiscard]] IdleWatch& idle() { return idle_; }

signals:
    /// Those of the current run.
    void parametersChanged();
    /// After any command, and so also after that.
    void notebookChanged();
    /// There are newer results.
    void studyChanged();

    /// After any command, and also after an edit of a figure, which changes nothing else.
    void stepTaken();

    void unitsChanged();
    void lineBegun();
    void runningChanged(bool running);
    /// Any earlier refusal is out of date.
    void attempting();
    void refused(const QString& reason);
    /// Something was changed that the user did not ask for.
    void notice(const QString& text);

private:
    [[nodiscard]] Editor editorOf(const Notebook& notebook);
    /// Brings all else into line with the notebook, and tells of it. `notices` come before the
    /// editor's.
    void announce(std::vector<std::string> notices = {});
    void restartLattices();
    void followWithSecondLattice();
    void paceLattices();
    void schedule();
    void takeSnapshots();
    void poll();

    int threads_;
    ThreadPool pool_;
    Editor editor_;
    std::vector<EntrySnapshot> entries_;
    Overlay shown_;
    LatticeFeed lattice_;
    std::unique_ptr<LatticeFeed> secondLattice_;
    IdleWatch idle_;
    Gestures gestures_;
    QTimer pollTimer_;
    std::optional<Units> chosenUnits_;
    Units usualUnits_ = Units::Paper;
    bool running_ = false;
};

} // namespace clusterflip
