#include "figure/traced.h"
#include "plot/ticks.h"
#include "settings/view_settings.h"

namespace clusterflip {
namespace {

/// The sweeps are counted from `origin`.
Series traceSeries(const TraceStretch& stretch, std::int64_t origin, Affine inUnits,
                   const char* item, Table& data) {
    Series series;
    for (std::int64_t sweep = stretch.first; const float value : stretch.values) {
        series.points.push_back({static_cast<double>(sweep - origin), inUnits(value)});
        data.rows.push_back({item, sweep, series.points.back().y});
        sweep += stretch.stride;
    }
    return series;
}

/// Adds the trace of a size's first chain, and of any chain from the opposite start.
void addTraces(const FigureInputs& in, const Run& run, const SizeSnapshot& size, Figure& figure) {
    const Traced traced = in[setting::kTraceOf];
    const RecentTraces& recent = *size.recent;
    const int L = size.result->L;
    const bool isOverlay = in.shown.runs.size() > 1;
    Affine inUnits;
    if (traced == Traced::Energy) {
        inUnits = energyIn(in, run, in.shown.runs);
        inUnits.factor /= volumeOf(run.parameters.recipe.model, L);
    }
    const std::int64_t origin = recent.chain[traced].first;
    const QStringList owner = isOverlay ? QStringList(nameOf(run)) : QStringList();
    Table numbers{figure.data.columns};
    if (!recent.oppositeStart[traced].values.empty()) {
        const bool isFirst = std::ranges::none_of(figure.series, [](const Series& each) {
            return each.names.contains("opposite_start");
        });
        Series& opposite = figure.series.emplace_back(
            traceSeries(recent.oppositeStart[traced], origin, inUnits, "opposite_start", numbers));
        opposite.label = isFirst ? "opposite start" : "";
        opposite.names = QStringList("opposite_start") + owner;
        opposite.style = {.line = Line::Faint};
    }
    Series& chain = figure.series.emplace_back(
        traceSeries(recent.chain[traced], origin, inUnits, "chain", numbers));
    chain.label =
        (isOverlay ? labelOf(run) + ", " : "") + sizeLabel(size, size.result->energySeries);
    chain.names = owner + QStringList(nameOfSize(L));
    chain.style = {.colour = Styles(in.shown).of(run, L).colour, .line = Line::Faint};
    figure.data.append(numbers, run.name);
    figure.x.max = std::max(figure.x.max, chain.points.back().x);
    figure.x.label = origin == 0 ? figure.x.label : "latest sweeps";
}

void shadeBurnIn(const RecentTraces& recent, Traced traced, Figure& figure) {
    const std::int64_t origin = recent.chain[traced].first;
    if (const auto end = static_cast<double>(recent.burnInEnd.value_or(origin) - origin); end > 0) {
        figure.areas.push_back(
            {{{0, figure.y.min}, {end, figure.y.min}, {end, figure.y.max}, {0, figure.y.max}},
             colour::kRule});
        figure.annotations.push_back({"burn-in", 0, figure.y.min, Anchor::AboveRight});
    }
}

FigurePage tracePage(const FigureInputs& in) {
    const Traced traced = in[setting::kTraceOf];
    const int L = in[setting::kTraceL].value();
    Figure figure = figureOf(in.shown, in[setting::kUnits]);
    figure.x.label = "sweeps";
    figure.y = traced == Traced::Energy ? FigureAxis{kEnergyLabel} : orderAxis(in.shown.runs);
    figure.data.columns = {"item", "sweep", nameOf(traced)};
    figure.data.namesOwners = in.shown.runs.size() > 1;
    ValueRange energies;
    bool lacksOrder = false;
    for (const Run& run : in.shown.runs) {
        const SizeSnapshot& size = run.sizeOrSmallest(L);
        if (!size.recent || size.recent->chain.energy.values.empty()) {
            continue;
        }
        if (size.recent->chain[traced].values.empty()) {
            lacksOrder = true;
            figure.series.push_back({labelOf(run) + " (not measured)", {}, {}, {nameOf(run)}});
            continue;
        }
        addTraces(in, run, size, figure);
        // The histogram's range hardly moves, which keeps the frame still.
        const Affine inUnits = energyIn(in, run, in.shown.runs);
        for (const HistogramBin& bin : size.result->histogram) {
            energies.include(inUnits(bin.centre));
        }
    }
    if (figure.data.rows.empty()) {
        figure.series.clear();
        figure.placeholder = lacksOrder ? kOrderNotStored : "The chain has not begun.";
        return {figure};
    }
    if (traced == Traced::Energy) {
        for (const Series& series : figure.series) {
            for (const DataPoint& point : series.points) {
                energies.include(point.y);
            }
        }
        figure.y = axisAround(kEnergyLabel, energies.low,
                              energies.high + (energies.high - energies.low) / 5);
    }
    if (in.shown.runs.size() == 1) {
        shadeBurnIn(*in.shown.study().sizeOrSmallest(L).recent, traced, figure);
    }
    FigurePage page{figure};
    if (traced == Traced::Magnetisation && figure.y.min < -1 && !in.recipe().algorithm->isLocal) {
        page.hints = {
            "A cluster update can reverse the sign of m in one sweep. Metropolis cannot."};
    }
    return page;
}

} // namespace

FigureKind traceKind() {
    return {.name = "trace",
            .title = "Trace of a chain",
            .topic = "in equilibrium",
            .tip = "The energy per site or the magnetisation of one measuring chain, sweep by "
                   "sweep. In the units of the paper, Salas (2000), the energy counts the pairs of "
                   "neighbours that agree, so it is high when the spins are ordered.",
            .hint = "One chain, sweep by sweep. A slow algorithm wanders slowly.",
            .settings = {&setting::kUnits, &setting::kTraceOf, &setting::kTraceL},
            .make = tracePage,
            .restMilliseconds = 800};
}

} // namespace clusterflip
