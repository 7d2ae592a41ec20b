#pragma once

#include <QFutureWatcher>
#include <QtConcurrentRun>

#include <functional>
#include <utility>

namespace clusterflip {

/// Does one job at a time off the UI thread, and of those that wait keeps only the newest. A job
/// must own all that it reads.
template <typename Result>
class NewestJob {
public:
    /// `deliver` runs on the UI thread.
    explicit NewestJob(std::function<void(const Result&)> deliver) {
        QObject::connect(&watcher_, &QFutureWatcherBase::finished, &watcher_,
                         [this, deliver = std::move(deliver)] {
                             if (!std::exchange(outdated_, false)) {
                                 deliver(watcher_.result());
                             }
                             busy_ = false;
                             startWaiting();
                         });
    }

    void submit(std::function<Result()> job) {
        waiting_ = std::move(job);
        startWaiting();
    }
    /// Drops the job that waits, and the result of the one under way.
    void outdate() {
        outdated_ = busy_;
        waiting_ = {};
    }

private:
    void startWaiting() {
        if (!busy_ && waiting_) {
            busy_ = true;
            watcher_.setFuture(QtConcurrent::run(std::exchange(waiting_, {})));
        }
    }

    QFutureWatcher<Result> watcher_;
    std::function<Result()> waiting_;
    bool busy_ = false;
    bool outdated_ = false;
};

} // namespace clusterflip
