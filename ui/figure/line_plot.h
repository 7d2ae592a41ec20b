#pragma once

#include "figure/line_figures.h"
#include "figure/study_figure.h"

#include <set>

namespace clusterflip {

/// Builds a figure of lines. Its data have the columns item, L, x, value and error.
class LinePlot {
public:
    /// As figureOf.
    LinePlot(const Lines& lines, std::string_view name, const std::string& flags);

    /// Calls `draw` for each line that is drawn with the leading one.
    void forEachLine(const std::function<void(const ShownLine&, const LineAnalysis&)>& draw);
    /// Of the line at hand.
    [[nodiscard]] SeriesStyle styleOf(int L) const { return styles_.of(line_, L); }
    [[nodiscard]] QRgb colour() const { return styles_.colourOf(line_); }

    /// Points widen the frame. `L` is 0 for what is of no one size.
    void add(const std::string& item, int L, Series series);
    /// The points of one size, which the legend then lists.
    void addSize(int L, std::vector<DataPoint> points);
    /// A curve with its errors as a band.
    void addBand(int L, const std::vector<DataPoint>& curve);

    Figure& figure() { return figure_; }
    /// An axis that has a range of its own keeps it. `whyEmpty` shows if there are no points.
    [[nodiscard]] Figure finish(FigureAxis x, FigureAxis y, const QString& whyEmpty) &&;

private:
    [[nodiscard]] QStringList namesOf(const QString& own) const;
    void addRows(const std::string& item, int L, const std::vector<DataPoint>& points);

    const Lines& lines_;
    Styles styles_;
    Identity line_;
    Figure figure_;
    std::vector<DataPoint> framed_;
    std::set<int> sizes_;
};

/// Whose range is to follow the points.
inline FigureAxis fitted(const QString& label, bool logarithmic = false) {
    return {label, 0, 0, logarithmic};
}

} // namespace clusterflip
