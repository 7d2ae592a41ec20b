#pragma once

#include <QEvent>
#include <QObject>

#include <functional>

namespace clusterflip {

/// Shows `handle` each event of `target` first, for as long as `owner` lives. If it returns true,
/// the target does not get the event.
inline void watchEvents(QObject& target, QObject& owner, std::function<bool(QEvent&)> handle) {
    struct Filter final : QObject {
        using QObject::QObject;
        bool eventFilter(QObject* /*watched*/, QEvent* event) override { return handle(*event); }
        std::function<bool(QEvent&)> handle;
    };
    auto* filter = new Filter(&owner);
    filter->handle = std::move(handle);
    target.installEventFilter(filter);
}

} // namespace clusterflip
