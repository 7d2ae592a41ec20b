#include "export/exportable.h"

#include "chart/plot_painter.h"
#include "export/lattice_file.h"
#include "export/matplotlib_script.h"
#include "figure/figure_edits.h"
#include "figure/study_figure.h"
#include "model/input_error.h"
#include "picture/illustrator.h"
#include "report/latex.h"
#include "style/rich_text.h"

#include <QDir>
#include <QFileInfo>
#include <QPainter>
#include <fmt/format.h>
#include <fmt/ranges.h>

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

Exportable tableExport(const Overlay& shown, std::string_view name, const std::string& flags,
                       ExportTable table) {
    const Figure frame = figureOf(shown, name, flags);
    return {{frame.title, frame.notes}, std::move(table)};
}

Exportable fitsExport(const FigureInputs& in) {
    const ScalingOptions& options = in.options.scaling;
    return tableExport(in.shown, "fits", options.LminFlag(), fitsTable(in.shown, options.Lmin));
}

FileContent renderAs(const Figure& figure, std::string_view format, const Page& page,
                     const Credits& credits) {
    if (format == "csv") {
        return QByteArray::fromStdString(toCsv(figure.data, credits.lines()));
    }
    const FigureLayout layout = layOut(figure, page);
    if (format == "py") {
        return toMatplotlib(layout, page, credits);
    }
    const Drawing drawing = [&](QPainter& painter, QSizeF size) {
        painter.fillRect(QRectF(QPointF(), size), colour::kPaper);
        painter.scale(size.width() / layout.page.width(), size.height() / layout.page.height());
        paintFigure(painter, layout);
    };
    if (format == "png") {
        validateResolution(page);
        return toImage(drawing, page.inches, page.dpi, credits);
    }
    return (format == "pdf" ? toPdf : toSvg)(drawing, page.inches, credits);
}

FileContent renderAs(const PicturePtr& picture, std::string_view format, const Page& page,
                     const Credits& credits) {
    if (format == "csv") {
        return latticeCsv(*picture->lattice, credits);
    }
    if (format == "png") {
        QImage image =
            latticeImage(*picture, page.latticePixels(picture->lattice->L), page.hasKey());
        addCredits(image, credits);
        return image;
    }
    const double tallness = page.hasKey() ? 1 + kKeyShare : 1;
    const double side = std::min(page.inches.width(), page.inches.height() / tallness);
    return (format == "pdf" ? toPdf : toSvg)(latticeDrawing(picture), {side, side * tallness},
                                             credits);
}

FileContent renderAs(const ExportTable& table, std::string_view format, const Page& /*page*/,
                     const Credits& credits) {
    return QByteArray::fromStdString(
        format == "csv" ? toCsv(table.forPrograms, credits.lines())
                        : toLatex(table.forReading, credits.lines(), table.footnotes));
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
                           {"pdf", "svg", "png", "csv", "py"},
                           [&kind](const FigureInputs& in) {
                               const Figure figure =
                                   edited(kind.make(in), editsOf(in.options.edits, kind.name));
                               return Exportable{{plainText(figure.title), figure.notes}, figure};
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
                           return tableExport(in.shown, kResultsExport, unitsFlag(in.options.units),
                                              resultsTable(in.shown, in.options.units));
                       }});
        all.push_back({"fits", "Table of fits", Needs::Study, {"tex", "csv"}, fitsExport});
        return all;
    }();
    return kinds;
}

FigureLayout layOut(Figure figure, const Page& page) {
    // Always with type of one size in pixels, which Qt rounds; the page is then scaled.
    constexpr int kFontPixels = 25;
    constexpr double kPointsPerInch = 72;
    figure.title = page.titled ? figure.title : QString();
    std::erase_if(figure.series, [](const Series& series) { return series.hidden; });
    return {std::move(figure), page.inches * kPointsPerInch / page.fontPoints() * kFontPixels,
            kFontPixels};
}

FileContent render(const Exportable& exportable, std::string_view format, const Page& page) {
    validate(page);
    Credits credits = exportable.credits;
    addToCommand(credits.notes, page.flags(std::holds_alternative<PicturePtr>(exportable.content)));
    return std::visit([&](const auto& content) { return renderAs(content, format, page, credits); },
                      exportable.content);
}

void saveExport(const ExportKind& kind, const FigureInputs& inputs, const Page& page,
                const QString& path) {
    const std::string_view format = kind.formatOf(path);
    saveFile(path, render(kind.make(inputs), format, page));
}

int saveEveryExport(const FigureInputs& inputs, const Page& page, const QString& folder) {
    QDir().mkpath(folder); // If it fails, the first file says why.
    int files = 0;
    for (const ExportKind& kind : exportKinds()) {
        if (!inputs.has(kind.needs)) {
            continue;
        }
        const Exportable exportable = kind.make(inputs);
        const bool isTooLargeForShapes =
            kind.name == kLatticeExport && inputs.lattice->lattice->L > kLargestVectorLattice;
        for (const std::string_view format : kind.formats) {
            if (!isTooLargeForShapes || format == "png" || format == "csv") {
                saveFile(QDir(folder).filePath(toQt(kind.name) + '.' + toQt(format)),
                         render(exportable, format, page));
                ++files;
            }
        }
    }
    return files;
}

} // namespace clusterflip
