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
                                "How often each energy occurs. Two peaks mean two phases.")) {
    size_ = choice("Trace size",
                   "The size whose first measuring chain is traced. At a first-order transition, "
                   "small sizes jump between the phases and large ones get stuck.",
                   {}, [this](int index) {
                       traceL_ = size_->itemText(index).toInt();
                       refresh();
                   });
    controlsAbove(this, {captioned("Trace of L", size_), nullptr}, rowOf({trace_, histogram_}));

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

void EnergyTab::take(const Setup& setup) {
    traceL_ = setup.figures.traceL;
    listSizes();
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
    trace_->setFigure(untitled(traceFigure(controller().shown(), traceL_, controller().units())));
    histogram_->setFigure(untitled(histogramFigure(controller().shown(), controller().units())));
}

} // namespace clusterflip
