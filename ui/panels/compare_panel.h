#pragma once

#include "control/newest_job.h"
#include "panels/figure_panel.h"

namespace clusterflip {

class AlgorithmChoice;
class FigureView;

/// Two algorithms on one plot. The second runs for as long as this is in sight.
class ComparePanel : public FigurePanel {
public:
    /// `against` may be null.
    ComparePanel(Controller& controller, Cost cost, const Algorithm* against);

    [[nodiscard]] bool shows(std::string_view figure) const override {
        return figure == "comparison";
    }
    void fillIn(FigureOptions& options) const override { options.cost = cost_; }

protected:
    void showEvent(QShowEvent* event) override;
    void hideEvent(QHideEvent* event) override;

private:
    void showRival();
    void redraw() override;

    Cost cost_;
    const Algorithm* firstRival_;
    AlgorithmChoice* against_;
    FigureView* view_;
    NewestJob<Figure> fits_;
};

} // namespace clusterflip
