#pragma once

#include "analysis/relaxation.h"
#include "state/newest_job.h"
#include "tabs/figure_tab.h"

class QComboBox;

namespace clusterflip {

class EitherOr;
class FigureView;

/// The energy's trace and its histogram, which show coexisting phases and the jumps between them;
/// or how it relaxes from both starts.
class EnergyTab : public FigureTab {
public:
    explicit EnergyTab(Controller& controller);

    [[nodiscard]] std::vector<std::string_view> figures() const override;
    void take(const Setup& setup) override;
    void fillIn(Setup& setup) const override;

private:
    void listSizes();
    void showRelaxation(bool shown);
    void redraw() override;

    int traceL_ = 0;
    QComboBox* size_;
    FigureView* trace_;
    FigureView* histogram_;
    EitherOr* topic_;
    FigureView* relaxation_;
    QTimer pace_;
    std::optional<RelaxationPlan> asked_;
    std::optional<Relaxation> relaxed_;
    NewestJob<Relaxation> relaxing_;
};

} // namespace clusterflip
