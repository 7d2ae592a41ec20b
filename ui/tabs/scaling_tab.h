#pragma once

#include "state/newest_job.h"
#include "tabs/figure_tab.h"

class QComboBox;
class QLabel;
class QPushButton;

namespace clusterflip {

class EitherOr;
class FigureView;
class TextTableView;

/// How the autocorrelation times grow with L: three figures, and the tables behind each.
class ScalingTab : public FigureTab {
public:
    explicit ScalingTab(Controller& controller);

    [[nodiscard]] std::vector<std::string_view> figures() const override;
    void take(const Setup& setup) override;
    void fillIn(Setup& setup) const override;

    /// All that is on show for one figure.
    struct Page {
        Figure figure;
        std::vector<Table> tables;
        QString verdict;
        /// The name and formula of each fit that could be drawn.
        std::vector<std::pair<std::string, QString>> fits;
    };

private:
    void listSizes();
    void listFits();
    void showTables(bool tables);
    void optionsChanged();
    void redraw() override;
    void showPage(const Page& page);

    ScalingOptions options_;
    QComboBox* topic_;
    QComboBox* Lmin_;
    QPushButton* fitsButton_;
    EitherOr* form_;
    FigureView* view_;
    TextTableView* tables_;
    QLabel* verdict_;
    Page page_;
    NewestJob<Page> analysis_;
};

} // namespace clusterflip
