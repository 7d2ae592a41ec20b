#include "chart/plot_painter.h"

#include "chart/heat_map_painter.h"
#include "chart/legend.h"
#include "chart/lettering.h"
#include "chart/marker.h"

#include <QPainter>

#include <array>

namespace clusterflip {
namespace {

void drawClipped(QPainter& painter, const PlotFrame& frame, const QPolygonF& line) {
    for (const QPolygonF& piece : frame.clipped(line)) {
        painter.drawPolyline(piece);
    }
}

void drawErrorBar(QPainter& painter, const PlotFrame& frame, const DataPoint& point, double unit) {
    const QPointF low = frame.toPage(point.x, point.y - point.error);
    const QPointF high = frame.toPage(point.x, point.y + point.error);
    drawClipped(painter, frame, QPolygonF({low, high}));
    // On a bar that hides behind its marker, caps would only blur the shape.
    if (low.y() - high.y() > 10 * unit) {
        const QPointF halfCap(2.5 * unit, 0);
        for (const QPointF end : {low, high}) {
            drawClipped(painter, frame, QPolygonF({end - halfCap, end + halfCap}));
        }
    }
}

void drawSeries(QPainter& painter, const PlotFrame& frame, const Series& series, double unit) {
    QPolygonF line;
    std::vector<QPointF> centres;
    painter.setPen(linePen({.colour = series.style.colour, .line = Line::Faint}, 1.3 * unit));
    for (const DataPoint& point : series.points) {
        line << frame.toPage(point.x, point.y);
        if ((frame.area() + QMarginsF(0.1, 0.1, 0.1, 0.1)).contains(line.back())) {
            centres.push_back(line.back());
        }
        if (point.error > 0) {
            drawErrorBar(painter, frame, point, unit);
        }
    }
    if (series.style.line != Line::None) {
        painter.setPen(linePen(series.style, unit));
        drawClipped(painter, frame, line);
    }
    drawMarkers(painter, series.style, centres, unit);
}

void drawArea(QPainter& painter, const PlotFrame& frame, const Area& area) {
    QPolygonF outline;
    for (const DataPoint& point : area.outline) {
        outline << frame.toPage(point.x, point.y);
    }
    painter.setPen(Qt::NoPen);
    painter.setBrush(QColor::fromRgba(area.fill));
    painter.drawPolygon(frame.clippedArea(outline));
}

void drawAnnotation(QPainter& painter, const PlotFrame& frame, const Annotation& annotation,
                    const QFont& font) {
    // Right and down, in the order of Anchor.
    constexpr std::array<QPointF, 5> kDirections{{{0, 0}, {-1, 0}, {1, 0}, {1, -1}, {1, 1}}};
    const QPointF direction = kDirections.at(static_cast<std::size_t>(annotation.anchor));
    const Lettering text(annotation.text, font);
    const double gap = (direction.y() == 0 ? 11 : 5) * lineUnit(font);
    QRectF box(QPointF(), text.size());
    box.moveCenter(
        frame.toPage(annotation.x, annotation.y) +
        QPointF(direction.x() * (box.width() / 2 + gap), direction.y() * (box.height() + gap) / 2));
    if (frame.area().contains(box)) {
        text.draw(painter, box.topLeft(), colour::kInk);
    }
}

} // namespace

void paintPlot(QPainter& painter, const Figure& figure, const PlotFrame& frame, const QFont& font) {
    const double unit = lineUnit(font);
    painter.setRenderHint(QPainter::Antialiasing);
    if (figure.heatMap) {
        paintHeatMap(painter, *figure.heatMap, frame, font);
    }
    for (const Area& area : figure.areas) {
        drawArea(painter, frame, area);
    }
    for (const Series& series : figure.series) {
        drawSeries(painter, frame, series, unit);
    }
    for (const Annotation& annotation : figure.annotations) {
        drawAnnotation(painter, frame, annotation, font);
    }
    painter.setPen(
        QPen(QColor(colour::kFaintInk), unit, Qt::SolidLine, Qt::FlatCap, Qt::MiterJoin));
    painter.setBrush(Qt::NoBrush);
    painter.drawRect(frame.area());
    drawLegend(painter, figure, frame.area(), font);
    if (!figure.placeholder.isEmpty()) {
        const Lettering text(figure.placeholder, font);
        text.draw(painter,
                  frame.area().center() +
                      QPointF(-text.size().width(), frame.area().height() / 3) / 2,
                  colour::kFaintInk);
    }
}

} // namespace clusterflip
