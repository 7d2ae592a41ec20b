#pragma once

#include "panels/figure_panel.h"

class QLabel;

namespace clusterflip {

class DiagramView;
class OrderMeters;
class ScanControls;
class SelfDualSlider;

/// The phase diagram to click on, with its readout and the controls beside it.
class PhasePanel : public FigurePanel {
public:
    explicit PhasePanel(Controller& controller);

    [[nodiscard]] bool shows(std::string_view figure) const override {
        return figure == "phase-diagram";
    }
    void fillIn(FigureOptions& all) const override { all.phase = options(); }

private:
    [[nodiscard]] PhaseOptions options() const;
    QWidget* makeSideColumn();
    void goTo(PlanePoint point);
    void followModel();
    void redraw() override;
    void updateReadout();

    DiagramView* view_;
    QLabel* readout_;
    OrderMeters* meters_;
    SelfDualSlider* slider_;
    ScanControls* scan_;
    std::optional<PlanePoint> pointedAt_;
};

} // namespace clusterflip
