#pragma once

#include "state/newest_job.h"
#include "tabs/figure_tab.h"

class QComboBox;
class QLabel;

namespace clusterflip {

class FigureView;
class GuessSliders;
class TextTableView;

/// Quantities along a line of couplings, and what they say of the transition.
class CurvesTab : public FigureTab {
public:
    explicit CurvesTab(Controller& controller);

    [[nodiscard]] std::vector<std::string_view> figures() const override;
    void take(const Setup& setup) override;
    void fillIn(Setup& setup) const override { setup.figures.lines = options_; }

    /// All that is on show.
    struct Page {
        std::shared_ptr<const Lines> lines; ///< Null without a line.
        Figure figure;
        std::vector<Table> tables;
        std::vector<std::string> verdict;
        std::optional<CollapseGuess> guess;
    };

protected:
    bool event(QEvent* event) override;

private:
    void listQuantities();
    void chooseTopic();
    void optionsChanged();
    void redraw() override;
    void showPage(const Page& page);
    void putOnShow(const DataPoint& chosen);

    LineOptions options_;
    std::vector<const Observable*> quantities_;
    QComboBox* topic_;
    QComboBox* quantity_;
    QComboBox* exact_;
    FigureView* view_;
    TextTableView* tables_;
    GuessSliders* sliders_;
    std::array<QLabel*, 2> verdict_;
    bool marksLattice_ = true; ///< Not in a lesson that shows none.
    Page page_;
    NewestJob<Page> analysis_;
};

} // namespace clusterflip
