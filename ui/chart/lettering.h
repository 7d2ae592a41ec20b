#pragma once

#include <QFont>
#include <QRgb>
#include <QTextDocument>

class QPainter;

namespace clusterflip {

/// The width of a thin line that goes with this type.
double lineUnit(const QFont& font);

/// One of the program's labels, laid out. It stays text in PDF and SVG.
class Lettering {
public:
    Lettering(const QString& label, const QFont& font);

    [[nodiscard]] QSizeF size() const { return document_.size(); }
    void draw(QPainter& painter, QPointF topLeft, QRgb ink) const;

private:
    QTextDocument document_;
};

} // namespace clusterflip
