#pragma once

#include "measure/units.h"
#include "study/study.h"

#include <string>

namespace clusterflip {

/// The results as a heading, tables and notes, for a terminal. `Lmin` overrides the preferred fits.
std::string resultsText(const StudySnapshot& study, std::optional<double> Lmin = std::nullopt,
                        Units units = Units::Paper);

} // namespace clusterflip
