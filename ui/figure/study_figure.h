#pragma once

#include "figure/figure_kinds.h"
#include "measure/tracked_series.h"
#include "plot/entry_names.h"
#include "settings/view_settings.h"

// What all figures of a study share.
namespace clusterflip {

namespace setting {
extern const Setting<RhoOf> kObservable; ///< The setting is defined with the collapse.
/// The setting is defined with the tables.
extern const Setting<std::vector<const Observable*>> kTableColumns;
} // namespace setting

/// A choice among the series that the current run measures. The energy stands in for any other.
Setting<RhoOf> seriesSetting(AnySetting declared);
/// " of M²", or nothing for the energy.
QString ofSeries(RhoOf series);

QString titleOf(const Model& model, const Algorithm& algorithm, Units units);

/// The model with its T, the algorithm and the size.
QString titleOf(const LatticeSnapshot& lattice);

/// A figure with only its title and the caveats of its runs.
Figure figureOf(const Run& run, Units units);
Figure figureOf(const Overlay& shown, Units units);

/// The cell for a plotted y: an estimate if it has an error, and otherwise an exact number.
inline Cell cellOf(const DataPoint& point) {
    return point.error > 0 ? Cell(Estimate{point.y, point.error}) : point.y;
}

/// A size has the same marker and colour whatever the other sizes are.
SeriesStyle styleOfSize(int L);

/// How data look, in every figure and table. The shape stands for the size, and so does the colour
/// while one run is shown. Several runs are told apart by the colour, the fill and the dashes, so
/// that a grey print shows the difference too.
class Styles {
public:
    explicit Styles(const Overlay& shown);

    /// The sizes of all runs, ascending.
    [[nodiscard]] const std::vector<int>& sizes() const { return sizes_; }
    [[nodiscard]] SeriesStyle of(const Identity& entry, int L) const;
    /// The colour for lines that belong to the entry as a whole.
    [[nodiscard]] QRgb colourOf(const Identity& entry) const;
    /// The style of the lines that belong to the entry as a whole. The legend of an overlay adds a
    /// marker.
    [[nodiscard]] SeriesStyle keyOf(const Identity& entry) const;

private:
    bool byEntry_;
    std::vector<int> sizes_;
};

struct KeyedCurve {
    const Identity* entry;
    int L;
    Status status;
};
/// Adds the key to an overlay: a colour and a fill for each entry, and a shape for each size. The
/// curves of an entry must follow each other.
void addKey(const Overlay& shown, std::span<const KeyedCurve> curves, Figure& figure);

const Observable* parseQuantity(std::string_view name, const std::string& flag);
Choices quantityChoices(std::span<const Observable* const> quantities, Units units = Units::Paper);
Choices sizeChoices(const std::vector<int>& sizes);

/// "L = 16", with the reason if the series is not to be trusted or has no τ_int.
QString sizeLabel(const SizeSnapshot& size, const SeriesAnalysis& series);

} // namespace clusterflip
