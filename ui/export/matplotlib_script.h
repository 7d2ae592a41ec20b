#pragma once

#include "chart/figure_layout.h"
#include "export/drawing_file.h"
#include "export/page.h"

namespace clusterflip {

/// A Python script with the figure's numbers in it. It draws them, and writes a PDF of its own
/// name.
QByteArray toMatplotlib(const FigureLayout& layout, const Page& page, const Credits& credits);

} // namespace clusterflip
