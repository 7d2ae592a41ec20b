#pragma once

#include "picture/lattice_picture.h"

#include <QFutureWatcher>
#include <QThreadPool>
#include <QTimer>

namespace clusterflip {

/// Up to 2²⁴ sites.
constexpr int maxDisplaySize(int dim) {
    return dim == 2 ? 4096 : dim == 3 ? 256 : 64;
}

struct DisplaySettings {
    int L = 64;
    double sweepsPerSecond = 3;
    PictureStyle style;
};

/// Runs the chain on show, on a thread of its own and at a pace that a person can follow. One
/// picture is in the making at a time; if the settings change meanwhile, it is dropped.
class LatticeFeed : public QObject {
    Q_OBJECT

public:
    explicit LatticeFeed(const Recipe& recipe);
    ~LatticeFeed() override;

    /// Goes on from the present spins where the new model can. A new dimension has its own size.
    void setRecipe(const Recipe& recipe);
    void restart();
    void setRunning(bool running);

    [[nodiscard]] const DisplaySettings& settings() const { return settings_; }
    /// Throws InputError for a size that cannot be shown.
    void setSettings(const DisplaySettings& settings);

signals:
    void pictureReady(const clusterflip::PicturePtr& picture);
    void settingsChanged();
    void failed(const QString& reason);

private:
    class Worker;
    struct Job {
        Recipe recipe;
        int L = 0;
        PictureStyle style;
        std::uint64_t restarts = 0;

        bool operator==(const Job&) const = default;
    };

    void setPace();
    void request(int sweeps);
    void deliver();

    DisplaySettings settings_;
    Job wanted_;
    std::optional<Job> underWay_;
    int sweepsPerFrame_ = 1;
    bool frameIsDue_ = false;
    QTimer pace_;
    std::unique_ptr<Worker> worker_; ///< Touched only by the thread.
    QFutureWatcher<PicturePtr> watcher_;
    QThreadPool thread_;
};

} // namespace clusterflip
