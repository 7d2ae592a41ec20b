#pragma once

#include "panels/figure_panel.h"

class QComboBox;

namespace clusterflip {

class FigureView;

/// The energy's trace and its histogram, which show coexisting phases and the jumps between them.
class EnergyPanel : public FigurePanel {
public:
    EnergyPanel(Controller& controller, int traceL);

    [[nodiscard]] bool shows(std::string_view figure) const override {
        return figure == "trace" || figure == "histogram";
    }
    void fillIn(FigureOptions& options) const override { options.traceL = traceL_; }

private:
    void listSizes();
    void redraw() override;

    int traceL_;
    QComboBox* size_;
    FigureView* trace_;
    FigureView* histogram_;
    QTimer pace_;
};

} // namespace clusterflip
