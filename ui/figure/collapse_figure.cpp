#include "figure/study_figure.h"
#include "plot/ticks.h"
#include "report/dynamics_output.h"
#include "report/estimate_text.h"
#include "report/scaling_output.h"
#include "style/rich_text.h"
#include "view/shared_settings.h"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <numbers>

namespace clusterflip {
namespace {

const Setting<bool> kUnscaled =
    onOff({.flag = "unscaled",
           .help = "Plot the autocorrelation ρ against the time t, not t/τ_int",
           .kept = Kept::AcrossStarts,
           .control = {Control::Pair, "Time", "Time",
                       "Larger lattices forget more slowly. In units of each one's own τ_int, the "
                       "curves fall together.",
                       always({{"true", "t"}, {"false", "t / τᵢₙₜ"}})}});

const Setting<bool> kLinear =
    onOff({.flag = "linear",
           .help = "Plot ρ on a linear axis",
           .kept = Kept::AcrossStarts,
           .control = {Control::Pair, "Scale of ρ", "ρ",
                       "On a logarithmic axis an exponential is straight.",
                       always({{"true", "linear"}, {"false", "log"}})}});

struct CollapseOptions {
    /// The lag axis shows t / τ_int^scaling: 0 is t, 1 is t/τ_int, and between them the curves
    /// slide together.
    double scaling = 1;
    bool logarithmic = true;
    RhoOf observable = kOfEnergy;
    Units units = Units::Paper;
};

bool hasSeveralCurveSets(const Overlay& shown) {
    return shown.runs.size() + shown.imports.size() > 1;
}

// The ranges are fixed, so that the frame stands still while the curves form.
constexpr double kTausShown = 5;
constexpr double kLowestOnLogAxis = 0.004;

/// A curve ends where exp(−t/τ_int) sinks below this many errors. Asking that of the measured ρ
/// would keep the tails that happen to lie high, and drop those that lie low.
constexpr double kSignificance = 3;
constexpr double kMostPoints = 50;
/// The most markers of all curves together. More would hide each other.
constexpr double kMostMarkers = 64;
constexpr double kFewestMarkersEach = 4;

std::vector<RhoPoint> pointsShown(const SeriesAnalysis& series) {
    const double tau = series.tauInt->value;
    const double spacing = std::ceil(kTausShown * tau / kMostPoints);
    std::vector<RhoPoint> shown;
    for (const RhoPoint& point : series.rho) {
        const double taus = static_cast<double>(point.lag) / tau;
        if (taus > kTausShown || std::exp(-taus) < kSignificance * point.rho.error) {
            break;
        }
        if (shown.empty() || static_cast<double>(point.lag - shown.back().lag) >= spacing) {
            shown.push_back(point);
        }
    }
    return shown;
}

/// A close-up shows all lags within its range, the noisy tail too.
std::vector<RhoPoint> pointsWithin(const SeriesAnalysis& series, double unit, Span range) {
    std::vector<RhoPoint> within;
    std::copy_if(series.rho.begin(), series.rho.end(), std::back_inserter(within),
                 [&](const RhoPoint& point) {
                     const double x = static_cast<double>(point.lag) / unit;
                     return x >= range.first && x <= range.last;
                 });
    return within;
}

/// exp(−x / decay), to the end of the axis.
Series exponential(double decay, Span range, QRgb colour) {
    constexpr int kSteps = 100;
    Series curve{.style = {.colour = colour, .line = Line::Dashed}};
    for (int i = 0; i <= kSteps; ++i) {
        const double x =
            std::lerp(std::max(0.0, range.first),
                      std::clamp(range.last, 0.0, 4 * kTausShown * decay), 1.0 * i / kSteps);
        curve.points.push_back({x, std::exp(-x / decay)});
    }
    return curve;
}

const SeriesAnalysis& seriesOf(const SizeSnapshot& size, const CollapseOptions& options) {
    return *size.result.*options.observable->analysis;
}

QString whyEmpty(const StudySnapshot& study, const CollapseOptions& options) {
    if (std::all_of(study.sizes.begin(), study.sizes.end(), [&](const SizeSnapshot& size) {
            return seriesOf(size, options).status == Status::Constant;
        })) {
        return QString("%1 is constant, so it has no autocorrelation.")
            .arg(options.observable == kOfEnergy ? "The energy" : toQt(options.observable->symbol));
    }
    return study.finished() ? "The run is too short for τ_int."
                            : "Curves appear once the burn-in is over.";
}

struct Curve {
    int L;
    const SeriesAnalysis* series;
    const Identity* entry;
    QString label;
    SeriesStyle style;
    std::string source;
};

std::vector<Curve> curvesOf(const Overlay& shown, const CollapseOptions& options) {
    const Styles styles(shown);
    std::vector<Curve> curves;
    for (const Run& run : shown.runs) {
        for (const SizeSnapshot& size : run.sizes) {
            const SeriesAnalysis& series = seriesOf(size, options);
            const int L = size.result->L;
            curves.push_back({L, &series, &run,
                              hasSeveralCurveSets(shown) ? QString() : sizeLabel(size, series),
                              styles.of(run, L), "simulated"});
        }
    }
    for (const ShownSeries& imported : shown.imports) {
        const ImportedSeries& series = *imported.series;
        curves.push_back({series.L,
                          &series.analysis,
                          &imported,
                          {},
                          styles.of(imported, series.L),
                          "imported from " + series.file});
    }
    return curves;
}

/// Curves that collapse would bury each other, so each keeps only markers that are `spacing` apart.
/// `phase`, from 0 to 1, shifts them away from the other curves' markers.
void thinOut(Series& series, double spacing, double phase) {
    std::vector<DataPoint> kept;
    for (double next = phase * spacing; const DataPoint& point : series.points) {
        if (point.x >= next) {
            kept.push_back(point);
            next += spacing * std::floor(1 + (point.x - next) / spacing);
        }
    }
    series.points = std::move(kept);
}

Figure emptyFrame(const Overlay& shown, const CollapseOptions& options,
                  const std::vector<Curve>& curves) {
    const bool isEnergy = options.observable == kOfEnergy;
    Figure figure = figureOf(shown, options.units);
    double longestTau = 1;
    for (const Curve& curve : curves) {
        const SeriesAnalysis& series = *curve.series;
        longestTau = std::max(longestTau, series.tauInt.value_or(Estimate{}).value);
        figure.notes.push_back(
            fmt::format("L = {}: τ_int = {}, {} sweeps, {}, {}", curve.L,
                        formatEstimate(series.tauInt), series.samples, statusName(series.status),
                        shown.runs.size() > 1 ? curve.entry->name : curve.source));
    }
    const double xMax = std::pow(kTausShown, options.scaling) *
                        std::pow(roundUp(kTausShown * longestTau), 1 - options.scaling);
    const QString label = isEnergy ? "ρ_EE(t)" : "ρ(t)" + ofSeries(options.observable);
    figure.x = {options.scaling < 0.5 ? "t (sweeps)" : "t/τ_int", -0.02 * xMax, 1.02 * xMax};
    figure.y = options.logarithmic ? FigureAxis{label, kLowestOnLogAxis, 1.2, true}
                                   : FigureAxis{label, -0.04, 1.04};
    figure.holdsStill = !shown.study().finished();
    figure.data.columns = {"L", "t", "t_over_tau_int", withErrors("rho"), "source"};
    return figure;
}

/// `range` is that of a close-up.
Figure collapseWithin(const Overlay& shown, const CollapseOptions& options,
                      std::optional<Span> range) {
    const std::vector<Curve> curves = curvesOf(shown, options);
    Figure figure = emptyFrame(shown, options, curves);
    if (!range) {
        figure.notes.push_back(fmt::format("Each curve ends at {} τ_int, or where exp(−t/τ_int) "
                                           "falls under {} times the error of ρ.",
                                           kTausShown, kSignificance));
    }
    const double markersEach = std::max(kFewestMarkersEach, (range ? 3 : 1) * kMostMarkers /
                                                                static_cast<double>(curves.size()));
    std::vector<Series> guides;
    for (double phase = 0; const Curve& curve : curves) {
        const SeriesAnalysis& series = *curve.series;
        Series& drawn =
            figure.series.emplace_back(Series{curve.label, curve.style, {}, {nameOfSize(curve.L)}});
        drawn.names +=
            hasSeveralCurveSets(shown) ? QStringList(nameOf(*curve.entry)) : QStringList();
        if (!series.tauInt) {
            continue;
        }
        const double tau = series.tauInt->value;
        const double unit = std::pow(tau, options.scaling);
        Table numbers{figure.data.columns};
        for (const RhoPoint& point :
             range ? pointsWithin(series, unit, *range) : pointsShown(series)) {
            const auto t = static_cast<double>(point.lag);
            drawn.points.push_back({t / unit, point.rho.value, point.rho.error});
            numbers.rows.push_back({curve.L, point.lag, t / tau, point.rho, curve.source});
        }
        figure.data.append(numbers, curve.entry->name);
        thinOut(drawn, (range ? range->last - range->first : kTausShown * tau / unit) / markersEach,
                phase);
        // Steps of the golden ratio spread evenly, however many there are.
        phase = std::fmod(phase + std::numbers::phi, 1);
        if (options.scaling < 1) {
            guides.push_back(
                exponential(tau / unit, range.value_or(figure.x.range()), curve.style.colour));
            guides.back().names = drawn.names + QStringList("exponential");
        }
    }
    figure.series.insert(figure.series.begin(), guides.begin(), guides.end());
    figure.data.namesOwners = hasSeveralCurveSets(shown);
    if (hasSeveralCurveSets(shown)) {
        std::vector<KeyedCurve> keyed;
        keyed.reserve(curves.size());
        for (const Curve& curve : curves) {
            keyed.push_back({curve.entry, curve.L, curve.series->status});
        }
        addKey(shown, keyed, figure);
    }

    // Each size has a line in its own colour when the axis is t, and this series is then only their
    // legend entry.
    Series& common =
        figure.series.emplace_back(exponential(1, range.value_or(figure.x.range()), colour::kInk));
    common.label = "exp(−t/τ_int)";
    common.names = {"exponential"};
    if (figure.data.rows.empty() && !range) {
        figure.placeholder = whyEmpty(shown.study(), options);
    }
    if (!figure.placeholder.isEmpty() || options.scaling < 1) {
        common.points.clear();
    }
    return figure;
}

Figure collapseFigure(const Overlay& shown, const CollapseOptions& options) {
    Figure figure = collapseWithin(shown, options, std::nullopt);
    figure.closeUp = [shown, options](Span x, Span /*y*/) {
        return collapseWithin(shown, options, x);
    };
    return figure;
}

/// Says how many sweeps the lattice takes to forget, and then z.
std::vector<std::string> answerOf(const Overlay& shown, const ViewState& view) {
    const DynamicExponent z =
        dynamicExponentOf(shown.study(), fitRuleOf(view, shown.current, shown.runs.size()));
    const std::string time =
        z.longestTime ? describeForgetting(z)
        : shown.study().finished()
            ? "No size has run long enough to say how fast the lattice forgets."
            : "How many sweeps does the lattice take to forget its state?";
    // Where there is no z, the first sentence says why.
    const std::string growth = describeGrowthOfTime(z);
    const std::size_t end = z.fit ? std::string::npos : growth.find(". ");
    return {(hasSeveralCurveSets(shown) ? "Current run: " : "") + time,
            end == std::string::npos ? growth : growth.substr(0, end + 1)};
}

FigurePage collapsePage(const FigureInputs& in) {
    const CollapseOptions options{in[kUnscaled] ? 0.0 : 1.0, !in[kLinear], in[setting::kObservable],
                                  in[setting::kUnits]};
    FigurePage page{collapseFigure(in.shown, options)};
    page.answer = answerOf(in.shown, in.view);
    page.arrival = [shown = in.shown, options](double share) {
        CollapseOptions between = options;
        between.scaling = std::lerp(1 - options.scaling, options.scaling, share);
        return collapseFigure(shown, between);
    };
    if (const Regime regime = regimeOf(in.shown.study()); regime == Regime::FirstOrder) {
        page.verdict = {"Near a first-order transition the sizes need not share a curve, so the "
                        "collapse is not tested."};
    } else if (regime == Regime::OnePlacement) {
        page.verdict = {
            "Each size has its own placement of the bonds, so the collapse is not tested."};
    } else if (options.observable == kOfEnergy) {
        const CollapseTest test = collapseOf(in.shown.study());
        const bool provisional = !in.shown.study().finished() && !test.fromSize.empty();
        page.verdict = {
            (hasSeveralCurveSets(in.shown)
                 ? (provisional ? "Current run, so far: " : "Current run: ")
             : provisional ? "So far: "
                           : "") +
            std::string(in[kUnscaled] && test.departure ? "Once t is divided by τ_int, " : "") +
            describeCollapse(test)};
        page.verdictDetail = describeCollapseTest(test);
    }
    return page;
}

} // namespace

const Setting<RhoOf> setting::kObservable =
    seriesSetting({.flag = "observable",
                   .help = "The quantity whose autocorrelation or τ_int is plotted",
                   .kept = Kept::AcrossStarts,
                   .control = {Control::List, "Observable", "of",
                               "The quantity whose autocorrelation is plotted."}});

FigureKind collapseKind() {
    return {.name = "collapse",
            .title = "Collapse",
            .tip = "ρ(t) is the correlation between two measurements t sweeps apart, and τ_int = ½ "
                   "+ Σ ρ(t).",
            .source = runsAndImportsSource(),
            .settings = {&kUnscaled, &kLinear, &setting::kObservable},
            .make = collapsePage};
}

} // namespace clusterflip
