#include "chart/lettering.h"

#include "style/rich_text.h"

#include <QAbstractTextDocumentLayout>
#include <QPainter>

namespace clusterflip {

double lineUnit(const QFont& font) {
    return font.pixelSize() / 14.0;
}

Lettering::Lettering(const QString& label, const QFont& font) {
    document_.setDocumentMargin(0);
    document_.setDefaultFont(font);
    document_.setHtml(richText(label));
}

void Lettering::draw(QPainter& painter, QPointF topLeft, QRgb ink) const {
    QAbstractTextDocumentLayout::PaintContext context;
    context.palette.setColor(QPalette::Text, ink);
    painter.save();
    painter.translate(topLeft);
    document_.documentLayout()->draw(&painter, context);
    painter.restore();
}

} // namespace clusterflip
