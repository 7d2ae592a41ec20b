#include "tabs/energy_tab.h"

#include "chart/figure_view.h"
#include "controls/pieces.h"
#include "figure/energy_figures.h"

#include <QComboBox>
#include <QHBoxLayout>

namespace clusterflip {
namespace {

/// Half a panel is too narrow for it.
Figure untitled(Figure figure) {
    figure.title.clear();
    return figure;
}

} // namespace

EnergyTab::EnergyTab(Controller& controller)
    : FigureTab(controller),
      trace_(new FigureView("Energy trace",
                            "The energy a site of one measuring chain, sweep by sweep. In the "
                            "paper's units it counts satisfied bonds, so order is high.")),
      histogram_(new FigureView("Energy histogram",
                                "How often each energy occurs. Two peaks mean two phases.")),
      relaxation_(new FigureView("Relaxation",
                                 "The mean energy of many new chains. What is measured before the "
                                 "two starts meet is biased, and the burn-in discards it.")),
      relaxing_([this](const Relaxation& relaxation) {
          relaxed_ = relaxation;
          refresh();
      }) {
    size_ = choice("Trace size",
                   "The size whose first measuring chain is traced. At a first-order transition, "
                   "small sizes jump between the phases and large ones get stuck.",
                   {}, [this](int index) {
                       traceL_ = size_->itemText(index).toInt();
                       refresh();
                   });
    topic_ = new EitherOr("in equilibrium", "from the start",
                          "The trace and the histogram, or how the energy relaxes from an ordered "
                          "and a disordered start.",
                          [this](bool second) { showRelaxation(second); });
    relaxation_->hide();
    controlsAbove(this, {captioned("Trace of L", size_), topic_, nullptr},
                  rowOf({trace_, histogram_, relaxation_}));

    // Each trace is a new stretch of the chain, and needs a moment to be read.
    constexpr int kLookMilliseconds = 800;
    pace_.setInterval(kLookMilliseconds);
    pace_.setSingleShot(true);
    connect(&pace_, &QTimer::timeout, this, &EnergyTab::refresh);
    connect(&controller, &Controller::studyChanged, this, [this] {
        if (!pace_.isActive()) {
            pace_.start();
        }
    });
    connect(&controller, &Controller::unitsChanged, this, &EnergyTab::refresh);
    connect(&controller, &Controller::parametersChanged, this, &EnergyTab::listSizes);
    listSizes();
}

std::vector<std::string_view> EnergyTab::figures() const {
    using Names = std::vector<std::string_view>;
    return relaxation_->isHidden() ? Names{"trace", "histogram", "relaxation"}
                                   : Names{"relaxation", "trace", "histogram"};
}

void EnergyTab::take(const Setup& setup) {
    traceL_ = setup.figures.traceL;
    topic_->set(setup.figure == "relaxation");
    showRelaxation(setup.figure == "relaxation");
    listSizes();
}

void EnergyTab::showRelaxation(bool shown) {
    trace_->setVisible(!shown);
    histogram_->setVisible(!shown);
    relaxation_->setVisible(shown);
    refresh();
}

void EnergyTab::fillIn(Setup& setup) const {
    setup.figures.traceL = size_->currentText().toInt();
}

void EnergyTab::listSizes() {
    size_->clear();
    for (const int L : controller().parameters().sizes) {
        size_->addItem(QString::number(L));
    }
    size_->setCurrentText(QString::number(traceL_));
    refresh();
}

void EnergyTab::redraw() {
    if (!relaxation_->isHidden()) {
        const RelaxationPlan plan = relaxationOf(controller().shown().study(), traceL_);
        if (std::exchange(asked_, plan) != plan) {
            relaxing_.submit([plan] { return relax(plan); });
        }
        // One of another length may stand until the new one is ready.
        relaxation_->setFigure(
            relaxed_ && relaxed_->plan.recipe == plan.recipe && relaxed_->plan.L == plan.L
                ? relaxationFigure(controller().shown(), *relaxed_, controller().units())
                : Figure{.placeholder = "Running chains from both starts…"});
        return;
    }
    trace_->setFigure(untitled(traceFigure(controller().shown(), traceL_, controller().units())));
    histogram_->setFigure(untitled(histogramFigure(controller().shown(), controller().units())));
}

} // namespace clusterflip
