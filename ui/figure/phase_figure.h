#pragma once

#include "figure/figure.h"
#include "measure/observables.h"
#include "notebook/overlay.h"

namespace clusterflip {

struct PhaseOptions {
    PlaneRegion region = kUsualRegion;
    /// What a scan's heat map shows.
    const Observable* quantity = &observableNamed("specific_heat");
    /// Points whose results are kept.
    std::vector<PlanePoint> visited;
    /// The ends of a line that is being drawn.
    std::vector<PlanePoint> stroke;
};

/// The (J, K) plane of the symmetric Ashkin–Teller model with the runs' points marked, over the
/// tints of the phases or, with a scan, over that.
Figure phaseFigure(const Overlay& shown, const PhaseOptions& options);

} // namespace clusterflip
