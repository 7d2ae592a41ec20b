#pragma once

#include "figure/figure.h"
#include "study/study.h"

// What all figures of a study share.
namespace clusterflip {

/// A figure with only the study's title, and the notes that say how to make it again. `flags` are
/// those that choose the figure and its options.
Figure figureOf(const StudySnapshot& study, const std::string& flags);

/// A marker and colour for each size. The usual ones keep theirs whatever the other sizes are.
std::vector<SeriesStyle> sizeStyles(const std::vector<int>& sizes);

/// "L = 16", with the reason if the series is not to be trusted or has no τ_int.
QString sizeLabel(const SizeSnapshot& size, const SeriesAnalysis& series);

} // namespace clusterflip
