#include "chart/figure_chart.h"

#include "chart/heat_map_painter.h"
#include "chart/lettering.h"
#include "chart/plot_painter.h"
#include "figure/ticks.h"
#include "style/rich_text.h"

#include <QCategoryAxis>
#include <QChart>
#include <QGraphicsLayout>

#include <algorithm>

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
    if (!sameFrame) {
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
    return {chart_->plotArea(), figure_.x, figure_.y};
}

void FigureChart::layOut() {
    const int em = font().pixelSize();
    chart_->setMargins({em / 3, em / 3, figure_.heatMap ? kColourBarEms * em : em, 0});
    QFont titleFont = font();
    const double spare = (width() - 2.5 * em - (figure_.heatMap ? kColourBarEms * em : 0)) /
                         std::max(1.0, Lettering(figure_.title, font()).size().width());
    titleFont.setPixelSize(std::clamp(static_cast<int>(spare * em), 2 * em / 3, em));
    chart_->setTitleFont(titleFont);
    chart_->setTitle(richText(figure_.title));
    configure(*xAxis_, figure_.x, std::clamp(static_cast<int>(width()) / (5 * em), 3, 9), font());
    configure(*yAxis_, figure_.y, std::clamp(static_cast<int>(height()) / (3 * em), 3, 9), font());
    chart_->resize(sceneRect().size());
    chart_->layout()->invalidate();
    chart_->layout()->activate();
}

} // namespace clusterflip
