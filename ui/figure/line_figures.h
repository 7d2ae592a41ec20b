#pragma once

#include "curves/static_collapse.h"
#include "figure/figure.h"
#include "measure/units.h"
#include "notebook/overlay.h"

namespace clusterflip {

/// How much of what is known exactly is shown. Each includes those before it.
enum class Exact { None, Values, Infinite, Finite };
inline constexpr std::array<NamedValue<Exact>, 4> kExact{{{"none", Exact::None},
                                                          {"values", Exact::Values},
                                                          {"infinite", Exact::Infinite},
                                                          {"finite", Exact::Finite}}};

struct LineOptions {
    const Observable* quantity = &observableNamed("specific_heat");
    Exact exact = Exact::Infinite;
    /// For the static collapse. Without one it has the best fit.
    std::optional<CollapseGuess> guess;
};

/// The lines that are shown, analysed. The last leads: others are drawn with it if they vary the
/// same.
struct Lines {
    explicit Lines(Overlay overlay);

    [[nodiscard]] const ShownLine& leading() const { return shown.lines.back(); }
    /// Whether they are of these very lines, as far as they have come.
    [[nodiscard]] bool areOf(const Overlay& overlay) const;

    Overlay shown;
    std::vector<LineAnalysis> analyses;
};

// There must be a line.

/// A quantity along the line: its points, and their reweighted curves with error bands.
Figure curveFigure(const Lines& lines, const LineOptions& options, Units units);
Figure staticCollapseFigure(const Lines& lines, const LineOptions& options);
/// τ_int against ξ, on the disordered side.
Figure tauXiFigure(const Lines& lines);
/// Those of the self-dual curve, against K.
Figure exponentsFigure(const Lines& lines, const LineOptions& options);

struct MeasuredPoint {
    std::size_t index = 0; ///< In the plan.
    int L = 0;
    DataPoint drawn;
};
/// Those of one line in curveFigure.
std::vector<MeasuredPoint> measuredPoints(const Lines& lines, const ShownLine& line,
                                          const LineOptions& options, Units units);

/// The options' own if it can collapse, and else the magnetisation.
const Observable& collapsedQuantity(const LineOptions& options);
/// The options' own, the best fit, or failing that a plain one.
CollapseGuess guessFor(const Lines& lines, const LineOptions& options);
/// How good that collapse is.
std::string describeStaticCollapse(const Lines& lines, const LineOptions& options);

} // namespace clusterflip
