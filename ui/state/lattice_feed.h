#pragma once

#include "picture/shown_chain.h"

#include <QFutureWatcher>
#include <QThreadPool>
#include <QTimer>

namespace clusterflip {

/// In sweeps a second.
inline constexpr std::array kPaces{0.25, 0.5, 1.0, 2.0, 3.0, 5.0, 10.0, 20.0, 30.0, 120.0, 600.0};

struct DisplaySettings {
    int L = 64;
    double sweepsPerSecond = 3;
    PictureStyle style;
    Drive drive = Drive::Steady;
};

using StoryPtr = std::shared_ptr<const SweepStory>;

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
    /// Keeps it from sweeping by itself, even while it is running.
    void setHeld(bool held);

    [[nodiscard]] const DisplaySettings& settings() const { return settings_; }
    /// Throws InputError for a size that cannot be shown.
    void setSettings(const DisplaySettings& settings);

    /// Leaves the outlines out, to look like a lattice beside it that has no clusters.
    void setPlain(bool plain);

    void pointAt(std::optional<std::size_t> site);
    void paint(const Dab& dab);
    void quench();
    /// One sweep, which comes as storyReady if it canBeTold.
    void step();

    /// The last that was ready, or null.
    [[nodiscard]] const PicturePtr& picture() const { return picture_; }

signals:
    void pictureReady(const clusterflip::PicturePtr& picture);
    void storyReady(const clusterflip::StoryPtr& story);
    void settingsChanged();
    void changedByHand();
    void failed(const QString& reason);

private:
    class Worker;
    /// What a picture is of.
    struct Job {
        Recipe recipe;
        int L = 0;
        PictureStyle style;
        std::uint64_t restarts = 0;
        Drive drive = Drive::Steady;

        bool operator==(const Job&) const = default;
    };
    /// What is to be done once, before the next picture.
    struct Errands {
        int sweeps = 0;
        std::vector<Dab> dabs;
        bool quench = false;
        bool story = false;
    };
    struct Frame {
        PicturePtr picture; ///< Null if memory ran out.
        StoryPtr story;
    };

    void followSettings();
    void setPace();
    void updateTimer();
    void request();
    void deliver();

    DisplaySettings settings_;
    Job wanted_;
    Errands errands_;
    std::optional<std::size_t> pointedSite_;
    std::optional<Job> underWay_;
    bool requestedMeanwhile_ = false;
    bool running_ = false;
    bool held_ = false;
    bool plain_ = false;
    int sweepsPerFrame_ = 1;
    PicturePtr picture_;
    QTimer pace_;
    std::unique_ptr<Worker> worker_; ///< Touched only by the thread.
    QFutureWatcher<Frame> watcher_;
    QThreadPool thread_;
};

} // namespace clusterflip
