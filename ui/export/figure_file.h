#pragma once

#include "export/save_file.h"
#include "figure/figure.h"

#include <span>
#include <string_view>

namespace clusterflip {

struct FigureFormat {
    std::string_view name; ///< The file name's ending, without the dot.
    std::string_view title;
    /// Touches no disk, and must run on the UI thread.
    FileContent (*render)(const Figure& figure);
};

std::span<const FigureFormat> figureFormats();

/// By the ending of the name, in any letter case. Throws InputError if no format has it.
const FigureFormat& formatOf(const QString& path);

} // namespace clusterflip
