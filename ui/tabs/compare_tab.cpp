#include "tabs/compare_tab.h"

#include "chart/figure_view.h"
#include "controls/algorithm_choice.h"
#include "controls/pieces.h"

#include <QHBoxLayout>
#include <QHideEvent>

namespace clusterflip {

CompareTab::CompareTab(Controller& controller)
    : FigureTab(controller),
      view_(new FigureView("Comparison plot",
                           "At a critical point τ_int grows as L^z, so z is the slope.")),
      fits_([this](const Figure& figure) { view_->setFigure(figure); }) {
    against_ = new AlgorithmChoice(
        "Against", "The second algorithm. It runs the same model, sizes and seed.",
        [this, &controller](const Algorithm& second) {
            if (!controller.attempt([&] { controller.compare(&second); })) {
                showSecond();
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
        if (isVisible() && !controller.second().active()) {
            begin();
        }
    });
    connect(&controller, &Controller::secondChanged, this, &CompareTab::showSecond);
    connect(&controller, &Controller::studyChanged, this, &CompareTab::refresh);
}

void CompareTab::take(const Setup& setup) {
    cost_ = setup.figures.cost;
    unit_->set(cost_ == Cost::Seconds);
    nextSecond_ = setup.against;
    if (isVisible()) {
        begin();
    }
}

void CompareTab::showEvent(QShowEvent* /*event*/) {
    begin();
}

void CompareTab::begin() {
    // The model or the first algorithm may have changed since it was asked for.
    const Algorithm* asked = std::exchange(nextSecond_, nullptr);
    controller().attempt([&] {
        controller().compare(canBeSecond(asked, controller().parameters().recipe) ? asked
                                                                                  : nullptr);
    });
}

void CompareTab::hideEvent(QHideEvent* event) {
    // Only for another tab: not when the window is minimised, or shows the lattices alone.
    if (!event->spontaneous() && isHidden()) {
        controller().stopComparing();
    }
}

void CompareTab::showSecond() {
    if (controller().second().active()) {
        against_->showRecipe(controller().second().study()->parameters.recipe);
    }
    fits_.outdate();
    refresh();
}

void CompareTab::redraw() {
    if (!controller().second().active()) {
        view_->setFigure({.placeholder = "Two studies of these sizes do not fit in memory."});
        return;
    }
    fits_.submit([study = controller().study(), second = *controller().second().study(),
                  cost = cost_] { return comparisonFigure(study, second, cost); });
}

} // namespace clusterflip
