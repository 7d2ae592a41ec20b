#include "export/lattice_file.h"

#include "chart/key_painter.h"
#include "chart/lettering.h"
#include "model/input_error.h"
#include "picture/excerpt.h"
#include "picture/rasterise.h"
#include "report/table.h"
#include "style/palette.h"
#include "style/rich_text.h"

#include <QPainter>
#include <fmt/format.h>

namespace clusterflip {
namespace {

/// A vector file with more cells across would be large and no better than a PNG.
constexpr int kMostCellsAsShapes = 128;
constexpr int kMostCellsAsRows = 4096;

/// Where the tiles stand, in units of the side of one.
struct Arrangement {
    Arrangement(std::size_t tiles, const Sheet& sheet)
        : columns(columnsOfTiles(tiles)), rows(static_cast<int>(tiles) / columns),
          above(tiles > 1 && sheet.titled ? 0.1 : 0), below(sheet.keyed ? kKeyShare : 0) {}

    [[nodiscard]] QPointF cornerOf(int tile) const {
        const int row = tile / columns;
        return {(tile % columns) * (1 + kGap), above + row * (above + 1 + below + kGap)};
    }
    [[nodiscard]] QSizeF size() const {
        const QPointF last = cornerOf(rows * columns - 1);
        return {last.x() + 1, last.y() + 1 + below};
    }

