#pragma once

#include "state/newest_job.h"
#include "tabs/figure_tab.h"

#include <QVariantAnimation>

class QLabel;

namespace clusterflip {

class EitherOr;
class FigureView;

/// The collapse plot and the switches for its axes.
class CollapseTab : public FigureTab {
public:
    explicit CollapseTab(Controller& controller);

    [[nodiscard]] std::vector<std::string_view> figures() const override { return {"collapse"}; }
    void take(const Setup& setup) override;
    /// As chosen, even while the curves are still on their way there.
    void fillIn(Setup& setup) const override { setup.figures.collapse = options_; }

private:
    void slideTo(double scaling);
    [[nodiscard]] CollapseOptions shown() const;
    void plot();
    void redraw() override;

    CollapseOptions options_;
    EitherOr* lag_;
    EitherOr* scale_;
    EitherOr* observable_;
    FigureView* view_;
    QLabel* verdict_;
    QVariantAnimation slide_;
    NewestJob<std::pair<QString, QString>> test_; ///< The verdict, and its tooltip.
};

} // namespace clusterflip
