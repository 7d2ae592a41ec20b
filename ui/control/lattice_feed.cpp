#include "control/lattice_feed.h"

#include "model/input_error.h"
#include "picture/illustrator.h"

#include <QtConcurrentRun>
#include <fmt/core.h>

#include <algorithm>
#include <cmath>

namespace clusterflip {

namespace {

int usualDisplaySize(int dim) {
    return dim < 4 ? 64 : 16;
}

int sweepsWithin(double siteUpdates, const Model& model, int L) {
    return static_cast<int>(siteUpdates / volumeOf(model, L));
}

} // namespace

class LatticeFeed::Worker {
public:
    /// Null if memory ran out.
    PicturePtr run(const Job& job, int sweeps) noexcept {
        try {
            for (int i = std::max(sweeps, prepare(job)); i > 0; --i) {
                chain_->sweep();
            }
            return illustrator_.draw(chain_->snapshot(job.style.clusterLayer, job.style.slice),
                                     job.style);
        } catch (const std::exception&) {
            chain_.reset();
            return nullptr;
        }
    }

private:
    /// Returns how many sweeps the chain needs before it can be shown.
    int prepare(const Job& job) {
        const Job last = std::exchange(last_, job);
        if (chain_ && job.L == last.L && job.restarts == last.restarts) {
            if (job.recipe == last.recipe) {
                return 0;
            }
            if (chain_->carryOn(job.recipe)) {
                return 1; // The bonds on show must be those of the new couplings.
            }
        }
        chain_.emplace(job.recipe, job.L);
        illustrator_ = {};
        // As far from the artificial start as a moment allows.
        constexpr int kSiteUpdates = 1 << 26;
        return std::clamp(sweepsWithin(kSiteUpdates, job.recipe.model, job.L), 1, 100);
    }

    Job last_;
    std::optional<DisplayChain> chain_;
    Illustrator illustrator_;
};

LatticeFeed::LatticeFeed(const Recipe& recipe)
    : settings_{.L = usualDisplaySize(dimension(recipe.model))}, wanted_{recipe, settings_.L,
                                                                         settings_.style},
      worker_(std::make_unique<Worker>()) {
    thread_.setMaxThreadCount(1);
    thread_.setExpiryTimeout(-1);
    pace_.setTimerType(Qt::PreciseTimer);
    connect(&pace_, &QTimer::timeout, this, [this] { request(sweepsPerFrame_); });
    connect(&watcher_, &QFutureWatcherBase::finished, this, &LatticeFeed::deliver);
    setPace();
    request(0);
}

LatticeFeed::~LatticeFeed() = default;

void LatticeFeed::setRecipe(const Recipe& recipe) {
    const int dim = dimension(recipe.model);
    if (dimension(std::exchange(wanted_.recipe, recipe).model) != dim) {
        wanted_.L = settings_.L = usualDisplaySize(dim);
        wanted_.style.slice = settings_.style.slice = {};
        emit settingsChanged();
    }
    request(0);
}

void LatticeFeed::restart() {
    ++wanted_.restarts;
    request(0);
}

void LatticeFeed::setRunning(bool running) {
    frameIsDue_ = false;
    running ? pace_.start() : pace_.stop();
}

void LatticeFeed::setSettings(const DisplaySettings& settings) {
    const int largest = maxDisplaySize(dimension(wanted_.recipe.model));
    if (settings.L < 2 || settings.L > largest) {
        throw InputError("L", fmt::format("the lattice on show must be from 2 to {} a side, not {}",
                                          largest, settings.L));
    }
    if (std::exchange(settings_, settings).sweepsPerSecond != settings.sweepsPerSecond) {
        setPace();
    }
    if (wanted_.L != settings.L || wanted_.style != settings.style) {
        wanted_.L = settings.L;
        wanted_.style = settings.style;
        request(0);
    }
    emit settingsChanged();
}

void LatticeFeed::setPace() {
    constexpr double kMostFramesPerSecond = 30;
    sweepsPerFrame_ = static_cast<int>(std::ceil(settings_.sweepsPerSecond / kMostFramesPerSecond));
    pace_.setInterval(qRound(1000 * sweepsPerFrame_ / settings_.sweepsPerSecond));
}

void LatticeFeed::request(int sweeps) {
    if (underWay_) {
        frameIsDue_ |= sweeps > 0;
        return;
    }
    underWay_ = wanted_;
    // A lattice too large for its pace shows every sweep, so that no job keeps a change waiting.
    constexpr int kMostSiteUpdates = 1 << 24;
    sweeps = std::min(sweeps, sweepsWithin(kMostSiteUpdates, wanted_.recipe.model, wanted_.L));
    watcher_.setFuture(QtConcurrent::run(&thread_, &Worker::run, worker_.get(), wanted_, sweeps));
}

void LatticeFeed::deliver() {
    const PicturePtr picture = watcher_.result();
    if (std::exchange(underWay_, std::nullopt) != wanted_) {
        return request(0);
    }
    if (!picture) {
        emit failed("There is not enough memory to show a lattice of this size.");
        return;
    }
    if (std::exchange(frameIsDue_, false)) {
        request(sweepsPerFrame_);
    }
    emit pictureReady(picture);
}

} // namespace clusterflip
