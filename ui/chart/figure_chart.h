#pragma once

#include "chart/plot_frame.h"

#include <QGraphicsScene>

class QCategoryAxis;
class QChart;

namespace clusterflip {

/// The family that figures are set in.
inline constexpr const char* kFigureFont = "DejaVu Sans";

/// A figure laid out on a page, for a view to show or a file to render. Qt Charts draws the title
/// and the axes; it has no error bars and is slow with markers, so one item draws the data.
class FigureChart : public QGraphicsScene {
public:
    explicit FigureChart(QObject* parent = nullptr);

    void setFigure(Figure figure);
    void setPage(QSizeF size, int fontPixels);

    [[nodiscard]] const Figure& figure() const { return figure_; }
    [[nodiscard]] PlotFrame frame() const;

private:
    class DataItem;

    void layOut();
    void layOutAxes();
    [[nodiscard]] double stretchForLegend() const;

    Figure figure_;
    double stretch_ = 1; ///< Of the y axis.
    QChart* chart_;
    QCategoryAxis* xAxis_;
    QCategoryAxis* yAxis_;
    DataItem* data_;
};

} // namespace clusterflip
