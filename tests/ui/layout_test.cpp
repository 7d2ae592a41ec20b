#include "chart/plot_painter.h"
#include "export/export.h"
#include "plot/figure_edits.h"
#include "style/glossary.h"
#include "style/rich_text.h"
#include "support/process.h"
#include "support/property.h"
#include "ui/every_figure.h"

#include <QFontInfo>
#include <QPainter>
#include <QRegularExpression>
#include <fmt/format.h>
#include <gmock/gmock.h>

namespace clusterflip::test {
namespace {

using testing::HasSubstr;

/// Returns a figure of each kind, overlays of many runs, a map, and a figure with long texts.
std::vector<Figure> manyFigures() {
    std::vector<Figure> figures;
    const Overlay overlay = papersModels();
    for (const FigureKind& kind : plotKinds()) {
        figures.push_back(smallFigure(kind));
        if (kind.source.entries.runs == Entries::AllRuns || kind.source.entries.map ||
            kind.name == "relaxation") {
            figures.push_back(figureFrom(kind.name, overlay));
        }
    }
    Overlay mapped = smallInputs().shown;
    ScanPlan plan = defaultScanPlan();
    plan.columns = plan.rows = 3;
    plan.each.sizes = {4};
    Survey scan(plan);
    while (scan.runSlice()) {
    }
    mapped.scan = scan.snapshot();
    figures.push_back(figureFrom("phase-diagram", mapped));
    const std::string words = QString("long words ").repeated(15).toStdString();
    figures.push_back(edited(
        figures.front(),
        editsFrom({{"title", words}, {"xlabel", words}, {"ylabel", std::string(150, 'W')}})));
    return figures;
}

/// The test looks at the pixels, and so is independent of how the legend's place was found.
bool isBlankUnderTheLegend(FigureLayout layout) {
    const QRect box = layout.legend.box().toRect() - QMargins(1, 1, 1, 1);
    layout.legend = {};
    std::erase_if(layout.figure.areas, [](const Area& area) { return area.names.empty(); });
    QImage blank(box.size(), QImage::Format_RGB32);
    blank.fill(Qt::white);
    QImage image = blank.copy();
    QPainter painter(&image);
    painter.translate(-box.topLeft());
    paintFigure(painter, layout);
    return image == blank;
}

void expectTidy(const FigureLayout& layout) {
    std::vector<QRectF> boxes{layout.legend.box(), layout.colourBar};
    for (const PlacedText& text : layout.texts) {
        boxes.push_back(text.box);
        EXPECT_FALSE(text.box.intersects(layout.frame.area()));
    }
    for (const std::optional<PlacedText>& text : layout.annotations) {
        boxes.push_back(text ? text->box : QRectF());
    }
    std::erase_if(boxes, [](const QRectF& box) { return box.isEmpty(); });
    for (std::size_t i = 0; i < boxes.size(); ++i) {
        const QRectF box = boxes[i] - QMarginsF(1, 1, 1, 1) * 0.01;
        EXPECT_TRUE(QRectF(QPointF(), layout.page).contains(box)) << "box " << i << " is clipped";
        for (std::size_t j = 0; j < i; ++j) {
            EXPECT_FALSE(box.intersects(boxes[j])) << "boxes " << j << " and " << i;
        }
    }
    EXPECT_TRUE(layout.legend.count() == 0 || isBlankUnderTheLegend(layout));
}

TEST(Layout, NothingOverlapsOrIsClippedInAnyFigureAtAnySize) {
    for (int number = 0; const Figure& figure : manyFigures()) {
        ++number;
        for (const char* size : {"page", "column", "slide", "2x2", "3x8", "12x2"}) {
            SCOPED_TRACE(fmt::format("{}, {}, at {}", number, figure.name, size));
            const Sheet sheet(ViewState().set(setting::kSize, size));
            const FigureLayout layout = layOut(figure, sheet);
            expectTidy(layout);
            if (sheet.inches.width() > 3 && sheet.inches.height() > 2) {
                EXPECT_GE(std::min(layout.xMarks.major.size(), layout.yMarks.major.size()), 3U);
                EXPECT_GT(layout.frame.area().height(), 0.4 * layout.page.height());
                EXPECT_EQ(
                    std::count(layout.annotations.begin(), layout.annotations.end(), std::nullopt),
                    0);
            }
        }
    }
}

TEST(Layout, PanelsLineUpAndNothingOfOneTouchesAnother) {
    const Figure figure = smallFigure(figureKind("overview"));
    for (const char* size : {"page", "column", "slide", "3x8"}) {
        SCOPED_TRACE(size);
        const FigureLayout layout = layOut(figure, Sheet(ViewState().set(setting::kSize, size)));
        ASSERT_EQ(layout.panels.size(), 4U);
        FigureLayout whole = layout;
        whole.frame = {};
        for (std::size_t i = 0; i < 4; ++i) {
            const FigureLayout& panel = layout.panels[i];
            const QRectF area = panel.frame.area();
            EXPECT_NEAR(area.left(), layout.panels[i % 2].frame.area().left(), 0.01);
            EXPECT_NEAR(area.top(), layout.panels[i / 2 * 2].frame.area().top(), 0.01);
            EXPECT_NEAR(area.height(), layout.panels[0].frame.area().height(), 0.01);
            EXPECT_GT(area.height(), 0.2 * layout.page.height());
            EXPECT_GE(std::min(panel.xMarks.major.size(), panel.yMarks.major.size()), 2U);
            whole.texts.insert(whole.texts.end(), panel.texts.begin(), panel.texts.end());
            whole.texts.push_back({Lettering({}, panel.font), area});
        }
        expectTidy(whole);
    }
}

TEST(Layout, NorAtAnyZoom) {
    const Figure whole = smallFigure(figureKinds()[1]);
    forAll(40, [&](Draw& draw) {
        const auto range = [&] {
            const double from = std::pow(10, draw.real(-6, 6));
            return fmt::format("{}:{}", from, from * (1 + std::pow(10, draw.real(-5, 5))));
        };
        expectTidy(layOut(
            edited(whole, editsFrom({{"xlim", range()},
                                     {"ylim", range()},
                                     {"yscale", draw.integer(0, 1) == 0 ? "log" : "linear"}})),
            Sheet(ViewState().set(setting::kSize, "column"))));
        return !testing::Test::HasFailure();
    });
}

TEST(Layout, ALegendStaysUntilDataReachIt) {
    Figure figure{.series = {{"one", {.marker = 0}, {{0.92, 0.92}}}}};
    const FigureLayout first(figure, {600, 400}, 16);
    EXPECT_NE(first.legendSpot.share, QPointF(1, 0));
    figure.series[0].points = {{0.5, 0.5}};
    EXPECT_EQ(FigureLayout(figure, {600, 400}, 16, first.legendSpot).legend.box(),
              first.legend.box());
    const QPointF under = first.frame.toData(first.legend.box().center());
    figure.series[0].points = {{under.x(), under.y()}};
    EXPECT_NE(FigureLayout(figure, {600, 400}, 16, first.legendSpot).legend.box(),
              first.legend.box());
}

TEST(Labels, VariablesAreItalicAndWordsAreNot) {
    const auto marked = [](const QString& label) {
        QString text;
        for (const TextRun& run : runsOf(label)) {
            text += run.isVariable               ? QString('*' + run.text + '*')
                    : run.level == TextRun::Base ? run.text
                                                 : QString('[' + run.text + ']');
        }
        return text.toStdString();
    };
    EXPECT_EQ(marked("τ_int/C_H of a 3D run at X2, L = -1"),
              "*τ*[int]/*C*[H] of a 3D run at X2, *L* = −1");
    EXPECT_EQ(marked(asLabel("τ_int^2 \\ L -1")), "τ_int^2 \\ L -1");
}

TEST(Labels, EachSymbolOnAnAxisHasItsSentence) {
    const QString tip = glossaryFor("ρ_EE(t) against t/τ_int, slope α/ν");
    EXPECT_EQ(tip.count("<b>"), 4);
    EXPECT_FALSE(tip.contains("spin")) << "τ_int is not the spin τ";
    EXPECT_EQ(glossaryFor("burn-in on the self-dual curve of Salas (2000)").count("<b>"), 3);
    EXPECT_EQ(glossaryFor("no symbols at all"), "");
    EXPECT_EQ(labelIn(richText("τ_int/C_H")), "τ_int/C_H");
}

TEST(LongScripts, EachRunsAndWritesItsPdf) {
    const ScratchFolder folder;
    const std::vector<Figure> figures = manyFigures();
    for (std::size_t i = 0; i < figures.size(); ++i) {
        saveFile(toQt(folder.file(fmt::format("{}.py", i))), rendered(figures[i], "py"));
    }
    // All scripts run in one process, as matplotlib is slow to start.
    const Outcome outcome =
        runCommand(fmt::format("cd {}; " PLOTTING_PYTHON " -c \"import glob, runpy; "
                               "[runpy.run_path(p) for p in glob.glob('*.py')]\"",
                               folder.file("")));
    ASSERT_EQ(outcome.status, 0) << outcome.errors;
    for (std::size_t i = 0; i < figures.size(); ++i) {
        EXPECT_TRUE(readFile(folder.file(fmt::format("{}-matplotlib.pdf", i))).starts_with("%PDF"))
            << i;
    }
    EXPECT_THAT(readFile(folder.file("0.py")),
                HasSubstr(fmt::to_string(figures[0].series[1].points[2].y)));
}

TEST(Lettering, IsTheSameForATypeSizeInPointsAsInPixels) {
    QFont inPoints;
    inPoints.setPointSize(12);
    QFont inPixels;
    inPixels.setPixelSize(QFontInfo(inPoints).pixelSize());
    const QSizeF wanted = Lettering("τ_int", inPixels).size();
    EXPECT_NEAR(Lettering("τ_int", inPoints).size().width(), wanted.width(), 1);
    EXPECT_EQ(Lettering("τ_int", inPoints).size().height(), wanted.height());
}

TEST(Tables, InLatexHaveNoWordsOfTheWindow) {
    for (const char* name : {"results", "fits"}) {
        const QString text =
            std::get<QByteArray>(Export(figureKind(name), smallInputs()).render("tex"));
        EXPECT_FALSE(
            text.section("\\begin", 1)
                .contains(QRegularExpression("[0-9]k|\\bok\\b|short|failed|preferred|best")));
        EXPECT_EQ(text.contains("errors are rough"), name == std::string("results"));
    }
}

} // namespace
} // namespace clusterflip::test
