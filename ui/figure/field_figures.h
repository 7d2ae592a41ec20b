#pragma once

#include "figure/figure.h"
#include "picture/lattice_picture.h"

// How the chain on show has answered the field over its latest sweeps.
namespace clusterflip {

/// The magnetisation and the field against time.
Figure magnetisationFigure(const Recipe& recipe, const LatticePicture& picture);

/// The one against the other.
Figure hysteresisFigure(const Recipe& recipe, const LatticePicture& picture);

} // namespace clusterflip
