#pragma once

#include "model/phase_plane.h"

#include <QSlider>

namespace clusterflip {

/// Moves along the self-dual curve, and stops exactly on its named points.
class SelfDualSlider : public QSlider {
    Q_OBJECT

public:
    SelfDualSlider();

    /// Follows a point that is on the curve, and otherwise stays.
    void follow(PlanePoint point);

signals:
    void picked(clusterflip::PlanePoint point);

private:
    void pick();
};

} // namespace clusterflip
