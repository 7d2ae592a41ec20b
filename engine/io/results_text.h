#pragma once

#include "study/study.h"

#include <string>

namespace clusterflip {

/// The results as a heading, tables and notes, for a terminal.
std::string resultsText(const StudySnapshot& study);

} // namespace clusterflip
