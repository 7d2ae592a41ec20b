#include "control/repose.h"

#include <utility>

namespace clusterflip {

Repose::Repose() {
    constexpr int kSettlingMilliseconds = 4000;
    settling_.setInterval(kSettlingMilliseconds);
    settling_.setSingleShot(true);
    connect(&settling_, &QTimer::timeout, this, &Repose::update);
    stir();
}

void Repose::setFinished(bool finished) {
    finished_ = finished;
    update();
}

void Repose::stir() {
    woken_ = false;
    settling_.start();
    update();
}

void Repose::wake() {
    woken_ = finished_;
    settling_.start();
    update();
}

void Repose::setWatching(const QObject* watcher, bool watching) {
    if (watching) {
        watchers_.insert(watcher);
    } else {
        watchers_.remove(watcher);
    }
    update();
}

void Repose::update() {
    const bool resting = finished_ && !woken_ && !settling_.isActive() && watchers_.empty();
    if (std::exchange(resting_, resting) != resting) {
        emit changed();
    }
}

} // namespace clusterflip
