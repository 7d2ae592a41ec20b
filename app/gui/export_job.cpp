#include "gui/export_job.h"

#include "export/exportable.h"
#include "export/film.h"
#include "export/lattice_file.h"
#include "export/save_file.h"
#include "figure/figure_edits.h"
#include "model/number_text.h"
#include "options/progress_line.h"
#include "style/rich_text.h"
#include "window/application.h"

#include <QDir>
#include <fmt/format.h>

namespace clusterflip {
namespace {

QSizeF parseSize(const std::string& text) {
    const std::vector<std::string_view> sides = split(text, 'x');
    if (sides.size() == 2) {
        return {parseReal(sides[0], "size"), parseReal(sides[1], "size")};
    }
    return findNamed(kPageSizes, text, "size", "size (inches are given as 5x3)").inches;
}

ShownChain chainFor(const Recipe& recipe, const Setup& setup) {
    ShownChain chain(recipe, setup.display.L);
    chain.setDrive(setup.display.drive);
    if (setup.quench) {
        chain.quench();
    }
    return chain;
}

/// The figure is written by then, so a slip costs no run.
void objectToUnknownSeries(const FigureKind& kind, const FigureInputs& inputs) {
    const std::set<QString> hidden = editsOf(inputs.options.edits, kind.name).hidden;
    const std::set<QString> known = hidden.empty() ? hidden : namesIn(kind.make(inputs));
    for (const QString& name : hidden) {
        if (!known.contains(name)) {
            throw InputError(
                "hide",
                fmt::format("the figure is written, but has no series '{}'; it has {}",
                            name.toStdString(),
                            QStringList(known.begin(), known.end()).join(", ").toStdString()));
        }
    }
}

} // namespace

void ExportJob::addTo(Command program) {
    program.addOption("--export", "FILE", path_,
                      "Run with no window and write a figure: pdf, svg, png, csv, py for "
                      "matplotlib, or tex for a table. A folder for --figure all");
    program.addOption("--size", "NAME|WxH", size_,
                      listNames(kPageSizes) + ", or inches such as 5x3 (default page)");
    program.addSwitch("--no-title", untitled_,
                      "Leave the title out, for a figure that gets a caption");
    program.addOption("--dpi", "N", dpi_, "Of a PNG (default 300)");
    program.addOption("--scale", "N", scale_,
                      "Pixels a site of a lattice (default: about 1000 a side)");
    program.addOption(
        "--key", "", [this](const std::string& text) { keyed_ = text != "false"; },
        "Put the colour key under a lattice (default, unless --scale is given)");
    program.addOption("--show-sweeps", "N", sweeps_,
                      "Sweeps of the lattice on show before it is exported");
    program.addOption("--frames", "N", frames_,
                      "Record so many of its sweeps: png, or with ffmpeg gif or mp4");
}

void ExportJob::refuseStrayFlags() const {
    if (!path_ && (size_ || untitled_ || dpi_ || scale_ || keyed_ || sweeps_ || frames_)) {
        throw InputError(
            "export",
            "--size, --no-title, --dpi, --scale, --key, --show-sweeps and --frames need it");
    }
}

Page ExportJob::page() const {
    Page page;
    page.inches = size_ ? parseSize(*size_) : page.inches;
    page.dpi = parseIfGiven(dpi_, parseInt, "dpi").value_or(page.dpi);
    page.pixelsPerSite = parseIfGiven(scale_, parseInt, "scale").value_or(page.pixelsPerSite);
    page.titled = !untitled_;
    page.keyed = keyed_;
    validate(page);
    return page;
}

std::int64_t ExportJob::sweeps(const Setup& setup, const ShownChain& chain) const {
    // A distribution needs many, and a quench is about the first few.
    const int usual = setup.quench                     ? 0
                      : setup.figure == kLatticeExport ? chain.warmUpSweeps()
                                                       : 20 * (chain.warmUpSweeps() + 1);
    const std::int64_t sweeps = parseIfGiven(sweeps_, parseCount, "show-sweeps").value_or(usual);
    if (sweeps < 0) {
        throw InputError("show-sweeps", "give 0 or more");
    }
    return sweeps;
}

PicturePtr ExportJob::lattice(const Recipe& recipe, const Setup& setup) const {
    ShownChain chain = chainFor(recipe, setup);
    if (setup.figure != kLatticeExport) {
        chain.countEverySweep();
    }
    chain.sweep(sweeps(setup, chain), setup.display.style.clusterLayer);
    return chain.draw(setup.display.style);
}

void ExportJob::record(const Recipe& recipe, const Setup& setup) const {
    const int frames = parseInt(*frames_, "frames");
    if (frames < 1 || frames > 99'999 || setup.figure != kLatticeExport) {
        throw InputError("frames", "give 1 to 99999, with --figure lattice");
    }
    Film film(fileNamed(*path_, "export"), page());
    const PictureStyle& style = setup.display.style;
    ShownChain chain = chainFor(recipe, setup);
    ProgressLine line;
    for (int frame = 0; frame < frames; ++frame) {
        chain.sweep(frame == 0 ? sweeps(setup, chain) : 1, style.clusterLayer);
        const PicturePtr picture = chain.draw(style);
        const std::string filmFlags =
            fmt::format("--frames {} --pace {} ", frames, setup.display.sweepsPerSecond);
        film.add(*picture, latticeCredits(recipe, *picture,
                                          page().flags(true) + (frame == 0 ? filmFlags : "")));
        line.show(fmt::format("{} of {} frames", frame + 1, frames));
    }
    film.finish(setup.display.sweepsPerSecond);
}

void ExportJob::run(const Notebook& notebook, const ScanOptions* chosenBy, const View& flags,
                    int threads) const {
    Editor editor(notebook);
    const Parameters parameters = editor.study().parameters();
    const bool fromFiles = chosenBy == nullptr;
    Setup setup = setupFor(editor, flags);
    if (!fromFiles) {
        addScan(chosenStudy(*chosenBy, parameters).second, flags, setup);
    }
    const Page chosenPage = page();
    const QString path = fileNamed(*path_, "export");
    const ExportKind* kind =
        setup.figure == "all" ? nullptr : &findNamed(exportKinds(), setup.figure, "figure");
    const auto application = startApplication(DisplayNeed::None);
    if (frames_) {
        return record(parameters.recipe, setup);
    }
    if (kind == nullptr || kind->formatOf(path) == "png") {
        validateResolution(chosenPage);
    }
    if (kind == nullptr) {
        QDir().mkpath(path);
    }
    requireWritable(kind != nullptr ? path : QDir(path).filePath("collapse.pdf"));

    const auto needs = [&](Needs what) {
        return kind == nullptr ? what != Needs::Line &&
                                     (what != Needs::SecondAlgorithm || setup.against != nullptr)
                               : kind->needs == what;
    };
    FigureInputs inputs{.options = setup.figures};
    if (needs(Needs::Lattice)) {
        inputs.lattice = lattice(parameters.recipe, setup);
    }
    const Notebook given = editor.notebook();
    if (needs(Needs::Line) && !editor.shownLine() && !(setup.scan && setup.scan->isLine())) {
        if (fromFiles) {
            throw InputError(
                "figure",
                "it needs a line, and the files show none; make one with clusterflip-cli scan");
        }
        setup.scan = chosenBy->usualLine(setup.figure == "exponents");
    }
    if (setup.scan) {
        validate(*setup.scan, threads);
        editor.scan(*setup.scan);
    }
    if (needs(Needs::SecondAlgorithm)) {
        editor.compare(setup.against != nullptr ? setup.against
                                                : &defaultSecondAlgorithm(parameters.recipe));
    }
    const std::optional<std::size_t> figureIndex = indexOfNamed(figureKinds(), setup.figure);
    const FigureKind* figure = figureIndex ? &figureKinds()[*figureIndex] : nullptr;
    if (figure != nullptr && !setup.figures.edits.empty()) {
        inputs.shown = editor.overlay(snapshotOf(editor.notebook()), false);
        requirePossible(editsOf(setup.figures.edits, figure->name), figure->make(inputs));
    }
    Notebook lacking;
    for (const Entry& entry : editor.notebook().entries) {
        if (!given.find(entry.content) ||
            (!fromFiles && (needs(Needs::Study) || needs(Needs::SecondAlgorithm)))) {
            lacking.entries.push_back(entry);
        }
    }
    if (!lacking.entries.empty()) {
        measure(lacking, threads, false);
    }
    const std::vector<EntrySnapshot> entries = snapshotOf(editor.notebook());
    for (const EntrySnapshot& entry : entries) {
        if (entry.failure()) {
            throw std::runtime_error(*entry.failure());
        }
    }
    inputs.shown = editor.overlay(entries, false);
    if (kind == nullptr) {
        saveEveryExport(inputs, chosenPage, path);
        return;
    }
    saveExport(*kind, inputs, chosenPage, path);
    if (figure != nullptr && flags.contains("hide")) {
        objectToUnknownSeries(*figure, inputs);
    }
}

} // namespace clusterflip
