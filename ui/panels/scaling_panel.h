#pragma once

#include "control/newest_job.h"
#include "panels/figure_panel.h"

class QComboBox;
class QLabel;
class QPushButton;

namespace clusterflip {

class FigureView;
class TextTableView;

/// How the autocorrelation times grow with L: three figures, and the tables behind each.
class ScalingPanel : public FigurePanel {
public:
    ScalingPanel(Controller& controller, ScalingOptions options, std::string_view firstFigure);

    [[nodiscard]] bool shows(std::string_view figure) const override;
    void fillIn(FigureOptions& options) const override { options.scaling = options_; }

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
    void optionsChanged();
    void redraw() override;
    void showPage(const Page& page);

    ScalingOptions options_;
    QComboBox* topic_;
    QComboBox* Lmin_;
    QPushButton* fitsButton_;
    FigureView* view_;
    TextTableView* tables_;
    QLabel* verdict_;
    Page page_;
    NewestJob<Page> analysis_;
};

} // namespace clusterflip
