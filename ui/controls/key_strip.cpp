#include "controls/key_strip.h"

#include "chart/key_painter.h"
#include "controls/pieces.h"

#include <QPainter>

namespace clusterflip {

KeyStrip::KeyStrip(const QString& name, const LatticeView& view) : view_(view) {
    describe(this, name,
             "What each colour stands for. While “Steady colours” is ticked, the states are "
             "renamed from sweep to sweep to keep the picture calm, so a colour stands for no "
             "fixed state. On a large lattice, zoom in to see outlines and bonds.");
}

void KeyStrip::paintEvent(QPaintEvent* /*event*/) {
    const Scene& scene = view_.scene();
    if (!scene.current) {
        return;
    }
    // The strip is as wide as the lattice, unless that is too narrow for the words.
    const int side = view_.square().width();
    const ColourKey key = keyOf(*scene.current);
    const auto ems = key[0].size() + key[1].size() > 4 ? 42 : 28;
    const int margin = std::max(0, width() - std::max(side, ems * fontMetrics().height())) / 2;
    QPainter painter(this);
    paintKey(painter, key, ScaleBar(scene.viewport, scene.current->lattice->L), side,
             rect().adjusted(margin, 0, -margin, 0), fontMetrics().height(),
             palette().windowText().color().rgb());
}

} // namespace clusterflip
