#pragma once

#include "tabs/figure_tab.h"

class QLabel;
class QPushButton;

namespace clusterflip {

class DiagramView;
class OrderMeters;
class ScanControls;
class SelfDualSlider;

/// The phase diagram to click on, with its readout and the controls beside it.
class PhaseTab : public FigureTab {
public:
    explicit PhaseTab(Controller& controller);

    [[nodiscard]] std::vector<std::string_view> figures() const override {
        return {"phase-diagram"};
    }
    void take(const Setup& setup) override;
    void fillIn(Setup& setup) const override { setup.figures.phase = options(); }

protected:
    void changeEvent(QEvent* event) override;

private:
    void fitSideColumn();
    [[nodiscard]] PhaseOptions options() const;
    QWidget* makeSideColumn();
    void goTo(PlanePoint point);
    void measureAlong(PlanePoint from, PlanePoint to);
    void followModel();
    void followNotebook();
    void redraw() override;
    void updateReadout();

    DiagramView* view_;
    QLabel* readout_;
    OrderMeters* meters_;
    SelfDualSlider* slider_;
    ScanControls* scan_;
    QPushButton* draw_ = nullptr;
    QWidget* side_;
    std::vector<PlanePoint> stroke_; ///< The line that is being drawn.
    std::optional<PlanePoint> pointedAt_;
    std::size_t pointsDrawn_ = 0; ///< Of scans.
};

} // namespace clusterflip
