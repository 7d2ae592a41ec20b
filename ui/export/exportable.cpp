#include "export/exportable.h"

#include "chart/figure_chart.h"
#include "export/lattice_file.h"
#include "figure/study_figure.h"
#include "model/input_error.h"
#include "picture/illustrator.h"
#include "report/latex.h"
#include "style/rich_text.h"

#include <QFileInfo>
#include <QPainter>
#include <QPicture>
#include <fmt/format.h>

namespace clusterflip {
namespace {

Exportable latticeExport(const FigureInputs& in) {
    // Drawn afresh, so that neither the pointer nor earlier frames decide its colours.
    LatticeSnapshot lattice = *in.lattice->lattice;
    lattice.pointed.reset();
    PictureStyle style = in.lattice->style;
    style.steady = true;

    return {latticeCredits(in.shown.study().parameters.recipe, *in.lattice),
            Illustrator().draw(std::move(lattice), style)};
}

Exportable tableExport(const Overlay& shown, const std::string& flags, ExportTable table) {
    const Figure frame = figureOf(shown, flags);
    return {{frame.title, frame.notes}, std::move(table)};
}

Exportable fitsExport(const FigureInputs& in) {
    const ScalingOptions& options = in.options.scaling;
    return tableExport(in.shown, options.LminFlag() + "--figure fits",
                       fitsTable(in.shown, options.Lmin));
}

/// The first note is the command, and ends with the file.
Credits withFlagsOf(const Page& page, Credits credits) {
    std::string& command = credits.notes.front();
    command.insert(command.rfind("--export FILE"), page.flags());
    return credits;
}

Drawing drawingOf(const Figure& figure, const Page& page) {
    return [&](QPainter& painter, QSizeF size) {
        // Always laid out with type of one size in pixels, which Qt rounds; the page is then
        // scaled.
        constexpr int kFontPixels = 14;
        constexpr double kPointsPerInch = 72;
        FigureChart chart;
        chart.setPage(page.inches * kPointsPerInch / page.fontPoints() * kFontPixels, kFontPixels);
        Figure drawn = figure;
        drawn.title = page.titled ? figure.title : QString();
        chart.setFigure(std::move(drawn));
        chart.render(&painter, QRectF(QPointF(), size), {}, Qt::IgnoreAspectRatio);
    };
}

FileContent renderAs(const Figure& figure, std::string_view format, const Page& page,
                     const Credits& credits) {
    if (format == "csv") {
        return QByteArray::fromStdString(toCsv(figure.data, credits.lines()));
    }
    if (format == "png") {
        validateResolution(page);
        return toImage(drawingOf(figure, page), page.inches, page.dpi, credits);
    }
    return (format == "pdf" ? toPdf : toSvg)(drawingOf(figure, page), page.inches, credits);
}

FileContent renderAs(const PicturePtr& picture, std::string_view format, const Page& page,
                     const Credits& credits) {
    if (format == "csv") {
        return latticeCsv(*picture->lattice, credits);
    }
    if (format == "png") {
        QImage image = latticeImage(*picture, page.latticePixels(picture->lattice->L));
        addCredits(image, credits);
        return image;
    }
    const double side = std::min(page.inches.width(), page.inches.height());
    return (format == "pdf" ? toPdf : toSvg)(latticeDrawing(picture), {side, side}, credits);
}

FileContent renderAs(const ExportTable& table, std::string_view format, const Page& /*page*/,
                     const Credits& credits) {
    return QByteArray::fromStdString(format == "csv" ? toCsv(table.forPrograms, credits.lines())
                                                     : toLatex(table.forReading, credits.lines()));
}

} // namespace

std::string_view ExportKind::formatOf(const QString& path) const {
    const auto found =
        std::find(formats.begin(), formats.end(), QFileInfo(path).suffix().toLower().toStdString());
    if (found == formats.end()) {
        throw InputError("export", fmt::format("the name '{}' must end in one of {}",
                                               path.toStdString(), fmt::join(formats, ", ")));
    }
    return *found;
}

std::span<const ExportKind> exportKinds() {
    static const std::vector<ExportKind> kinds = [] {
        std::vector<ExportKind> all;
        for (const FigureKind& kind : figureKinds()) {
            all.push_back({kind.name,
                           kind.title,
                           kind.needs,
                           {"pdf", "svg", "png", "csv"},
                           [&kind](const FigureInputs& in) {
                               const Figure figure = kind.make(in);
                               return Exportable{{figure.title, figure.notes}, figure};
                           }});
        }
        all.push_back({kLatticeExport,
                       "Lattice",
                       Needs::Lattice,
                       {"png", "svg", "pdf", "csv"},
                       latticeExport});
        all.push_back({kResultsExport,
                       "Table of results",
                       Needs::Study,
                       {"tex", "csv"},
                       [](const FigureInputs& in) {
                           return tableExport(in.shown,
                                              unitsFlag(in.options.units) + "--figure results",
                                              resultsTable(in.shown, in.options.units));
                       }});
        all.push_back({"fits", "Table of fits", Needs::Study, {"tex", "csv"}, fitsExport});
        return all;
    }();
    return kinds;
}

FileContent render(const Exportable& exportable, std::string_view format, const Page& page) {
    return std::visit(
        [&](const auto& content) {
            return renderAs(content, format, page, withFlagsOf(page, exportable.credits));
        },
        exportable.content);
}

std::function<FileContent()> beginRendering(const std::shared_ptr<const Exportable>& exportable,
                                            std::string_view format, const Page& page) {
    const auto* figure = std::get_if<Figure>(&exportable->content);
    if (figure == nullptr || format == "csv") {
        return [=] { return render(*exportable, format, page); };
    }
    constexpr double kMostPixelsAtOnce = 8e6;
    const QSizeF pixels = page.inches * page.dpi;
    if (format != "png" || pixels.width() * pixels.height() <= kMostPixelsAtOnce) {
        return [content = render(*exportable, format, page)] { return content; };
    }
    validateResolution(page);
    const auto strokes = std::make_shared<QPicture>();
    QPainter recorder(strokes.get());
    recorder.setRenderHints(QPainter::Antialiasing | QPainter::TextAntialiasing);
    drawingOf(*figure, page)(recorder, pixels);
    return [=] {
        return toImage([&](QPainter& painter, QSizeF /*size*/) { strokes->play(&painter); },
                       page.inches, page.dpi, withFlagsOf(page, exportable->credits));
    };
}

std::vector<std::string_view> usefulFormats(const ExportKind& kind, const Exportable& exportable) {
    const auto* picture = std::get_if<PicturePtr>(&exportable.content);
    return picture != nullptr && (*picture)->lattice->L > kLargestVectorLattice
               ? std::vector<std::string_view>{"png", "csv"}
               : kind.formats;
}

} // namespace clusterflip
