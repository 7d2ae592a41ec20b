#include "state/gestures.h"

#include <QCoreApplication>
#include <QKeyEvent>

namespace clusterflip {

Gestures::Gestures() {
    QCoreApplication::instance()->installEventFilter(this);
}

bool Gestures::isStepping() const {
    constexpr int kPauseMilliseconds = 800;
    return sinceStep_.isValid() && !sinceStep_.hasExpired(kPauseMilliseconds);
}

Gesture Gestures::current() const {
    return buttonDown_ || isStepping() ? Gesture(number_) : std::nullopt;
}

bool Gestures::eventFilter(QObject* /*watched*/, QEvent* event) {
    const QEvent::Type type = event->type();
    const int key = type == QEvent::KeyPress ? static_cast<QKeyEvent*>(event)->key() : 0;
    const bool presses = type == QEvent::MouseButtonPress || type == QEvent::MouseButtonDblClick;
    if (type == QEvent::Wheel || (key >= Qt::Key_Left && key <= Qt::Key_PageDown)) {
        number_ += current() ? 0 : 1;
        sinceStep_.start();
    } else if (presses || type == QEvent::MouseButtonRelease ||
               (key != 0 && key != Qt::Key_Shift)) {
        ++number_;
        buttonDown_ = presses;
        sinceStep_.invalidate();
    }
    return false;
}

} // namespace clusterflip
