#pragma once

#include "state/newest_job.h"
#include "tabs/figure_tab.h"

namespace clusterflip {

class FigureView;

/// The tab of a figure that has no controls.
class PlainTab : public FigureTab {
public:
    PlainTab(Controller& controller, const FigureKind& kind);

    [[nodiscard]] std::vector<std::string_view> figures() const override { return {kind_.name}; }
    void take(const Setup& /*setup*/) override {}
    void fillIn(Setup& /*setup*/) const override {}

protected:
    bool event(QEvent* event) override;

private:
    void redraw() override;

    const FigureKind& kind_;
    FigureView* view_;
    NewestJob<Figure> maker_;
};

/// With the default options.
FigureInputs figureInputsOf(Controller& controller);

} // namespace clusterflip
