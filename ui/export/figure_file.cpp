#include "export/figure_file.h"

#include "chart/figure_chart.h"
#include "io/describe.h"
#include "model/named.h"
#include "style/rich_text.h"

#include <QBuffer>
#include <QFileInfo>
#include <QPainter>
#include <QPdfWriter>
#include <QSvgGenerator>

#include <array>

namespace clusterflip {
namespace {

// The page is laid out in pixels of 1/96 inch: 6 × 4.25 inches. Shrunk to a journal's column of
// 3.4 inches, its type is still 6 points.
constexpr int kPageDpi = 96;
constexpr QSize kPage(576, 408);
constexpr int kFontPixels = 14;
constexpr int kPngDpi = 300;

QString creator() {
    return "Clusterflip " + toQt(programVersion());
}

QString description(const Figure& figure) {
    QStringList lines;
    for (const std::string& note : figure.notes) {
        lines << toQt(note);
    }
    return lines.join('\n');
}

void draw(const Figure& figure, QPaintDevice& device, double scale = 1) {
    FigureChart chart;
    chart.setPage(kPage, kFontPixels);
    chart.setFigure(figure);
    QPainter painter(&device);
    painter.setRenderHints(QPainter::Antialiasing | QPainter::TextAntialiasing);
    chart.render(&painter, QRectF(QPointF(), QSizeF(kPage) * scale));
}

/// Qt gives a PDF no field for a description but its XMP packet.
QByteArray xmpPacket(const Figure& figure) {
    return QString("<?xpacket begin='' id='W5M0MpCehiHzreSzNTczkc9d'?>"
                   "<x:xmpmeta xmlns:x='adobe:ns:meta/'>"
                   "<rdf:RDF xmlns:rdf='http://www.w3.org/1999/02/22-rdf-syntax-ns#'>"
                   "<rdf:Description rdf:about='' xmlns:dc='http://purl.org/dc/elements/1.1/'>"
                   "<dc:description><rdf:Alt><rdf:li xml:lang='x-default'>%1</rdf:li></rdf:Alt>"
                   "</dc:description></rdf:Description></rdf:RDF></x:xmpmeta><?xpacket end='w'?>")
        .arg(description(figure).toHtmlEscaped())
        .toUtf8();
}

FileContent renderPdf(const Figure& figure) {
    QBuffer buffer;
    buffer.open(QIODevice::WriteOnly);
    QPdfWriter writer(&buffer);
    writer.setResolution(kPageDpi);
    writer.setPageSize(
        QPageSize(QSizeF(kPage) / kPageDpi, QPageSize::Inch, {}, QPageSize::ExactMatch));
    writer.setPageMargins({});
    writer.setTitle(figure.title);
    writer.setCreator(creator());
    writer.setDocumentXmpMetadata(xmpPacket(figure));
    draw(figure, writer);
    return buffer.data();
}

FileContent renderSvg(const Figure& figure) {
    QBuffer buffer;
    QSvgGenerator generator;
    generator.setOutputDevice(&buffer);
    generator.setResolution(kPageDpi);
    generator.setSize(kPage);
    generator.setViewBox(QRect(QPoint(), kPage));
    // Some versions of Qt escape these and some do not, so the text goes in afterwards.
    generator.setTitle("@title@");
    generator.setDescription("@description@");
    draw(figure, generator);
    return QByteArray(buffer.data())
        .replace(kFigureFont, QByteArray(kFigureFont) + ", Verdana, sans-serif")
        .replace("@description@", (creator() + '\n' + description(figure)).toHtmlEscaped().toUtf8())
        .replace("@title@", figure.title.toHtmlEscaped().toUtf8());
}

FileContent renderPng(const Figure& figure) {
    constexpr double kScale = double{kPngDpi} / kPageDpi;
    QImage image(kPage * kScale, QImage::Format_RGB32);
    image.fill(colour::kPaper);
    draw(figure, image, kScale);
    constexpr double kInchesPerMetre = 39.3701;
    image.setDotsPerMeterX(qRound(kPngDpi * kInchesPerMetre));
    image.setDotsPerMeterY(image.dotsPerMeterX());
    image.setText("Title", figure.title);
    image.setText("Software", creator());
    image.setText("Description", description(figure));
    return image;
}

FileContent renderCsv(const Figure& figure) {
    std::vector<std::string> notes{(creator() + ": " + figure.title).toStdString()};
    notes.insert(notes.end(), figure.notes.begin(), figure.notes.end());
    return QByteArray::fromStdString(toCsv(figure.data, notes));
}

} // namespace

std::span<const FigureFormat> figureFormats() {
    static constexpr std::array<FigureFormat, 4> kFormats{{{"pdf", "PDF, vector", renderPdf},
                                                           {"svg", "SVG, vector", renderSvg},
                                                           {"png", "PNG, 300 dpi", renderPng},
                                                           {"csv", "CSV, the data", renderCsv}}};
    return kFormats;
}

const FigureFormat& formatOf(const QString& path) {
    const std::string ending = QFileInfo(path).suffix().toLower().toStdString();
    for (const FigureFormat& format : figureFormats()) {
        if (format.name == ending) {
            return format;
        }
    }
    throw InputError("export", "the name '" + path.toStdString() + "' must end in one of " +
                                   listNames(figureFormats()));
}

} // namespace clusterflip
