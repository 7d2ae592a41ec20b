#pragma once

#include "tabs/figure_tab.h"

class QComboBox;

namespace clusterflip {

class FigureView;

/// The energy's trace and its histogram, which show coexisting phases and the jumps between them.
class EnergyTab : public FigureTab {
public:
    explicit EnergyTab(Controller& controller);

    [[nodiscard]] std::vector<std::string_view> figures() const override {
        return {"trace", "histogram"};
    }
    void take(const Setup& setup) override;
    void fillIn(Setup& setup) const override;

private:
    void listSizes();
    void redraw() override;

    int traceL_ = 0;
    QComboBox* size_;
    FigureView* trace_;
    FigureView* histogram_;
    QTimer pace_;
};

} // namespace clusterflip
