#pragma once

#include "report/table.h"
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
    /// Where to label it, as far as there is room. If empty, at round values.
    std::vector<double> ticks;

    bool operator==(const FigureAxis&) const = default;
};

struct DataPoint {
    double x = 0;
    double y = 0;
    double error = 0; ///< Of y.
};

enum class Line { None, Faint, Solid, Dashed, Dotted, DashDot };

enum class Fill { Translucent, Solid, Hollow };

struct SeriesStyle {
    QRgb colour = colour::kInk;
    /// Chooses the shape.
    std::optional<std::size_t> marker;
    double markerScale = 1;
    Fill fill = Fill::Translucent;
    Line line = Line::None;
};

enum class Corner { TopRight, TopLeft, BottomLeft };

struct Series {
    QString label; ///< Not in the legend if empty.
    SeriesStyle style;
    std::vector<DataPoint> points;
    /// For a label that stands apart from the figure's legend.
    std::optional<Corner> legendCorner;
};

struct Area {
    std::vector<DataPoint> outline;
    QRgb fill; ///< May be translucent.
};

/// Where a text stands, seen from its point.
enum class Anchor { Centre, Left, Right, AboveRight, BelowRight };

/// Left out unless it fits inside the axes.
struct Annotation {
    QString text;
    double x = 0;
    double y = 0;
    Anchor anchor = Anchor::Centre;
};

/// Values on an even grid of at least 2 × 2 points, each in the middle of its cell.
struct HeatMap {
    DataPoint first;
    DataPoint last;
    int columns = 0;
    int rows = 0;
    std::vector<std::optional<double>> values; ///< Row by row.
    FigureAxis scale;
};

struct Figure {
    QString title;
    FigureAxis x;
    FigureAxis y;
    // Drawn in this order, later on top of earlier.
    std::optional<HeatMap> heatMap;
    std::vector<Area> areas;
    std::vector<Series> series;
    std::vector<Annotation> annotations;
    /// Whether the legend has smaller type than the axes, to leave more of the picture.
    bool smallLegend = false;
    /// On the left, the y axis is lengthened until the legend hides no marker.
    Corner legendCorner = Corner::TopRight;
    /// Says why there is nothing to see, if so.
    QString placeholder;

    /// The plotted numbers.
    Table data;
    /// Where they came from, for a file's metadata.
    std::vector<std::string> notes;
};

} // namespace clusterflip
