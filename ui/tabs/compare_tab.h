#pragma once

#include "state/newest_job.h"
#include "tabs/figure_tab.h"

namespace clusterflip {

class AlgorithmChoice;
class EitherOr;
class FigureView;

/// Two algorithms on one plot. The second runs for as long as this is the tab on top.
class CompareTab : public FigureTab {
public:
    explicit CompareTab(Controller& controller);

    [[nodiscard]] std::vector<std::string_view> figures() const override { return {"comparison"}; }
    void take(const Setup& setup) override;
    void fillIn(Setup& setup) const override;

protected:
    bool event(QEvent* event) override;

private:
    void begin();
    void showSecond();
    void redraw() override;

    Cost cost_;
    const Algorithm* nextSecond_ = nullptr;
    EitherOr* unit_;
    EitherOr* observable_;
    AlgorithmChoice* against_;
    FigureView* view_;
    NewestJob<Figure> fits_;
};

} // namespace clusterflip
