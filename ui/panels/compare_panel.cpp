#include "panels/compare_panel.h"

#include "chart/figure_view.h"
#include "panels/algorithm_choice.h"
#include "panels/controls.h"

#include <QHBoxLayout>
#include <QHideEvent>

namespace clusterflip {

ComparePanel::ComparePanel(Controller& controller)
    : FigurePanel(controller),
      view_(new FigureView("Comparison plot",
                           "At a critical point τ_int grows as L^z, so z is the slope.")),
      fits_([this](const Figure& figure) { view_->setFigure(figure); }) {
    against_ = new AlgorithmChoice(
        "Against", "The second algorithm. It runs the same model, sizes and seed.",
        [this, &controller](const Algorithm& rival) {
            if (!controller.attempt([&] { controller.compare(&rival); })) {
                showRival();
            }
        });
    unit_ = new EitherOr("sweeps", "CPU seconds",
                         "τ_int in sweeps, whose slope is z; or the processor time of one "
                         "independent sample, 2 τ_int sweeps.",
                         [this](bool seconds) {
                             cost_ = seconds ? Cost::Seconds : Cost::Sweeps;
                             fits_.outdate();
                             refresh();
                         });
    controlsAbove(this, {captioned("Against", against_), captioned("Cost in", unit_), nullptr},
                  rowOf({view_}));
    connect(&controller, &Controller::parametersChanged, this, [this, &controller] {
        if (isVisible() && !controller.rival().active()) {
            begin();
        }
    });
    connect(&controller, &Controller::rivalChanged, this, &ComparePanel::showRival);
    connect(&controller, &Controller::studyChanged, this, &ComparePanel::refresh);
}

void ComparePanel::take(const Setup& setup) {
    cost_ = setup.figures.cost;
    unit_->set(cost_ == Cost::Seconds);
    nextRival_ = setup.against;
    if (isVisible()) {
        begin();
    }
}

void ComparePanel::showEvent(QShowEvent* /*event*/) {
    begin();
}

void ComparePanel::begin() {
    // The model or the first algorithm may have changed since it was asked for.
    const Algorithm* asked = std::exchange(nextRival_, nullptr);
    controller().attempt([&] {
        controller().compare(canRival(asked, controller().parameters().recipe) ? asked : nullptr);
    });
}

void ComparePanel::hideEvent(QHideEvent* event) {
    // Only for another tab: not when the window is minimised, or shows the lattices alone.
    if (!event->spontaneous() && isHidden()) {
        controller().stopComparing();
    }
}

void ComparePanel::showRival() {
    if (controller().rival().active()) {
        against_->showRecipe(controller().rival().study()->parameters.recipe);
    }
    fits_.outdate();
    refresh();
}

void ComparePanel::redraw() {
    if (!controller().rival().active()) {
        view_->setFigure({.placeholder = "Two studies of these sizes do not fit in memory."});
        return;
    }
    fits_.submit([study = controller().study(), rival = *controller().rival().study(),
                  cost = cost_] { return comparisonFigure(study, rival, cost); });
}

} // namespace clusterflip
