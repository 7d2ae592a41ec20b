#include "chart/figure_view.h"
#include "export/exportable.h"
#include "model/presets.h"
#include "qt_support/window_fixture.h"
#include "support/autoregressive.h"
#include "support/fixtures.h"
#include "support/process.h"

#include <QApplication>
#include <QLabel>
#include <QMimeData>
#include <QTest>

#include <fstream>

namespace clusterflip::test {
namespace {

class Files : public WindowTest {
protected:
    /// With a run that is too long to lose.
    void openFinished() {
        open(smallStudy(), {.safety = {.longRunSeconds = 0}});
        ASSERT_TRUE(finishes());
        before = resultsOf(controller->study());
    }

    [[nodiscard]] bool reports(const QString& text) {
        const bool seen = eventually([&] { return message().contains(text); });
        activate();
        return seen;
    }

    void drop(const std::string& file) {
        QMimeData data;
        data.setUrls({QUrl::fromLocalFile(QString::fromStdString(file))});
        const QPoint onPlot = find("Collapse plot").mapTo(window.get(), QPoint(50, 50));
        QDragEnterEvent enter(onPlot, Qt::CopyAction, &data, Qt::LeftButton, {});
        QApplication::sendEvent(window->windowHandle(), &enter);
        QDropEvent release(onPlot, Qt::CopyAction, &data, Qt::LeftButton, {});
        QApplication::sendEvent(window->windowHandle(), &release);
    }

