#pragma once

#include "control/lattice_feed.h"
#include "study/study.h"

#include <QObject>
#include <QTimer>

#include <functional>

namespace clusterflip {

/// The window's one way to the engine. No call waits for a sweep.
class Controller : public QObject {
    Q_OBJECT

public:
    /// Starts running. The parameters must be valid.
    Controller(const Parameters& parameters, int threads);

    [[nodiscard]] const Parameters& parameters() const { return snapshot_.parameters; }
    /// The newest results. They always belong to parameters().
    [[nodiscard]] const StudySnapshot& study() const { return snapshot_; }
    [[nodiscard]] LatticeFeed& lattice() { return lattice_; }

    /// A new recipe restarts the statistics; new sizes or a new stop rule keep them. Throws
    /// InputError, with nothing changed, unless the parameters are valid.
    void setParameters(const Parameters& parameters);
    /// The same for the model alone. The algorithm gives way if it cannot simulate it.
    void setModel(const Model& model);
    /// Runs what the user asked for, and turns an InputError into the signal `refused` and false.
    bool attempt(const std::function<void()>& action);

    [[nodiscard]] bool running() const { return running_; }
    void setRunning(bool running);
    /// Starts the statistics and the lattice again from the seed.
    void reset();

signals:
    void parametersChanged();
    void studyChanged();
    void runningChanged(bool running);
    /// Any earlier refusal is out of date.
    void attempting();
    void refused(const QString& reason);

private:
    void schedule();
    void poll();

    ThreadPool pool_;
    std::shared_ptr<Study> study_;
    StudySnapshot snapshot_;
    LatticeFeed lattice_;
    QTimer pollTimer_;
    bool running_ = false;
};

} // namespace clusterflip
