#pragma once

#include "chart/figure_chart.h"

#include <QGraphicsView>

namespace clusterflip {

/// A figure on the screen. Its type and lines grow with it, so that it reads from the back row.
class FigureView : public QGraphicsView {
    Q_OBJECT

public:
    /// Screen readers and tests know it by its name.
    explicit FigureView(const QString& name = {}, const QString& tip = {});

    void setFigure(Figure figure);
    [[nodiscard]] const Figure& figure() const { return chart_->figure(); }
    /// In the pixels of viewport().
    [[nodiscard]] PlotFrame frame() const { return chart_->frame(); }

protected:
    void resizeEvent(QResizeEvent* event) override;
    void changeEvent(QEvent* event) override;
    void paintEvent(QPaintEvent* event) override;

private:
    void fitPage();

    FigureChart* chart_;
};

} // namespace clusterflip
