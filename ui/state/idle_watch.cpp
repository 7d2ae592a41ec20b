#include "state/idle_watch.h"

#include <utility>

namespace clusterflip {

IdleWatch::IdleWatch() {
    constexpr int kSettlingMilliseconds = 4000;
    settling_.setInterval(kSettlingMilliseconds);
    settling_.setSingleShot(true);
    connect(&settling_, &QTimer::timeout, this, &IdleWatch::update);
    stir();
}

void IdleWatch::setFinished(bool finished) {
    finished_ = finished;
    update();
}

void IdleWatch::stir() {
    woken_ = false;
    settling_.start();
    update();
}

void IdleWatch::wake() {
    woken_ = finished_;
    settling_.start();
    update();
}

void IdleWatch::setWatching(const QObject* watcher, bool watching) {
    if (watching) {
        watchers_.insert(watcher);
    } else {
        watchers_.remove(watcher);
    }
    update();
}

void IdleWatch::update() {
    const bool resting = finished_ && !woken_ && !settling_.isActive() && watchers_.empty();
    if (std::exchange(resting_, resting) != resting) {
        emit changed();
    }
}

} // namespace clusterflip
