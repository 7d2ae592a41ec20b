#pragma once

namespace clusterflip {

class FigureView;

/// Opens a dialog for the title, labels, ranges, scales, legend and grid of the figure on show.
void askForEdits(FigureView& view);

} // namespace clusterflip
