#include "panels/cluster_panel.h"

#include "chart/figure_view.h"
#include "figure/cluster_figure.h"
#include "panels/controls.h"

#include <QHBoxLayout>
#include <QLabel>

namespace clusterflip {

ClusterPanel::ClusterPanel(Controller& controller)
    : FigurePanel(controller),
      view_(new FigureView("Cluster sizes",
                           "n(s) is the number of Fortuin–Kasteleyn clusters of s sites, for each "
                           "site of the lattice. At a critical point it is a power law.")) {
    QLabel* note =
        readoutLine("Cluster note", "The count starts again when the lattice on show is changed.");
    note->setText(
        "These are the clusters of the lattice on show: a faster pace fills them in sooner.");
    controlsAbove(this, {}, rowOf({view_}))->addWidget(note);
    connect(&controller.lattice(), &LatticeFeed::pictureReady, this, &ClusterPanel::refresh);
}

bool ClusterPanel::event(QEvent* event) {
    // The lattice on show is what this tab measures.
    if (event->type() == QEvent::Show || event->type() == QEvent::Hide) {
        controller().repose().setWatching(this, event->type() == QEvent::Show);
    }
    return FigurePanel::event(event);
}

void ClusterPanel::redraw() {
    if (const PicturePtr& picture = controller().lattice().picture()) {
        view_->setFigure(clusterFigure(controller().parameters().recipe, *picture));
    }
}

} // namespace clusterflip
