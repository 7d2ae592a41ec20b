// What goes into a student's report and into a paper: one convention, the overview, and z against
// K.
#include "cli/in_folder.h"
#include "display/sweep_story.h"
#include "export/export.h"
#include "plot/figure_edits.h"
#include "settings/side_by_side.h"
#include "style/rich_text.h"
#include "support/fixtures.h"
#include "ui/every_figure.h"

#include <QDir>

#include <cmath>
#include <map>

namespace clusterflip::test {
namespace {

using testing::AllOf;
using testing::ElementsAre;
using testing::HasSubstr;
using testing::Not;

using Report = InFolder;

/// The rows of a CSV that has no quotes, as numbers under the names of their columns.
std::vector<std::map<QString, double>> recordsIn(const std::string& csv) {
    std::vector<std::map<QString, double>> records;
    QStringList names;
    for (const QString& line : toQt(csv).split('\n', Qt::SkipEmptyParts)) {
        if (line.startsWith('#')) {
            continue;
        }
        if (names.empty()) {
            names = line.split(',');
            continue;
        }
        records.emplace_back();
        for (int i = 0; const QString& cell : line.split(',')) {
            records.back()[names.value(i++)] = cell.toDouble();
        }
    }
    return records;
}

std::string textOf(const Export& made, std::string_view format) {
    return std::get<QByteArray>(made.render(format)).toStdString();
}

QStringList legendOf(const Figure& figure, const View& flags = {}) {
    QStringList labels;
    const FigureLayout layout = layOut(figure, Sheet(ViewState(flags)));
    for (const Series& series : layout.figure.series) {
        labels << series.label;
    }
    labels.removeAll("");
    return labels;
}

/// E, |m|, C and χ of the 4 × 4 Ising model in textbook units, from a sum over all its states.
std::map<QString, double> summedOverStates(double T) {
    constexpr int kSites = 16;
    std::array<double, 5> sums{};
    for (int state = 0; state < 1 << kSites; ++state) {
        const auto spin = [=](int x, int y) { return 1 - 2 * (state >> (y % 4 * 4 + x % 4) & 1); };
        double H = 0;
        double M = 0;
        for (int site = 0; site < kSites; ++site) {
            const int x = site % 4;
            const int y = site / 4;
            H -= spin(x, y) * (spin(x + 1, y) + spin(x, y + 1));
            M += spin(x, y);
        }
        const double weight = std::exp(-H / T);
        for (std::size_t i = 0; const double value : {1.0, H, H * H, std::abs(M), M * M}) {
            sums[i++] += weight * value;
        }
    }
    const auto mean = [&](std::size_t i) { return sums[i] / sums[0]; };
    return {{"energy", mean(1) / kSites},
            {"magnetisation", mean(3) / kSites},
            {"specific_heat", (mean(2) - mean(1) * mean(1)) / (kSites * T * T)},
            {"susceptibility", (mean(4) - mean(3) * mean(3)) / (kSites * T)}};
}

TEST_F(Report, TextbookUnitsNeverShowThePapersJ) {
    for (const char* command :
         {"run --T 1", "run --T 1 --antiferro", "run --T 1 --q 3", "compare --T 1"}) {
        const std::string flags = std::string("$cli ") + command + " --L 4 --sweeps 500";
        EXPECT_THAT(shell(flags + " --units textbook").output,
                    AllOf(HasSubstr("T = 1)"), Not(HasSubstr("J = "))));
        EXPECT_THAT(shell(flags).output, HasSubstr("J = "));
    }
    EXPECT_THAT(shell("$cli scan --T 2:3:2 --L 4 --sweeps 500 --units textbook --details").output,
                AllOf(HasSubstr("\nT  L "), Not(HasSubstr("J"))));
    const Recipe cold = recipeFor(Potts{2, 2});
    DisplayChain chain(cold, 4);
    EXPECT_THAT(sweepAndTell(chain, cold).stages,
                testing::Contains(testing::Field(&Stage::caption, HasSubstr("e^{−2/T} = 0.865"))));
    for (const FigureKind& kind : figureKinds()) {
        if (kind.source.usualLine == UsualLine::SelfDual || kind.source.entries.map ||
            kind.source.ownSweeps) {
            continue;
        }
        const Export made(kind, inputsFor(kind, {{"units", "textbook"}}));
        EXPECT_FALSE((legendOf(made.drawn) << made.drawn.title).join(' ').contains("J = "))
            << kind.name;
        EXPECT_TRUE(!made.drawn.title.contains("(q = 3, T = ") ||
                    toQt(made.credits.notes.front()).contains("--units textbook"))
            << kind.name;
    }
}

TEST_F(Report, TheTableIsAsOnScreenAndTheFullOneNamesItsUnits) {
    const std::string run = "clusterflip --T 2.5 --L 4 --sweeps 2e4 --units textbook --figure ";
    ASSERT_EQ(shell(run + "table --export t.csv && " + run + "results --export r.csv").status, 0);
    EXPECT_EQ(resultsExport().name, "table");
    const auto shown = recordsIn(readFile(folder.file("t.csv"))).at(0);
    EXPECT_NEAR(shown.at("E"), summedOverStates(2.5).at("energy"), 5 * shown.at("E_error"));

    const std::string full = readFile(folder.file("r.csv"));
    EXPECT_THAT(full, AllOf(HasSubstr("\nL,sweeps,discarded,status,energy,energy_error,"),
                            HasSubstr("without textbook_ have the units of the paper"),
                            HasSubstr("begin with textbook_ have textbook units")));
    EXPECT_THAT(shell("$cli scan --T 2:3:2 --L 4 --sweeps 500 --csv").output,
                HasSubstr("begin with textbook_ have textbook units"));
    EXPECT_EQ(recordsIn(full).at(0).at("textbook_energy"), shown.at("E"));
    EXPECT_DOUBLE_EQ(2 - 2 * recordsIn(full).at(0).at("energy"), shown.at("E"));
}

TEST_F(Report, TheOverviewAgreesWithASumOverAllStatesInEveryFormat) {
    ASSERT_EQ(
        shell("$cli scan --T 1.8:3:4 --L 4 --sweeps 2e4 --out s.h5 && for f in csv pdf py "
              "tex; do clusterflip s.h5 --units textbook --figure overview --export o.$f; done")
            .status,
        0);
    const auto records = recordsIn(readFile(folder.file("o.csv")));
    ASSERT_GE(records.size(), 4U);
    double before = 0;
    for (const auto& record : records) {
        EXPECT_GT(record.at("T"), before);
        before = record.at("T");
        EXPECT_EQ(record.at("L"), 4);
        for (const auto& [name, exact] : summedOverStates(record.at("T"))) {
            EXPECT_NEAR(record.at(name), exact, 5 * record.at(name + "_error"))
                << name.toStdString();
        }
    }
    EXPECT_THAT(readFile(folder.file("o.tex")),
                HasSubstr("$T$ & $L$ & $E$ & $\\langle |m|\\rangle $ & $C$ & "));
    EXPECT_THAT(shell("pdftotext o.pdf -").output,
                AllOf(HasSubstr("exact, L = ∞"), HasSubstr("χ")));
    const Outcome script =
        shell(PLOTTING_PYTHON " -c \"import runpy; a = runpy.run_path('o.py'); "
                              "print([len(ax.containers) for ax in a['fig'].axes], "
                              "a['energy_L4_y'][0] < -1)\"");
    EXPECT_EQ(script.output, "[1, 1, 1, 1, 0] True\n") << script.errors;
    EXPECT_THAT(shell("clusterflip s.h5 --figure overview --ylim 0:1 --export p.pdf").errors,
                HasSubstr("each panel has a y axis of its own"));
}

TEST_F(Report, AFolderForAReportHasTheOverviewAndOneFileOfEachOtherFigure) {
    FigureInputs inputs = smallInputs();
    inputs.view = ViewState({{"dpi", "30"}, {"pixels", "40"}});
    saveEveryExport(inputs, toQt(folder.file("all")), "png");
    const QDir all(toQt(folder.file("all")));
    EXPECT_THAT(all.entryList({"overview.*"}),
                ElementsAre("overview.csv", "overview.pdf", "overview.png", "overview.py",
                            "overview.svg", "overview.tex"));
    EXPECT_THAT(all.entryList({"collapse.*", "phase-diagram.*", "table.*"}),
                ElementsAre("collapse.png", "table.csv"));
}

TEST_F(Report, TickedLatticesStandInOrderOfTemperature) {
    FigureInputs inputs{.view = ViewState().set(setting::kSideBySide, "ticked")};
    for (const double J : {0.5, 2.0, 1.0}) {
        inputs.shown.runs.push_back({Study({recipeFor(Potts{2, J}), {4}}).snapshot(), {"A run"}});
    }
    const LatticePlan plan = latticePlanOf(inputs);
    std::vector<double> temperatures;
    for (const Tile& tile : plan.tiles) {
        temperatures.push_back(factsOf(tile.recipe.model)->temperature().value());
    }
    EXPECT_THAT(temperatures, ElementsAre(1, 2, 4));
    EXPECT_EQ(plan.tiles.at(plan.leading).recipe.model, inputs.recipe().model);
}

TEST_F(Report, ZHasAFigureOfItsOwnAndEveryMarkerIsInTheLegend) {
    const FigureKind& kind = figureKind("dynamic-exponents");
    const FigureInputs inputs = inputsFor(kind);
    const Export z(kind, inputs);
    const Export rest(figureKind("exponents"), inputs);
    EXPECT_THAT(textOf(z, "csv"), AllOf(HasSubstr("\nz_int,"), Not(HasSubstr("\nnu,")),
                                        HasSubstr("a measured z may lie under it")));
    EXPECT_THAT(textOf(rest, "csv"), AllOf(HasSubstr("\nnu,"), Not(HasSubstr("z_int,"))));
    for (const Export* made : {&z, &rest}) {
        for (const Series& series : made->drawn.series) {
            EXPECT_TRUE(!series.style.marker || series.points.empty() == series.label.isEmpty())
                << made->drawn.name << ' ' << nameOf(series).toStdString();
        }
    }
    const auto first = std::find_if(z.drawn.series.begin(), z.drawn.series.end(),
                                    [](const Series& each) { return each.label == "z_int"; });
    ASSERT_NE(first, z.drawn.series.end());
    const DataPoint point = first->points.front();
    EXPECT_THAT(textOf(z, "tex"), AllOf(HasSubstr("$z_{\\mathrm{int}}$"),
                                        HasSubstr(Cell(Estimate{point.y, point.error}).text())));
    EXPECT_THAT(textOf(rest, "tex"), HasSubstr("$\\gamma /\\nu $"));
}

TEST_F(Report, AxesRefitWhenASeriesIsHidden) {
    const Figure figure{.x = {{}, 0, 10},
                        .y = {{}, 0, 100},
                        .series = {{"low", {.marker = 0}, {{1, 1, 0.5}, {4, 3}}},
                                   {"high", {.marker = 1}, {{2, 50}, {9, 95}}},
                                   {"middle", {.marker = 2}, {{3, 2}}},
                                   {"upright", {.line = Line::Solid}, {{3, -1e9}, {3, 1e9}}}}};
    const Figure low = edited(figure, editsFrom({{"hide", "high"}}));
    EXPECT_TRUE(low.y.min <= 0.5 && low.y.max >= 3 && low.y.max < 4) << low.y.max;
    EXPECT_TRUE(low.x.min <= 1 && low.x.max >= 4 && low.x.max < 5) << low.x.max;
    EXPECT_EQ(edited(figure, editsFrom({{"hide", "middle"}})).y, figure.y);
    EXPECT_EQ(edited(figure, editsFrom({{"hide", "high"}, {"ylim", "0:70"}})).y.max, 70);

    const Figure overview = smallFigure(figureKind("overview"));
    EXPECT_LT(edited(overview, editsFrom({{"hide", "6,8"}})).panels.at(3).y.max,
              overview.panels.at(3).y.max);
}

TEST_F(Report, AStaticCollapseKeepsItsValuesWithoutItsTitle) {
    const Figure figure =
        figureFrom("static-collapse", smallInputs().shown, {{"guess", "1,0.8,0"}});
    EXPECT_FALSE(legendOf(figure).contains("ν = 0.800"));
    for (const QStringList& legend : {legendOf(figure, {{"no-title", "true"}}),
                                      legendOf(edited(figure, editsFrom({{"title", "Mine"}})))}) {
        EXPECT_TRUE(legend.contains("T_c = 1") && legend.contains("ν = 0.800"));
    }
}

} // namespace
} // namespace clusterflip::test
