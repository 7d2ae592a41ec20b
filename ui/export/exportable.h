#pragma once

#include "chart/figure_layout.h"
#include "export/drawing_file.h"
#include "export/page.h"
#include "figure/figure_kinds.h"
#include "report/export_tables.h"

namespace clusterflip {

/// Something to export, with all fitting done.
struct Exportable {
    Credits credits;
    std::variant<Figure, PicturePtr, ExportTable> content;
};

/// Each figure, the lattice, and the tables.
struct ExportKind {
    std::string_view name; ///< As after --figure.
    std::string_view title;
    Needs needs;
    /// File endings, without the dot.
    std::vector<std::string_view> formats;
    /// May fit, so it is not for the UI thread.
    std::function<Exportable(const FigureInputs& inputs)> make;

    /// By the ending of the name, in any letter case. Throws InputError unless it is one of
    /// `formats`.
    [[nodiscard]] std::string_view formatOf(const QString& path) const;
};

inline constexpr std::string_view kLatticeExport = "lattice";
inline constexpr std::string_view kResultsExport = "results";

/// The first is the default.
std::span<const ExportKind> exportKinds();

/// As it is exported.
FigureLayout layOut(Figure figure, const Page& page);

/// Any thread may call these. This one touches no disk, and throws InputError for a lattice that is
/// too large for the format or the page.
FileContent render(const Exportable& exportable, std::string_view format, const Page& page);

/// In the format of the name's ending.
void saveExport(const ExportKind& kind, const FigureInputs& inputs, const Page& page,
                const QString& path);
/// All that can be made, in every format that suits it, into a folder that is made if need be.
/// Returns the number of files.
int saveEveryExport(const FigureInputs& inputs, const Page& page, const QString& folder);

} // namespace clusterflip
