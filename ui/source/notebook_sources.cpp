#include "source/notebook_sources.h"

#include "analysis/relaxation.h"
#include "curves/static_collapse.h"
#include "platform/machine.h"
#include "source/last_result.h"

#include <algorithm>

namespace clusterflip {
namespace {

std::optional<Absence> absenceOfSecond(const FigureInputs& inputs) {
    if (inputs.shown.second) {
        return std::nullopt;
    }
    const bool fits = 2 * bytesNeeded(inputs.shown.study().parameters) <=
                      static_cast<double>(machine::memoryLimit());
    const char* tooLarge = "Two runs of these sizes do not fit in memory.";
    return Absence{.placeholder = fits ? "Choose an algorithm to compare with." : tooLarge,
                   .refusal = fits ? "It needs a second algorithm (--against)." : tooLarge};
}

std::optional<Absence> absenceOfLines(const FigureInputs& inputs) {
    if (inputs.hasLines()) {
        return std::nullopt;
    }
    return Absence{
        .placeholder = "The energy, the magnetisation and more will be plotted here, "
                       "for a range of couplings across the transition.",
        .hints = {"Where is the transition, and what are its exponents?",
                  "The button Measure uses the present model, algorithm and sizes."},
        .refusal =
            "It needs a scan along a line, which the Curves tab or clusterflip-cli scan measures."};
}

std::shared_ptr<const std::vector<LineAnalysis>> analysesOf(const std::vector<ShownLine>& lines) {
    std::vector<std::pair<ScanPlan, decltype(ShownLine::points)>> measured;
    for (const ShownLine& line : lines) {
        measured.emplace_back(line.scan(), line.points);
    }
    static LastResult<decltype(measured), std::vector<LineAnalysis>> last;
    return last.of(measured, [&] {
        std::vector<LineAnalysis> analyses;
        std::transform(lines.begin(), lines.end(), std::back_inserter(analyses), analyseLine);
        return analyses;
    });
}

} // namespace

DataSource runsSource() {
    return {.entries = {.runs = Entries::AllRuns}};
}

DataSource runsAndImportsSource() {
    return {.entries = {.runs = Entries::AllRuns, .imports = true}};
}

DataSource currentRunSource() {
    return {.entries = {.runs = Entries::CurrentRun}};
}

DataSource comparisonSource() {
    return {.entries = {.runs = Entries::CurrentRun, .second = true}, .absence = absenceOfSecond};
}

DataSource relaxationSource(const Setting<std::optional<int>>& size,
                            const Setting<std::optional<int>>& sweeps) {
    DataSource source = currentRunSource();
    source.prepare = [&size, &sweeps](const FigureInputs& inputs) {
        const RelaxationPlan plan{inputs.recipe(), inputs[size].value(), inputs[sweeps]};
        static LastResult<RelaxationPlan, Relaxation> last;
        return last.of(plan, [&] { return relax(plan); });
    };
    return source;
}

DataSource linesSource() {
    return {.entries = {.lines = true},
            .usualLine = UsualLine::AcrossTheTransition,
            .absence = absenceOfLines,
            .prepare = [](const FigureInputs& inputs) { return analysesOf(inputs.shown.lines); }};
}

DataSource selfDualLinesSource() {
    DataSource source = linesSource();
    source.usualLine = UsualLine::SelfDual;
    source.absence = [](const FigureInputs& inputs) {
        std::optional<Absence> absence = absenceOfLines(inputs);
        if (absence) {
            absence->placeholder = "The exponents will be plotted here, along the self-dual curve "
                                   "of the Ashkin–Teller model.";
            absence->hints.front() = "How do the exponents change along the curve?";
        }
        return absence;
    };
    source.shortfall = [](const FigureInputs& inputs) {
        return inputs.hasLines() && inputs.shown.lines.back().scan().path != Path::SelfDual
                   ? "It needs a scan along the self-dual curve of the Ashkin–Teller model."
                   : "";
    };
    return source;
}

} // namespace clusterflip
