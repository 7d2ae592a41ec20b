#include "tabs/plain_tab.h"

#include "chart/figure_view.h"
#include "controls/pieces.h"
#include "controls/readout.h"
#include "style/rich_text.h"

#include <QHBoxLayout>
#include <QLabel>

namespace clusterflip {

PlainTab::PlainTab(Controller& controller, const FigureKind& kind)
    : FigureTab(controller), kind_(kind), view_(new FigureView(toQt(kind.title), toQt(kind.tip))),
      maker_([this](const Figure& figure) { view_->setFigure(figure); }) {
    QBoxLayout* column = controlsAbove(this, {}, rowOf({view_}));
    if (kind.needs != Needs::Lattice) {
        connect(&controller, &Controller::studyChanged, this, &PlainTab::refresh);
        return;
    }
    QLabel* note = new Readout(toQt(kind.title) + " note",
                               "The count starts again when the lattice on show is changed.");
    note->setText("This is of the lattice on show: a faster pace fills it in sooner.");
    column->addWidget(note);
    connect(&controller.lattice(), &LatticeFeed::pictureReady, this, &PlainTab::refresh);
}

bool PlainTab::event(QEvent* event) {
    if (kind_.needs == Needs::Lattice &&
        (event->type() == QEvent::Show || event->type() == QEvent::Hide)) {
        controller().idle().setWatching(this, event->type() == QEvent::Show);
    }
    return FigureTab::event(event);
}

void PlainTab::redraw() {
    if (const FigureInputs inputs = figureInputsOf(controller()); inputs.has(kind_.needs)) {
        maker_.submit([make = kind_.make, inputs] { return make(inputs); });
    }
}

FigureInputs figureInputsOf(Controller& controller) {
    return {.shown = controller.shown(), .lattice = controller.lattice().picture()};
}

} // namespace clusterflip
