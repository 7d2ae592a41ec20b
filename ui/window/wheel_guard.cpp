#include "window/wheel_guard.h"

#include "style/event_watch.h"

#include <QApplication>
#include <QWidget>

namespace clusterflip {
namespace {

bool turnsWithTheWheel(const QObject& object) {
    return object.inherits("QComboBox") || object.inherits("QSlider") ||
           object.inherits("QAbstractSpinBox") || object.inherits("QTabBar");
}

/// Qt hands out the focus before any filter sees the wheel.
void keepFocusFromTheWheel(QWidget& control) {
    if (control.focusPolicy() == Qt::WheelFocus && turnsWithTheWheel(control)) {
        control.setFocusPolicy(Qt::StrongFocus);
    }
}

} // namespace

void guardAgainstWheel(QWidget& window) {
    watchEvents(*qApp, window, [](QObject& target, QEvent& event) {
        if (event.type() == QEvent::Show && target.isWidgetType()) {
            keepFocusFromTheWheel(static_cast<QWidget&>(target));
        }
        const bool ignores = event.type() == QEvent::Wheel && turnsWithTheWheel(target) &&
                             !static_cast<QWidget&>(target).hasFocus();
        if (ignores) {
            event.ignore();
        }
        return ignores;
    });
}

} // namespace clusterflip
