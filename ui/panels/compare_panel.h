#pragma once

#include "control/newest_job.h"
#include "panels/figure_panel.h"

namespace clusterflip {

class AlgorithmChoice;
class EitherOr;
class FigureView;

/// Two algorithms on one plot. The second runs for as long as this is in sight.
class ComparePanel : public FigurePanel {
public:
    explicit ComparePanel(Controller& controller);

    [[nodiscard]] std::vector<std::string_view> figures() const override { return {"comparison"}; }
    void take(const Setup& setup) override;
    void fillIn(FigureOptions& options) const override { options.cost = cost_; }

protected:
    void showEvent(QShowEvent* event) override;
    void hideEvent(QHideEvent* event) override;

private:
    void begin();
    void showRival();
    void redraw() override;

    Cost cost_ = Cost::Sweeps;
    const Algorithm* nextRival_ = nullptr;
    EitherOr* unit_;
    AlgorithmChoice* against_;
    FigureView* view_;
    NewestJob<Figure> fits_;
};

} // namespace clusterflip
