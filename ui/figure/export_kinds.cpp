#include "figure/scaling_page.h"
#include "figure/study_figure.h"
#include "model/number_text.h"
#include "picture/illustrator.h"
#include "report/describe.h"
#include "report/export_tables.h"
#include "report/result_columns.h"
#include "settings/lattice_settings.h"
#include "settings/side_by_side.h"
#include "settings/view_settings.h"
#include "style/rich_text.h"

// The kinds that have no tab, as the window shows them in other ways.
namespace clusterflip {
namespace {

FigurePage latticePage(const FigureInputs& in) {
    const Model& model = in.lattice->lattice->recipe.model;
    // A lattice has only the first placement of any random bonds.
    FigurePage page{
        .figure = {.title = toQt(factsOf(withSamples(model, 1))->title(in[setting::kUnits]))}};
    for (const PicturePtr& shown : in.lattices()) {
        // The picture is drawn afresh, so that neither the pointer, the screen nor earlier frames
        // decide its looks.
        PictureStyle style = shown->style;
        style.steady = style.isClose = true;
        LatticePicture picture = Illustrator().draw(shown->lattice, style);
        picture.label = shown->label;
        picture.isStill = true;
        page.pictures.push_back(std::make_shared<LatticePicture>(std::move(picture)));
        if (shown->lattice->recipe.model != model) {
            page.figure.title = "Lattices side by side";
        }
        if (isUnsettled(*shown->lattice)) {
            page.verdict = {
                "Not yet in equilibrium: more --show-sweeps would still change its looks."};
        }
    }
    return page;
}

bool hasAFit(const Scaling& scaling) {
    const std::vector<FitScan>& scans = scaling.tau.scans;
    return std::any_of(scans.begin(), scans.end(),
                       [](const FitScan& scan) { return !scan.best().parameters.empty(); });
}

FigurePage tablePage(const FigureInputs& in, const ExportTable& table) {
    FigurePage page{.figure = figureOf(in.shown, in[setting::kUnits]),
                    .latex = {table.forReading, table.footnotes}};
    page.figure.data = table.forPrograms;
    return page;
}

FigurePage onScreenPage(const FigureInputs& in) {
    const Units units = commonUnits(in.shown, in[setting::kUnits]);
    FigurePage page{figureOf(in.shown, units)};
    page.figure.data = tableOnScreen(in.shown, units);
    for (const Run& run : in.shown.runs) {
        page.figure.notes.push_back(factsOf(run.parameters.recipe.model)->hamiltonian(units));
    }
    return page;
}

FigurePage resultsPage(const FigureInputs& in) {
    const Units units = in[setting::kUnits];
    FigurePage page = tablePage(in, resultsTable(in.shown, units, in[setting::kTableColumns]));
    for (const Run& run : in.shown.runs) {
        const std::vector<std::string> notes =
            describeUnitsOfColumns(run.parameters.recipe.model, units);
        page.figure.notes.insert(page.figure.notes.end(), notes.begin(), notes.end());
    }
    return page;
}

} // namespace

const Setting<std::vector<const Observable*>> setting::kTableColumns{
    [](std::string_view text, const std::string& flag) {
        std::vector<const Observable*> columns;
        for (const std::string_view name :
             text == "none" ? std::vector<std::string_view>() : split(text, ',')) {
            columns.push_back(parseQuantity(name, flag));
        }
        return columns;
    },
    {.flag = "table-columns",
     .valueName = "NAME,...",
     .usual = "tau_int,energy,specific_heat",
     .help = "The quantities in the LaTeX table of results, named as in the output of "
             "clusterflip-cli run --json",
     .control = {Control::Ticks, "Table columns", "Columns",
                 "The estimates in the LaTeX table. A CSV file has all of them.",
                 [](const FigureInputs& in) {
                     return quantityChoices(observablesOf(in.recipe().model, in.recipe().geometry),
                                            unitsFor(in.recipe().model, in[setting::kUnits]));
                 },
                 Control::Elsewhere}}};

FigureKind latticeKind() {
    using namespace setting;
    Settings settings = styleSettings();
    settings.insert(settings.begin(), {&kShowL, &kDrive, &kCycle, &kQuench});
    settings.insert(settings.end(), {&kZoom, &kSideBySide});
    return {.name = "lattice",
            .title = "Lattice",
            .source = picturesSource(),
            .settings = settings,
            .make = latticePage,
            .form = FigureKind::Picture};
}

FigureKind tableKind() {
    return {.name = "table",
            .title = "Table as on screen",
            .settings = {&setting::kUnits},
            .make = onScreenPage,
            .form = FigureKind::Tabular};
}

FigureKind resultsKind() {
    return {.name = "results",
            .title = "Table of all estimates",
            .settings = {&setting::kUnits, &setting::kTableColumns},
            .make = resultsPage,
            .form = FigureKind::Tabular,
            .hasLatex = true};
}

FigureKind fitsKind() {
    return {.name = "fits",
            .title = "Table of fits",
            .settings = {&setting::kLmin, &setting::kLmax, &omegaSetting()},
            .make =
                [](const FigureInputs& in) {
                    const std::vector<Scaling> scalings =
                        scalingsOf(in, kOfEnergy, in[omegaSetting()]);
                    FigurePage page = tablePage(in, fitsTable(in.shown, scalings));
                    if (std::none_of(scalings.begin(), scalings.end(), hasAFit)) {
                        page.figure.placeholder = "Too few sizes have run long enough for a fit.";
                    }
                    return page;
                },
            .form = FigureKind::Tabular,
            .hasLatex = true};
}

} // namespace clusterflip
