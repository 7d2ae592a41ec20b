#pragma once

#include "panels/figure_panel.h"

namespace clusterflip {

class FigureView;

/// The sizes of the clusters of the lattice on show.
class ClusterPanel : public FigurePanel {
public:
    explicit ClusterPanel(Controller& controller);

    [[nodiscard]] std::vector<std::string_view> figures() const override { return {"clusters"}; }
    void take(const Setup& /*setup*/) override {}
    void fillIn(FigureOptions& /*options*/) const override {}

protected:
    bool event(QEvent* event) override;

private:
    void redraw() override;

    FigureView* view_;
};

} // namespace clusterflip
