#pragma once

#include "figure/figure_kinds.h"
#include "figure/saved_view.h"
#include "notebook/editor.h"
#include "state/background.h"
#include "state/gestures.h"
#include "state/idle_watch.h"
#include "state/lattice_feed.h"

#include <QObject>
#include <QTimer>
#include <set>

namespace clusterflip {

/// Owns the notebook, the view, and all that runs behind the window. No call waits for a sweep.
class Controller : public QObject {
    Q_OBJECT

public:
    /// Starts running. The parameters must be valid.
    Controller(const Parameters& parameters, int threads);
    /// Starts paused, with as much of the notebook's view as can be followed.
    Controller(const Notebook& notebook, int threads);

    [[nodiscard]] const Editor& editor() const { return editor_; }
    // The newest results: of every entry, of those shown, and of the current run.
    [[nodiscard]] const std::vector<EntrySnapshot>& entries() const { return entries_; }
    [[nodiscard]] const Overlay& shown() const { return inputs_.shown; }
    [[nodiscard]] const StudySnapshot& study() const { return shown().study(); }
    [[nodiscard]] const Parameters& parameters() const { return study().parameters; }
    /// Whether the entry is shown, and has more to measure.
    [[nodiscard]] bool isUnderWay(std::size_t entry) const;

    /// Runs what the user asked for, and turns an InputError into the signal `refused` and false.
    bool attempt(const std::function<void()>& action);
    /// Attempts a command on the notebook.
    bool edit(const std::function<void(Editor&)>& command);
    /// Calls Editor::setParameters with the gesture under way. Throws InputError.
    void setParameters(const Parameters& parameters);
    /// Changes only the model, or throws InputError. An algorithm that cannot simulate it gives
    /// way, and a new dimension brings its usual sizes.
    void setModel(const Model& model);
    // reset and startAfresh also start the lattice on show again from the seed.
    void reset();
    void startAfresh(const Parameters& parameters);
    // noteExamples and noteSaved go straight to the editor, and change nothing that is shown.
    void noteExamples(const Notebook& before) { editor_.noteExamples(before); }
    void noteSaved() { editor_.noteSaved(); }
    /// Pauses, and takes another notebook with its view. The change cannot be undone.
    void adopt(const Notebook& notebook);
    /// Merges the entriesToMerge in the background, and then shows the result or refuses.
    void mergeTicked();
    /// Ends a pause. Throws InputError unless the plan is valid.
    void startScan(const ScanPlan& plan);

    /// The settings as they were chosen.
    [[nodiscard]] const ViewState& view() const { return view_; }
    /// What figures are made from now. The view in it is derived from the chosen one.
    [[nodiscard]] const FigureInputs& inputs() const { return inputs_; }
    [[nodiscard]] Units units() const { return inputs_.view[setting::kUnits]; }
    /// The second figure that the view asks for, or null.
    [[nodiscard]] const FigureKind* beside() const {
        return figureBeside(view_, parameters().recipe.model);
    }
    /// A change to the figures' settings can be undone by itself if `step` names it.
    void setView(ViewState view, const QString& step = {});
    /// Attempts the user's change of one setting.
    bool choose(const AnySetting& setting, std::string_view text);
    /// Lets the commands that make figures again name these files from now on.
    void noteFiles(SavedFiles files);

    [[nodiscard]] LatticeFeed& lattice() { return lattice_; }
    /// Gives the figure what it lacks. The results so far stay in the notebook.
    void supply(Lack lack, const DataSource& source);

    [[nodiscard]] bool running() const { return running_; }
    void setRunning(bool running);
    [[nodiscard]] IdleWatch& idle() { return idle_; }

signals:
    /// The current run has other parameters.
    void parametersChanged();
    /// Follows any command on the notebook.
    void notebookChanged();
    /// There are newer results.
    void studyChanged();
    /// Follows any change of the view, and also any command, as undo may have changed it.
    void viewChanged();
    /// The user has changed this setting.
    void chosen(const std::string& flag);
    /// Another notebook has come, and its view is about to follow.
    void adopted();
    void lineBegun();
    void runningChanged(bool running);
    /// Any earlier refusal is out of date.
    void attempting();
    void refused(const QString& reason);
    /// The reason for this refusal has passed.
    void withdrawn(const QString& reason);
    /// Something was changed that the user did not ask for.
    void notice(const QString& text);

private:
    [[nodiscard]] Editor editorOf(const Notebook& notebook);
    /// Brings all else into line with the notebook, and tells of it. `notices` come before the
    /// editor's.
    void announce(std::vector<std::string> notices = {});
    void restartLattices();
    void takeLatticeFailure(const QString& reason);
    void followView();
    void showLattices();
    void paceLattices();
    void schedule();
    void takeSnapshots();
    void poll();
    void letUnusedRunsRest();

    int threads_;
    ThreadPool pool_;
    Editor editor_;
    std::vector<EntrySnapshot> entries_;
    ViewState view_;
    FigureInputs inputs_;
    LatticeFeed lattice_;
    IdleWatch idle_;
    Gestures gestures_;
    QTimer pollTimer_;
    QTimer restTimer_;
    /// What has been run, and has not been told to rest since.
    std::set<std::weak_ptr<Workload>, std::owner_less<>> awake_;
    bool running_ = false;
    QString latticeFailure_; ///< The text is cleared when the next picture comes.
    Background merging_;
    Background resting_;
};

} // namespace clusterflip
