#pragma once

#include "analysis/imported_series.h"
#include "notebook/history.h"
#include "state/idle_watch.h"
#include "state/second_algorithm.h"
#include "survey/scan.h"

#include <QObject>
#include <QTimer>

#include <functional>

namespace clusterflip {

/// Owns all that runs behind the window. No call waits for a sweep.
class Controller : public QObject {
    Q_OBJECT

public:
    /// Starts running. The parameters must be valid.
    Controller(const Parameters& parameters, int threads);
    /// Starts paused, with a study from a file.
    Controller(const std::shared_ptr<Study>& study, int threads);

    [[nodiscard]] const Parameters& parameters() const { return snapshot_.parameters; }
    /// The newest results. They always belong to parameters().
    [[nodiscard]] const StudySnapshot& study() const { return snapshot_; }
    [[nodiscard]] LatticeFeed& lattice() { return lattice_; }

    /// A new recipe restarts the statistics, or brings back those it had; new sizes or a new stop
    /// rule keep them. Throws InputError, with nothing changed, unless the parameters are valid.
    void setParameters(const Parameters& parameters);
    /// The same for the model alone. The algorithm gives way if it cannot simulate it, and a new
    /// dimension brings its usual sizes.
    void setModel(const Model& model);
    /// Runs what the user asked for, and turns an InputError into the signal `refused` and false.
    bool attempt(const std::function<void()>& action);

    /// Gets each change that would discard results, to carry out now, later or never.
    using Guard = std::function<void(const std::function<void()>& change)>;
    void setGuard(Guard guard) { guard_ = std::move(guard); }
    /// Pauses, and puts a study from a file in the place of the present one, with no guard.
    void adopt(const std::shared_ptr<Study>& study);
    /// For saving it.
    [[nodiscard]] const std::shared_ptr<Study>& liveStudy() const { return study_; }

    [[nodiscard]] const Imports& imports() const { return imports_; }
    void setImports(Imports imports);

    /// The other models whose results setModel would bring back.
    [[nodiscard]] std::vector<Model> visitedModels() const;

    /// Gives the lattices on show random spins. The measuring chains are left alone.
    void quench();

    /// Runs a second algorithm beside the first: `against`, or else the last or the usual one.
    /// Throws InputError if it cannot.
    void compare(const Algorithm* against = nullptr);
    void stopComparing();
    [[nodiscard]] SecondAlgorithm& second() { return second_; }

    /// Replaces the last scan, and ends a pause. Throws InputError unless the plan is valid.
    void startScan(const ScanPlan& plan);
    /// Keeps the points measured so far.
    void cancelScan();
    void clearScan();
    [[nodiscard]] bool scanning() const { return scan_ != nullptr; }
    [[nodiscard]] const std::optional<ScanSnapshot>& scan() const { return scanSnapshot_; }

    [[nodiscard]] bool running() const { return running_; }
    void setRunning(bool running);
    [[nodiscard]] IdleWatch& idle() { return idle_; }
    /// Starts the statistics and the lattice again from the seed.
    void reset() {
        startAfresh(parameters(), [] {});
    }
    /// The same with these valid parameters, and once the guard has allowed it, `then`.
    void startAfresh(const Parameters& parameters, const std::function<void()>& then);

signals:
    void parametersChanged();
    void studyChanged();
    void scanChanged();
    void secondChanged();
    void runningChanged(bool running);
    /// Any earlier refusal is out of date.
    void attempting();
    void refused(const QString& reason);
    /// Something was changed that the user did not ask for.
    void notice(const QString& text);

private:
    void apply(Parameters parameters);
    void replaceStudy(const std::shared_ptr<Study>& study);
    void announceParameters();
    void paceLattices();
    void schedule();
    void poll();
    void pollScan();

    int threads_;
    ThreadPool pool_;
    StudyHistory history_;
    std::shared_ptr<Study> study_;
    StudySnapshot snapshot_;
    std::shared_ptr<Scan> scan_; ///< Null unless one is under way.
    std::optional<ScanSnapshot> scanSnapshot_;
    LatticeFeed lattice_;
    SecondAlgorithm second_;
    IdleWatch idle_;
    Imports imports_;
    Guard guard_ = [](const auto& change) { change(); };
    QTimer pollTimer_;
    bool running_ = false;
};

} // namespace clusterflip
