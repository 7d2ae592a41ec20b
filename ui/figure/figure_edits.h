#pragma once

#include "figure/figure.h"
#include "notebook/notebook.h"

#include <set>

namespace clusterflip {

inline constexpr std::array<NamedValue<LegendPlace>, 7> kLegendPlaces{
    {{"auto", LegendPlace::Automatic},
     {"top-right", LegendPlace::TopRight},
     {"top-left", LegendPlace::TopLeft},
     {"bottom-left", LegendPlace::BottomLeft},
     {"bottom-right", LegendPlace::BottomRight},
     {"outside", LegendPlace::Outside},
     {"none", LegendPlace::None}}};

struct AxisEdits {
    std::optional<Span> range;
    std::optional<QString> label;
    std::optional<bool> logarithmic;
    /// What the axis showed when it was edited. While it shows something else, the edits rest.
    QString of;
};

/// What the user has changed of one figure. Texts are theirs, and not labels.
struct FigureEdits {
    std::optional<QString> title;
    AxisEdits x;
    AxisEdits y;
    std::optional<LegendPlace> legend;
    std::set<QString> hidden; ///< As from nameFor.
    bool grid = false;

    [[nodiscard]] bool isZoomed() const { return x.range || y.range; }
    /// Those that hold for the figure as it is now.
    [[nodiscard]] FigureEdits on(const Figure& figure) const;
    [[nodiscard]] View flags() const;
};

/// Throws InputError.
FigureEdits editsFrom(const View& flags);
/// Whether an axis could have it.
bool canBeRange(Span span);

// A view keeps the edits of each figure as FIGURE:FLAG.

/// Those of a view, with any flags that name no figure given to these.
View editsIn(const View& view, const std::vector<std::string_view>& figures);
FigureEdits editsOf(const View& view, std::string_view figure);

/// The command in its notes gains their flags.
Figure edited(Figure figure, const FigureEdits& edits);
/// Throws InputError if the figure cannot follow the ranges or scales.
void requirePossible(const FigureEdits& edits, const Figure& figure);

/// How --hide spells a series: "L = 16" is L=16.
QString nameFor(const QString& text);
/// What its entry in the legend hides.
QString nameOf(const Series& series);
/// All that --hide can name.
std::set<QString> namesIn(const Figure& figure);

/// Adds flags, each with a space after it, to the command that the notes begin with.
void addToCommand(std::vector<std::string>& notes, const std::string& flags);

} // namespace clusterflip
