#pragma once

#include "control/controller.h"
#include "figure/phase_figure.h"

#include <QWidget>

class QLabel;

namespace clusterflip {

class DiagramView;
class OrderMeters;
class ScanControls;
class SelfDualSlider;

/// The phase diagram to click on, with its readout and the controls beside it.
class PhasePanel : public QWidget {
    Q_OBJECT

public:
    explicit PhasePanel(Controller& controller);

    [[nodiscard]] PhaseOptions options() const;

protected:
    void showEvent(QShowEvent* event) override;

private:
    QWidget* makeSideColumn();
    void goTo(PlanePoint point);
    void followModel();
    void redraw();
    void updateReadout();

    Controller& controller_;
    DiagramView* view_;
    QLabel* readout_;
    OrderMeters* meters_;
    SelfDualSlider* slider_;
    ScanControls* scan_;
    std::optional<PlanePoint> pointedAt_;
};

} // namespace clusterflip
