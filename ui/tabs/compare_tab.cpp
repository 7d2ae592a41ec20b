#include "tabs/compare_tab.h"

#include "chart/figure_view.h"
#include "controls/algorithm_choice.h"
#include "controls/pieces.h"

#include <QEvent>
#include <QHBoxLayout>

namespace clusterflip {

CompareTab::CompareTab(Controller& controller)
    : FigureTab(controller),
      view_(new FigureView("Comparison plot",
                           "At a critical point τ_int grows as L^z, so z is the slope.")),
      fits_([this](const Figure& figure) { view_->setFigure(figure); }) {
    against_ = new AlgorithmChoice(
        "Against", "The second algorithm. It runs the same model, sizes and seed.",
        [this, &controller](const Algorithm& second) {
            if (!controller.edit([&](Editor& editor) { editor.compare(&second); })) {
                showSecond();
            }
        });
    unit_ = new EitherOr("sweeps", "CPU seconds",
                         "τ_int in sweeps, whose slope is z; or the processor time of one "
                         "independent sample, 2 τ_int sweeps.",
                         [this](bool seconds) {
                             cost_.inSeconds = seconds;
                             fits_.outdate();
                             refresh();
                         });
    observable_ = new EitherOr("of E", "of M²",
                               "Whose τ_int to compare. With local algorithms, that of M² shows z "
                               "on smaller lattices.",
                               [this](bool second) {
                                   cost_.of = second ? RhoOf::MSquared : RhoOf::Energy;
                                   fits_.outdate();
                                   refresh();
                               });
    controlsAbove(
        this, {captioned("Against", against_), captioned("Cost in", unit_), observable_, nullptr},
        rowOf({view_}));
    connect(&controller, &Controller::notebookChanged, this, &CompareTab::showSecond);
    connect(&controller, &Controller::studyChanged, this, &CompareTab::refresh);
}

void CompareTab::take(const Setup& setup) {
    cost_ = setup.figures.cost;
    unit_->set(cost_.inSeconds);
    observable_->set(cost_.of == RhoOf::MSquared);
    nextSecond_ = setup.against;
    if (!isHidden() && setup.figure == figures().front()) {
        begin();
    }
}

void CompareTab::fillIn(Setup& setup) const {
    setup.figures.cost = cost_;
    if (const std::optional<Run>& second = controller().shown().second) {
        setup.against = second->parameters.recipe.algorithm;
    }
}

bool CompareTab::event(QEvent* event) {
    // Only for a change of tab: not when the window is minimised, or shows the lattices alone.
    if (event->type() == QEvent::ShowToParent) {
        begin();
    } else if (event->type() == QEvent::HideToParent) {
        controller().edit(&Editor::stopComparing);
    }
    return FigureTab::event(event);
}

void CompareTab::begin() {
    controller().idle().stir();
    // The model or the first algorithm may have changed since it was asked for.
    const Algorithm* asked = std::exchange(nextSecond_, nullptr);
    controller().edit([&](Editor& editor) {
        editor.compare(canBeSecond(asked, controller().parameters()) ? asked : nullptr);
    });
}

void CompareTab::showSecond() {
    if (const std::optional<Run>& second = controller().shown().second) {
        against_->showRecipe(second->parameters.recipe);
    } else {
        against_->showRecipe(controller().parameters().recipe);
        against_->setCurrentIndex(-1);
    }
    fits_.outdate();
    refresh();
}

void CompareTab::redraw() {
    if (!controller().shown().second) {
        const bool fits = 2 * bytesNeeded(controller().parameters()) <=
                          static_cast<double>(machine::memoryLimit());
        view_->setFigure({.placeholder = fits
                                             ? "Choose an algorithm to compare with."
                                             : "Two studies of these sizes do not fit in memory."});
        return;
    }
    fits_.submit(
        [shown = controller().shown(), cost = cost_] { return comparisonFigure(shown, cost); });
}

} // namespace clusterflip