    ScratchFolder folder;
    const std::string path = folder.file("study.h5");
    std::vector<SizeResult> before;
};

TEST_F(Files, ASavedStudyComesBackFromRecentFilesAndGoesOn) {
    openFinished();
    press(Qt::Key_S, Qt::ControlModifier);
    giveFile(folder.file("study"));
    ASSERT_TRUE(reports("Saved"));
    EXPECT_TRUE(window->windowTitle().startsWith("study.h5"));

    open({recipeFor(presetNamed("zf").model), {4}, {.sweeps = 10}});
    press(Qt::Key_F, Qt::AltModifier);
    pressInMenu({Qt::Key_R, Qt::Key_Return});
    ASSERT_TRUE(reports("Opened"));
    EXPECT_EQ(controller->parameters(), smallStudy());
    EXPECT_TRUE(resultsOf(controller->study()) == before);
    choose("Run length", "10⁵ τ");
    click("Pause");
    ASSERT_TRUE(finishes());
    EXPECT_TRUE(window->isWindowModified());
    press(Qt::Key_S, Qt::ControlModifier);
    ASSERT_TRUE(reports("Saved"));
    const SizeResult longer = *openStudy(path)->snapshot().sizes[0].result;
    EXPECT_GT(longer.energySeries.samples, 9 * before[0].energySeries.samples);
    EXPECT_TRUE(longer == simulate(smallStudy().recipe, 8, longer.energySeries.samples));
}

TEST_F(Files, ANameThatGetsItsEndingReplacesNothingUnasked) {
    openFinished();
    const std::string thesis = folder.file("T2.27.h5");
    std::ofstream(thesis) << "years of work";
    press(Qt::Key_S, Qt::ControlModifier);
    giveFile(folder.file("T2.27"));
    EXPECT_EQ(answer("Replace", QMessageBox::No), "T2.27.h5 exists. Replace it?");
    EXPECT_EQ(readFile(thesis), "years of work");
    giveFile(folder.file("T2.27"));
    answer("Replace", QMessageBox::Yes);
    ASSERT_TRUE(reports("Saved"));
    EXPECT_TRUE(readFile(thesis).starts_with("\x89HDF"));
}

TEST_F(Files, ASavedSizeIsNeverDroppedFromItsFile) {
    openFinished();
    press(Qt::Key_S, Qt::ControlModifier);
    giveFile(path);
    ASSERT_TRUE(reports("Saved"));
    click("Pause");
    for (const auto& [field, text] : {std::pair("q", "3"), {"Sizes", "8"}, {"q", "2"}}) {
        type(field, text);
    }
    EXPECT_TRUE(resultsOf(controller->study()) == before);
    type("Sizes", "8");
    type("Sizes", "8, 16"); // The same sizes, but one of them has started again.
    press(Qt::Key_S, Qt::ControlModifier);
    giveFile(folder.file("smaller.h5"));
    ASSERT_TRUE(reports("smaller.h5"));
    EXPECT_TRUE(resultsOf(openStudy(path)->snapshot()) == before);
}

TEST_F(Files, ALongRunIsNotLostWithoutAQuestion) {
    openFinished();
    for (const std::function<void()>& loss :
         std::vector<std::function<void()>>{[&] { type("q", "3"); }, [&] { type("Sizes", "8"); },
                                            [&] { click("Reset"); }, [&] { window->close(); }}) {
        loss();
        answer("Unsaved run", QMessageBox::Cancel);
        activate();
        EXPECT_TRUE(window->isVisible());
        EXPECT_TRUE(resultsOf(controller->study()) == before);
    }
    type("q", "3");
    answer("Unsaved run", QMessageBox::Save);
    giveFile(path);
    ASSERT_TRUE(reports("Saved"));
    EXPECT_EQ(controller->parameters().recipe.model, presetNamed("potts3").model);
    EXPECT_TRUE(resultsOf(openStudy(path)->snapshot()) == before);
    ASSERT_TRUE(finishes());
    window->close();
    answer("Unsaved run", QMessageBox::Discard);
    EXPECT_FALSE(window->isVisible());
}

TEST_F(Files, ABadFileIsExplainedAndAChangedOneIsNotOverwritten) {
    openFinished();
    std::ofstream(path) << "<b>hello";
    press(Qt::Key_O, Qt::ControlModifier);
    giveFile(path);
    EXPECT_TRUE(answer("Not opened", QMessageBox::Close).contains("not a Clusterflip study"));
    EXPECT_TRUE(resultsOf(controller->study()) == before);

    ASSERT_EQ(runCommand("clusterflip-cli run --L 4 --sweeps 50 --force --out " + path).status, 0);
    drop(path);
    answer("Unsaved run", QMessageBox::Discard);
    ASSERT_TRUE(reports("Opened"));
    ASSERT_EQ(runCommand("clusterflip-cli resume --sweeps 90 " + path).status, 0);
    press(Qt::Key_S, Qt::ControlModifier);
    EXPECT_TRUE(answer("Not saved", QMessageBox::Close).contains("changed by another program"));
}

TEST_F(Files, ACrashLeavesACopyThatIsOfferedAndACleanExitLeavesNone) {
    namespace fs = std::filesystem;
    const auto optionsFor = [&](const char* name) {
        return WindowOptions{
            .safety = {.copySeconds = 0.02,
                       .recoveryFolder = QString::fromStdString(folder.file(name))}};
    };
    open(smallStudy(), optionsFor("live"));
    ASSERT_TRUE(finishes());
    // What the disk holds at some moment is what a crash would leave.
    ASSERT_TRUE(eventually([&] {
        return runCommand("cd " + folder.file("") +
                          " && rm -rf crashed && cp -r live crashed && clusterflip-cli report "
                          "crashed/*.h5 --json | grep 'finished.: true'")
                   .status == 0;
    }));
    window.reset();
    EXPECT_TRUE(fs::is_empty(folder.file("live")));

    controller =
        std::make_unique<Controller>(Parameters{recipeFor(Potts{3, 1}), {4}, {.sweeps = 1}}, 1);
    window = std::make_unique<MainWindow>(*controller, optionsFor("crashed"));
    window->show();
    answer("Recover a study", QMessageBox::Open);
    ASSERT_TRUE(reports("Recovered"));
    EXPECT_TRUE(resultsOf(controller->study()) == resultsOf(runStudy(smallStudy(), 2)));
}

TEST_F(Files, AnImportedSeriesJoinsTheCollapseUnderItsOwnName) {
    open();
    const std::vector<double> series = oneMode(5, 50'000, 1);
    const std::string table = folder.file("my_<i>run^2.csv");
    {
        std::ofstream file(table);
        file.precision(17);
        file << "m;e\n";
        for (const double x : series) {
            file << "1;" << x << '\n';
        }
    }
    drop(table);
    ASSERT_TRUE(
        eventually([&] { return find<QLabel>("Import results").text() == "Choose a column."; }));
    QTest::keyClick(&find("Column"), Qt::Key_End);
    ASSERT_TRUE(
        eventually([&] { return find<QLabel>("Import results").text().contains("50000"); }));
    EXPECT_FALSE(find("Add to the collapse plot").isEnabled());
    QTest::keyClick(&find("Imported size"), Qt::Key_PageUp);
    click("Add to the collapse plot");

    const Figure& figure = find<FigureView>("Collapse plot").figure();
    EXPECT_EQ(figure.series.at(2).points.at(1).y, analyseSamples(series).rho[1].rho.value);
    EXPECT_TRUE(std::get<QByteArray>(render({{figure.title, figure.notes}, figure}, "svg", {}))
                    .contains(">L = 10, my_&lt;i&gt;run^2.csv</text>"));
}

} // namespace
} // namespace clusterflip::test
