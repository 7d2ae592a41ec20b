#pragma once

#include "figure/figure.h"
#include "picture/lattice_picture.h"

namespace clusterflip {

/// The distribution of the cluster sizes of the chain on show.
Figure clusterFigure(const Recipe& recipe, const LatticePicture& picture);

/// The notes that say how to make this picture's chain again. `flags` choose what is exported of
/// it.
std::vector<std::string> provenanceOf(const Recipe& recipe, const LatticePicture& picture,
                                      const std::string& flags);

} // namespace clusterflip
