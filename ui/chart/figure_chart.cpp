#include "chart/figure_chart.h"

#include "chart/heat_map_painter.h"
#include "chart/legend.h"
#include "chart/lettering.h"
#include "chart/plot_painter.h"
#include "figure/ticks.h"
#include "style/rich_text.h"

#include <QCategoryAxis>
#include <QChart>
#include <QGraphicsLayout>

#include <algorithm>
#include <cmath>

namespace clusterflip {
namespace {

/// A category axis takes any ticks, so it serves for logarithms too; Qt's own logarithmic axis
/// has no labels between decades.
QCategoryAxis* addAxis(QChart& chart, Qt::Alignment side) {
    auto* axis = new QCategoryAxis(&chart);
    axis->setLabelsPosition(QCategoryAxis::AxisLabelsPositionOnValue);
    axis->setTruncateLabels(false);
    axis->setLabelsBrush(QColor(colour::kInk));
    axis->setTitleBrush(QColor(colour::kInk));
    chart.addAxis(axis, side);
    return axis;
}

FigureAxis stretched(FigureAxis axis, double factor) {
    if (factor != 1) {
        axis.max = axis.logarithmic ? axis.min * std::pow(axis.max / axis.min, factor)
                                    : std::lerp(axis.min, axis.max, factor);
    }
    return axis;
}

void configure(QCategoryAxis& axis, const FigureAxis& wanted, int ticks, const QFont& font) {
    for (const QString& label : axis.categoriesLabels()) {
        axis.remove(label);
    }
    const double min = alongAxis(wanted, wanted.min);
    axis.setRange(min, alongAxis(wanted, wanted.max));
    axis.setStartValue(min - 1);
    for (const Tick& tick : ticksOf(wanted, ticks)) {
        axis.append(tick.label, alongAxis(wanted, tick.value));
    }
    QFont larger = font;
    larger.setPixelSize(font.pixelSize() * 6 / 5);
    axis.setLabelsFont(font);
    axis.setTitleFont(larger);
    axis.setTitleText(richText(wanted.label));
    axis.setLinePen(QPen(QColor(colour::kFaintInk), lineUnit(font)));
    axis.setGridLinePen(QPen(QColor(colour::kRule), 0.8 * lineUnit(font)));
}

} // namespace

class FigureChart::DataItem final : public QGraphicsItem {
public:
    explicit DataItem(const FigureChart& owner) : owner_(owner) {}

    void setPage(const QRectF& page) {
        prepareGeometryChange();
        page_ = page;
    }
    [[nodiscard]] QRectF boundingRect() const override { return page_; }
    void paint(QPainter* painter, const QStyleOptionGraphicsItem* /*option*/,
               QWidget* /*widget*/) override {
        paintPlot(*painter, owner_.figure(), owner_.frame(), owner_.font());
    }

private:
    const FigureChart& owner_;
    QRectF page_;
};

FigureChart::FigureChart(QObject* parent)
    : QGraphicsScene(parent), chart_(new QChart), xAxis_(addAxis(*chart_, Qt::AlignBottom)),
      yAxis_(addAxis(*chart_, Qt::AlignLeft)), data_(new DataItem(*this)) {
    setItemIndexMethod(NoIndex);
    setBackgroundBrush(QColor(colour::kPaper));
    chart_->legend()->hide();
    chart_->setBackgroundVisible(false);
    chart_->setTitleBrush(QColor(colour::kInk));
    chart_->layout()->setContentsMargins(0, 0, 0, 0);
    addItem(chart_);
    addItem(data_);
    setPage({640, 480}, 14);
}

void FigureChart::setFigure(Figure figure) {
    const bool sameFrame = figure.title == figure_.title && figure.x == figure_.x &&
                           figure.y == figure_.y &&
                           figure.heatMap.has_value() == figure_.heatMap.has_value();
    figure_ = std::move(figure);
    if (!sameFrame || stretchForLegend() != stretch_) {
        layOut();
    }
    data_->update();
}

void FigureChart::setPage(QSizeF size, int fontPixels) {
    QFont type(kFigureFont);
    type.setPixelSize(fontPixels);
    // Hinted widths would be wrong once the page is scaled to a printer's resolution.
    type.setHintingPreference(QFont::PreferNoHinting);
    setFont(type);
    setSceneRect({QPointF(), size});
    data_->setPage(sceneRect());
    layOut();
}

PlotFrame FigureChart::frame() const {
    return {chart_->plotArea(), figure_.x, stretched(figure_.y, stretch_)};
}

double FigureChart::stretchForLegend() const {
    if (figure_.legendCorner != Corner::TopLeft) {
        return 1;
    }
    const PlotFrame plain(chart_->plotArea(), figure_.x, figure_.y);
    const double clearance = font().pixelSize() / 2.0;
    const QRectF box = legendBox(figure_, Corner::TopLeft, plain.area(), font()) +
                       QMarginsF(1, 1, 1, 1) * clearance;
    const double room = std::max(plain.area().bottom() - box.bottom(), plain.area().height() / 3);
    double stretch = 1;
    for (const Series& series : figure_.series) {
        for (const DataPoint& point : series.points) {
            if (const QPointF at = plain.toPage(point.x, point.y);
                series.style.marker && at.x() < box.right() && plain.area().contains(at)) {
                stretch = std::max(stretch, (plain.area().bottom() - at.y()) / room);
            }
        }
    }
    // In steps, so that live data do not shake the frame.
    return std::ceil(8 * stretch) / 8;
}

void FigureChart::layOut() {
    layOutAxes();
    if (const double stretch = stretchForLegend(); stretch != stretch_) {
        stretch_ = stretch;
        layOutAxes();
    }
}

void FigureChart::layOutAxes() {
    const int em = font().pixelSize();
    chart_->setMargins({em / 3, em / 3, figure_.heatMap ? kColourBarEms * em : em, 0});
    QFont titleFont = font();
    const double spare = (width() - 2.5 * em - (figure_.heatMap ? kColourBarEms * em : 0)) /
                         std::max(1.0, Lettering(figure_.title, font()).size().width());
    titleFont.setPixelSize(std::clamp(static_cast<int>(spare * em), 2 * em / 3, em));
    chart_->setTitleFont(titleFont);
    chart_->setTitle(richText(figure_.title));
    configure(*xAxis_, figure_.x, std::clamp(static_cast<int>(width()) / (5 * em), 3, 9), font());
    configure(*yAxis_, stretched(figure_.y, stretch_),
              std::clamp(static_cast<int>(height()) / (3 * em), 3, 9), font());
    chart_->resize(sceneRect().size());
    chart_->layout()->invalidate();
    chart_->layout()->activate();
}

} // namespace clusterflip
