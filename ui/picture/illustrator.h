#pragma once

#include "display/cluster_census.h"
#include "picture/lattice_picture.h"
#include "picture/steady_colours.h"

namespace clusterflip {

/// Turns successive sweeps into pictures. This is the slow part of drawing, and runs off the UI
/// thread.
class Illustrator {
public:
    PicturePtr draw(LatticeSnapshot lattice, const PictureStyle& style,
                    const ClusterCensus& census = {}, std::vector<Response> responses = {});

private:
    /// Also gives the colour of each state.
    std::vector<QRgb> spinColours(const LatticeSnapshot& lattice, const PictureStyle& style,
                                  std::vector<QRgb>& ofState);

    SteadyColours steady_;
};

} // namespace clusterflip
