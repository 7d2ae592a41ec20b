#include "gui/export_job.h"

#include "chart/lettering.h"
#include "export/export.h"
#include "export/film.h"
#include "figure/saved_view.h"
#include "gui/idle_flags.h"
#include "options/progress_line.h"
#include "plot/entry_names.h"
#include "plot/figure_edits.h"
#include "settings/lattice_settings.h"
#include "style/rich_text.h"

#include <fmt/format.h>

namespace clusterflip {
namespace {

void record(const QString& path, FigureInputs inputs, int frames) {
    const std::span kinds = figuresOf(inputs.view);
    const FigureKind& kind = kinds.front();
    if (kinds.size() > 1 || (kind.form != FigureKind::Picture && !kind.source.ownSweeps)) {
        throw InputError(
            "frames", "only a lattice can be recorded; add --figure lattice or --figure gradient");
    }
    requirePossible(kind, inputs, "png");
    Film film(path);
    ProgressLine line;
    int done = 0;
    const auto countFrame = [&] {
        inputs.view.reset(setting::kFrames); // A later frame's command makes that picture alone.
        line.show(fmt::format("{} of {} frames", ++done, frames));
    };
    if (const std::optional<std::int64_t> usual = kind.source.ownSweeps) {
        const std::int64_t first = inputs.view[setting::kShowSweeps].value_or(*usual);
        for (int frame = 0; frame < frames; ++frame) {
            inputs.view.set(setting::kShowSweeps, fmt::to_string(first + frame));
            film.add(kind, inputs);
            countFrame();
        }
    } else {
        runLattices(latticeUsesOf(inputs.view), inputs, frames, [&] {
            film.add(inputs);
            countFrame();
        });
    }
    film.finish(inputs.view[setting::kPace]);
}

/// Adds the scan and the second algorithm that the figure needs. A null `kind` stands for all.
void addEntries(Editor& editor, const FigureKind* kind, Setup setup,
                const NotebookOptions& options) {
    if (kind != nullptr && kind->source.usualLine != UsualLine::None && !editor.shownLine() &&
        !(setup.scan && setup.scan->isLine())) {
        if (!options.paths().empty()) {
            throw InputError("figure", "this figure needs a scan along a line, and the files show "
                                       "none; make one with clusterflip-cli scan");
        }
        setup.scan = options.study().usualLine(kind->source.usualLine == UsualLine::SelfDual);
    }
    if (setup.scan) {
        setup.scan->each.recipe.geometry |= editor.study().parameters().recipe.geometry;
        validate(*setup.scan, options.study().simulation().threads());
        editor.scan(*setup.scan);
    }
    if (const auto against = setup.view[setting::kAgainst];
        kind != nullptr ? kind->source.entries.second : against.has_value()) {
        editor.compare(
            against.value_or(&defaultSecondAlgorithm(editor.study().parameters().recipe)));
    }
    options.identify(editor);
}

Overlay shownBy(const Editor& editor) {
    const std::vector<EntrySnapshot> entries = snapshotOf(editor.notebook());
    for (const EntrySnapshot& entry : entries) {
        if (entry.failure()) {
            throw std::runtime_error(*entry.failure());
        }
    }
    return overlayOf(editor.notebook(), entries, editor.second(), false);
}

/// Throws an InputError for --hide unless each of the names is among those that are `known`.
void requireKnown(const std::set<QString>& names, const std::set<QString>& known) {
    for (const QString& name : names) {
        if (!known.contains(name)) {
            throw InputError(
                "hide",
                fmt::format("the figure has no series '{}'; it has {}", name.toStdString(),
                            QStringList(known.begin(), known.end()).join(", ").toStdString()));
        }
    }
}

/// What --hide calls each size that any figure could have.
std::set<QString> namesOfSizes(const FigureInputs& inputs) {
    std::set<QString> names;
    const auto add = [&](const std::vector<int>& sizes) {
        std::transform(sizes.begin(), sizes.end(), std::inserter(names, names.end()), nameOfSize);
    };
    for (const Run& run : inputs.shown.runs) {
        add(run.parameters.sizes);
    }
    for (const ShownLine& line : inputs.shown.lines) {
        add(line.scan().each.sizes);
    }
    if (inputs.lattice) {
        add({inputs.lattice->lattice->L});
    }
    return names;
}

/// Throws InputError for flags that the figure cannot follow, whatever is measured.
void requireFollowable(const FigureKind& kind, const FigureInputs& inputs, const View& flags) {
    for (const AnySetting* each : settingsRuledOut(kind, inputs)) {
        if (flags.contains(each->flag)) {
            throw InputError(each->flag,
                             fmt::format("with these data, '{}' is not available for the figure {}",
                                         inputs.view.text(*each), kind.name));
        }
    }
    if (const FigureEdits edits = editsOf(inputs.view.flags(), kind.name);
        kind.form == FigureKind::Plot && !edits.flags().empty()) {
        if (edits.isZoomed() || edits.x.logarithmic || edits.y.logarithmic || edits.y.label) {
            requirePossible(edits, pageOf(kind, withData(kind, inputs)).figure);
        }
        // The other names depend on what is measured.
        std::set<QString> hiddenSizes = editsFrom(flags).hidden;
        std::erase_if(hiddenSizes, [](const QString& name) { return !name.startsWith("L="); });
        requireKnown(hiddenSizes, namesOfSizes(inputs));
    }
}

void write(const QString& path, const FigureKind& kind, const FigureInputs& inputs,
           const View& flags) {
    const Export made(kind, inputs);
    if (kind.form == FigureKind::Plot) {
        requireKnown(editsFrom(flags).hidden, namesIn(made.page.figure));
    }
    saveFile(path, made.render(formatOf(kind, path)));
    std::for_each(made.page.warnings.begin(), made.page.warnings.end(), warn);
}

void writeAll(const QString& folder, const FigureInputs& inputs) {
    for (const auto& [name, reason] : saveEveryExport(inputs, folder).leftOut) {
        fmt::print(stderr, "The figure {} is left out. {}\n", name, reason);
    }
}

/// Measures the entries that are not in `saved`, and gives the inputs their results and files.
void measureInto(FigureInputs& inputs, const Editor& editor, const Notebook& saved,
                 const NotebookOptions& options) {
    Notebook lacking = editor.notebook();
    std::erase_if(lacking.entries,
                  [&](const Entry& entry) { return saved.find(entry.content).has_value(); });
    lacking.current = 0;
    if (!lacking.entries.empty()) {
        measure(lacking, options.study().simulation().threads(), false);
    }
    inputs.shown = shownBy(editor);
    if (!options.paths().empty()) {
        SavedFiles files{options.arguments(), inputs.shown, !lacking.entries.empty()};
        if (files.measuresMore && inputs.shown.scan &&
            !saved.find(editor.notebook().entries[editor.shownScan().value()].content)) {
            const ScanPlan& plan = inputs.shown.scan->scan();
            files.arguments += asArgument("scan-L", fmt::to_string(plan.each.sizes.front())) +
                               asArgument("scan-region", asText(plan.region()));
        }
        inputs.files = std::make_shared<SavedFiles>(std::move(files));
    }
}

} // namespace

void exportTo(const QString& path, const NotebookOptions& options, const View& flags,
              Command program) {
    const bool compares = flags.contains("against") || asksForComparison(ViewState(flags));
    const Notebook opened = options.notebook(compares ? defaultComparison() : defaultParameters());
    // A large lattice on show is swept and drawn by this thread, and the others help with its
    // bands.
    ThreadPool helpers(std::min(options.study().simulation().threads(), int{Bands::kMost}) - 1);
    helpers.lendIdleThreads();
    Editor editor(opened);
    // The editor adds a run of its own to a notebook that has none.
    const Notebook flat = unfolded(opened);
    const bool hasRun = std::any_of(flat.entries.begin(), flat.entries.end(),
                                    [](const Entry& entry) { return entry.study() != nullptr; });
    const Setup setup = options.setup(editor, flags);
    FigureInputs inputs{.shown = shownBy(editor), .view = setup.view};
    for (const AnySetting* each : exportSettings()) {
        each->validate(inputs.view.text(*each));
    }
    const std::span kinds = figuresOf(inputs.view);
    const FigureKind* kind = kinds.size() > 1 ? nullptr : &kinds.front();
    if (const std::optional<QString> lack = whyNoFigureFont()) {
        warn(lack->toStdString());
    }
    if (kind != nullptr && options.paths().empty() && kind->lack(inputs) == Lack::Geometry) {
        Parameters parameters = editor.study().parameters();
        parameters.recipe.geometry = true;
        editor.setParameters(parameters);
    }
    const bool needsRuns = kind == nullptr || kind->source.entries.runs != Entries::NoRun;
    for (const char* flag : {"--L", "--sweeps", "--taus", "--time", "--replicas", "--burn-in"}) {
        if (!needsRuns && kind->source.usualLine == UsualLine::None && !options.study().varies() &&
            program.has(flag)) {
            warn(fmt::format("{} does not apply to the figure {}", flag, kind->name));
        }
    }
    if (!hasRun && kind != nullptr &&
        (kind->source.lattice || !runsNeeded(kind->source, inputs.shown).empty())) {
        throw Incomplete(*kind, "It needs a run, and the files hold none.");
    }
    const Notebook given = options.paths().empty() && needsRuns ? Notebook() : editor.notebook();
    addEntries(editor, kind, setup, options);
    inputs.shown = shownBy(editor);
    if (const std::optional<int> frames = inputs.view[setting::kFrames]) {
        warnOfIdleFlags(flags, inputs, false);
        return record(path, inputs, *frames);
    }
    if (kind == nullptr) {
        Sheet(inputs.view).validateResolution();
        FileBatch(path).add("trial", QByteArray("Only to see that the folder takes files."));
    } else {
        requirePossible(*kind, inputs, formatOf(*kind, path));
        requireWritable(path);
    }
    if (const std::vector<LatticeUse> uses = latticeUsesOf(inputs.view); hasRun && !uses.empty()) {
        runLattices(uses, inputs, 1, [] {});
    }
    warnOfIdleFlags(flags, inputs, false);
    if (kind != nullptr) {
        requireFollowable(*kind, inputs, flags);
    }
    measureInto(inputs, editor, given, options);
    if (const OptionText& sweeps = options.savedSweeps();
        sweeps && kind != nullptr && *sweeps != sweepCounts(inputs.shown, kind->source.entries)) {
        warn(fmt::format("--saved-sweeps: the files now have {} sweeps, so the numbers are not "
                         "those of the earlier figure",
                         sweepCounts(inputs.shown, kind->source.entries)));
    }
    kind == nullptr ? writeAll(path, inputs) : write(path, *kind, inputs, flags);
}

} // namespace clusterflip
