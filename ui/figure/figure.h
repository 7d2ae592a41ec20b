#pragma once

#include "io/table.h"
#include "style/palette.h"

#include <QString>

#include <cstddef>
#include <optional>
#include <string>
#include <vector>

// One description of a figure feeds the screen and every file format. Labels follow richText.
namespace clusterflip {

struct FigureAxis {
    QString label;
    double min = 0;
    double max = 1;
    bool logarithmic = false;

    bool operator==(const FigureAxis&) const = default;
};

struct DataPoint {
    double x = 0;
    double y = 0;
    double error = 0; ///< Of y.
};

enum class Line { None, Faint, Solid, Dashed, Dotted };

struct SeriesStyle {
    QRgb colour = colour::kInk;
    /// Chooses the shape.
    std::optional<std::size_t> marker;
    Line line = Line::None;
};

struct Series {
    QString label; ///< Not in the legend if empty.
    SeriesStyle style;
    std::vector<DataPoint> points;
};

struct Figure {
    QString title;
    FigureAxis x;
    FigureAxis y;
    std::vector<Series> series; ///< Later ones are drawn on top.
    /// Says why there is nothing to see, if so.
    QString placeholder;

    /// The plotted numbers.
    Table data;
    /// Where they came from, for a file's metadata.
    std::vector<std::string> notes;
};

} // namespace clusterflip
