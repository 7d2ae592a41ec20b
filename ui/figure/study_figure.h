#pragma once

#include "figure/figure.h"
#include "measure/units.h"
#include "notebook/overlay.h"

// What all figures of a study share.
namespace clusterflip {

/// A figure with only a title, and the notes that say how to make it again. `flags` are those of
/// its options, each with a space after it.
Figure figureOf(const StudySnapshot& study, std::string_view name, const std::string& flags);
Figure figureOf(const Overlay& shown, std::string_view name, const std::string& flags);

/// With a space after it, or empty.
inline std::string unitsFlag(Units units) {
    return units == Units::Paper ? "" : "--units textbook ";
}

/// A marker and colour for each size. The usual ones keep theirs whatever the other sizes are,
/// and so do the `first` few whatever follows.
std::vector<SeriesStyle> sizeStyles(const std::vector<int>& sizes, std::size_t first = 0);

/// How data look, in every figure and table. The shape stands for the size. So does the colour
/// while one run is shown; with several, it stands for the run.
class Styles {
public:
    explicit Styles(const Overlay& shown);

    /// Of all runs, ascending.
    [[nodiscard]] const std::vector<int>& sizes() const { return sizes_; }
    [[nodiscard]] SeriesStyle of(const Identity& entry, int L) const;
    /// For lines that belong to the entry as a whole.
    [[nodiscard]] QRgb colourOf(const Identity& entry) const;

private:
    bool byEntry_;
    std::vector<int> sizes_;
    std::vector<int> all_;
    std::vector<SeriesStyle> bySize_; ///< In the order of all_.
};

/// What --hide calls a size, and an entry.
QString nameOfSize(int L);
QString nameOf(const Identity& entry);

/// Its name for a legend.
QString labelOf(const Identity& entry);

/// "L = 16", with the reason if the series is not to be trusted or has no τ_int.
QString sizeLabel(const SizeSnapshot& size, const SeriesAnalysis& series);

} // namespace clusterflip