    static constexpr double kGap = 0.04;
    int columns;
    int rows;
    double above; ///< The room for a label.
    double below; ///< The room for a key.
};

int tilePixels(const LatticeExtent& extent, const Sheet& sheet) {
    const int L = extent.L;
    if (sheet.pixels) {
        return static_cast<int>(*sheet.pixels / Arrangement(extent.tiles, sheet).size().width());
    }
    if (sheet.pixelsPerSite > 0) {
        return std::max(1, qRound(L / sheet.viewport.zoom() * sheet.pixelsPerSite));
    }
    constexpr int kUsual = 1024;
    const int most = extent.tiles > 1 ? kUsual : 4096;
    return sheet.viewport.zoom() != 1 ? kUsual : std::min(most, L * std::max(1, kUsual / L));
}

/// Paints the label above a tile at the origin and the key below it, as far as they have room.
void paintWords(QPainter& painter, const LatticePicture& picture, const Viewport& viewport,
                const Arrangement& places, double side) {
    // Qt rounds the size of type, so it has one size, and the page is scaled.
    constexpr double kSide = 600;
    const int fontPixels = places.columns > 1 ? 32 : 25;
    painter.save();
    painter.scale(side / kSide, side / kSide);
    if (places.above > 0) {
        const Lettering label = Lettering::within(kSide, picture.label, figureFont(38));
        label.draw(painter,
                   {(kSide - label.size().width()) / 2,
                    -(places.above * kSide + label.size().height()) / 2},
                   colour::kInk);
    }
    if (places.below > 0) {
        ColourKey key = keyOf(picture);
        if (isUnsettled(*picture.lattice)) {
            key[1].push_back({"(not in equilibrium)"});
        }
        paintKey(painter, key, ScaleBar(viewport, picture.lattice->L), kSide,
                 {0, kSide, kSide, places.below * kSide}, fontPixels, colour::kInk);
    }
    painter.restore();
}

int cellsInView(int side, const Viewport& viewport) {
    return std::max(1, qRound(side / viewport.zoom()));
}

// The functions below paint the first L × L cells of the excerpt, in units of one cell.

void paintSites(QPainter& painter, const Excerpt& excerpt, int L) {
    for (int y = 0; y < L; ++y) {
        const auto colourAt = [&](int x) {
            return excerpt.texels[y * excerpt.side + x] | ~RGB_MASK;
        };
        for (int x = 0, end = 0; x < L; x = end) {
            while (end < L && colourAt(end) == colourAt(x)) {
                ++end;
            }
            // Each rectangle reaches under the next, or a viewer would show hairlines between them.
            painter.fillRect(QRectF(x, y, end - x + 0.2, 1.2) & QRectF(0, 0, L, L),
                             QColor(colourAt(x)));
        }
    }
}

void paintLines(QPainter& painter, const Excerpt& excerpt, int L) {
    const bool showsBonds = excerpt.projection.bondOpacity > 0;
    QList<QLineF> outlines;
    std::array<QList<QLineF>, 2> bonds; // Bonds on light sites and on dark sites are kept apart.
    for (int site = 0; site < L * L; ++site) {
        const QRgb texel = excerpt.texels[site / L * excerpt.side + site % L];
        const QPointF centre = QPoint(site % L, site / L) + QPointF(0.5, 0.5);
        for (const auto& [which, towards] : {std::pair(side::Left, QPointF(-0.5, 0)),
                                             {side::Up, {0, -0.5}},
                                             {side::Right, {0.5, 0}},
                                             {side::Down, {0, 0.5}}}) {
            if ((qAlpha(texel) & side::outline(which)) != 0 && which <= side::Up) {
                outlines << QLineF(centre + towards - towards.transposed(),
                                   centre + towards + towards.transposed());
            }
            if ((qAlpha(texel) & side::bond(which)) != 0) {
                bonds[qGreen(texel) < 128 ? 1 : 0] << QLineF(centre, centre + towards);
            }
        }
    }
    painter.setPen(QPen(QColor(showsBonds ? colour::kFaintInk : colour::kInk),
                        std::min(showsBonds ? 0.04 : 0.1, L / 300.0), Qt::SolidLine, Qt::FlatCap));
    painter.drawLines(outlines);
    for (const int onDark : {0, 1}) {
        painter.setPen(QPen(QColor(onDark == 1 ? colour::kPaper : colour::kInk), 0.11,
                            Qt::SolidLine, Qt::RoundCap));
        painter.drawLines(bonds[onDark]);
    }
}

void addCsvRows(const LatticePicture& picture, const std::string& ending, std::string& text) {
    const LatticeSnapshot& lattice = *picture.lattice;
    const ShownSpins spins(lattice.recipe.model);
    const int B = picture.style.block;
    std::vector<std::uint8_t> states(static_cast<std::size_t>(picture.side) * picture.side);
    unpackPlanes(spins.inBlocks(lattice.spins, lattice.first, lattice.L, B), 0, states);
    const std::vector<std::uint32_t> labels =
        B == 1 ? lattice.labels() : std::vector<std::uint32_t>();
    for (int cell = 0; const int state : states) {
        fmt::format_to(std::back_inserter(text), "{},{},{},", cell % picture.side,
                       cell / picture.side, spins.cellsOf(state));
        text.append(labels.empty() ? "" : fmt::to_string(labels[cell])).append(ending);
        ++cell;
    }
}

} // namespace

LatticeExtent extentOf(const Pictures& pictures) {
    return {pictures.size(), pictures.front()->lattice->L, pictures.front()->side};
}

LatticeExtent extentOf(const LatticePlan& plan) {
    return {plan.tiles.size(), plan.L, plan.L / plan.tiles.front().style.block};
}

void requireRoomFor(const LatticeExtent& extent, std::string_view format, const Sheet& sheet) {
    if (format == "png") {
        const double width = Arrangement(extent.tiles, sheet).size().width();
        if (tilePixels(extent, sheet) * width > kLargestImageSide) {
            throw InputError("scale",
                             fmt::format("this lattice can have at most {} pixels per site",
                                         std::floor(kLargestImageSide * sheet.viewport.zoom() /
                                                    width / extent.L)));
        }
    } else if (format == "csv") {
        if (extent.side > kMostCellsAsRows) {
            throw InputError(
                "export", fmt::format("a CSV can hold a lattice of up to {} sites or blocks along "
                                      "each side; choose a smaller lattice, or larger blocks",
                                      kMostCellsAsRows));
        }
    } else if (cellsInView(extent.side, sheet.viewport) > kMostCellsAsShapes) {
        throw InputError(
            "export",
            fmt::format(
                "a view of over {} sites or blocks along each side can only be saved as a PNG",
                kMostCellsAsShapes));
    }
}

QSize latticeImageSize(const Pictures& pictures, const Sheet& sheet) {
    const QSize size =
        (Arrangement(pictures.size(), sheet).size() * tilePixels(extentOf(pictures), sheet))
            .toSize();
    return {sheet.pixels.value_or(size.width()), size.height()};
}

QImage latticeImage(const Pictures& pictures, const Sheet& sheet) {
    const Arrangement places(pictures.size(), sheet);
    const int pixels = tilePixels(extentOf(pictures), sheet);
    QImage image(latticeImageSize(pictures, sheet), QImage::Format_RGB32);
    if (image.isNull()) {
        throw std::bad_alloc();
    }
    image.fill(colour::kPaper);
    QPainter painter(&image);
    for (int tile = 0; const PicturePtr& picture : pictures) {
        painter.resetTransform();
        painter.translate((places.cornerOf(tile++) * pixels).toPoint());
        painter.drawImage(QPoint(), rasterise(*picture,
                                              Projection(*picture, sheet.viewport, pixels,
                                                         std::max(1.0, pixels / 1024.0)),
                                              pixels));
        paintWords(painter, *picture, sheet.viewport, places, pixels);
    }
    return image;
}

QByteArray latticeShapes(const Pictures& pictures, std::string_view format, const Sheet& sheet,
                         const Credits& credits) {
    const Arrangement places(pictures.size(), sheet);
    const Drawing drawing = [&](QPainter& painter, QSizeF size) {
        painter.fillRect(QRectF(QPointF(), size), colour::kPaper);
        const double side = size.width() / places.size().width();
        for (int tile = 0; const PicturePtr& picture : pictures) {
            const int cells = cellsInView(picture->side, sheet.viewport);
            const Viewport snapped(1.0 * picture->side / cells, sheet.viewport.corner());
            // Any number of pixels will do if it makes the cells large enough to have their lines.
            const int pixels = 16 * cells;
            const Excerpt excerpt(*picture, Projection(*picture, snapped, pixels, 1), pixels);
            painter.save();
            painter.translate(places.cornerOf(tile++) * side);
            paintWords(painter, *picture, snapped, places, side);
            painter.scale(side / cells, side / cells);
            paintSites(painter, excerpt, cells);
            paintLines(painter, excerpt, cells);
            painter.restore();
        }
    };
    return (format == "pdf" ? toPdf : toSvg)(
        drawing, places.size().scaled(sheet.inches, Qt::KeepAspectRatio), credits);
}

QByteArray latticeCsv(const Pictures& pictures, const Credits& credits) {
    const std::vector<std::string> columns = pictures.front()->spins().columns();
    Table heading{.columns = {"x", "y"}};
    heading.columns.insert(heading.columns.end(), columns.begin(), columns.end());
    heading.columns.emplace_back("cluster");
    if (pictures.size() > 1) {
        heading.columns.emplace_back("entry");
    }
    std::string text = toCsv(heading, credits.lines());
    for (const PicturePtr& picture : pictures) {
        if (picture->spins().columns() != columns) {
            throw InputError("export", "Potts and Ashkin–Teller lattices need different columns, "
                                       "so they cannot share a CSV");
        }
        addCsvRows(
            *picture,
            (pictures.size() > 1 ? ',' + csvText(plainText(picture->label).toStdString()) : "") +
                '\n',
            text);
    }
    return QByteArray::fromStdString(text);
}

} // namespace clusterflip
