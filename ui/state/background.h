#pragma once

#include "style/rich_text.h"

#include <QObject>
#include <QThreadPool>

#include <functional>

namespace clusterflip {

/// Does work that may wait for a disk, in order, on a thread of its own. Its destructor waits, so
/// closing the window cuts no file short.
class Background : public QObject {
public:
    using Failed = std::function<void(const QString& reason)>;

    Background() { thread_.setMaxThreadCount(1); }

    /// Then calls `done` with the result, or `failed` with what was thrown, on the UI thread.
    template <typename Work, typename Done>
    void run(Work work, Done done, const Failed& failed) {
        thread_.start([=, this] {
            try {
                QMetaObject::invokeMethod(this, [done, result = work()] { done(result); });
            } catch (const std::exception& error) {
                QMetaObject::invokeMethod(
                    this, [failed, reason = toQt(error.what())] { failed(reason); });
            }
        });
    }

    /// For work whose outcome nobody needs. It must not throw.
    void run(const std::function<void()>& work) { thread_.start(work); }

private:
    QThreadPool thread_;
};

} // namespace clusterflip
