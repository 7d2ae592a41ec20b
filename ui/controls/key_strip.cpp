#include "controls/key_strip.h"

#include "chart/key_painter.h"
#include "controls/pieces.h"

#include <QPainter>

namespace clusterflip {

KeyStrip::KeyStrip(const QString& name) {
    describe(this, name,
             "The state that each colour stands for in this very picture. Steady colours keep the "
             "picture calm by trading the colours from sweep to sweep, and the key follows. On a "
             "large lattice, zoom in to see lines.");
}

void KeyStrip::setKey(ColourKey key) {
    key_ = std::move(key);
    update();
}

void KeyStrip::paintEvent(QPaintEvent* /*event*/) {
    QPainter painter(this);
    paintKey(painter, key_, rect(), fontMetrics().height(), palette().windowText().color().rgb());
}

} // namespace clusterflip
