#include "export/export.h"
#include "model/presets.h"
#include "qt_support/bad_spell.h"
#include "qt_support/window_fixture.h"
#include "style/rich_text.h"
#include "support/autoregressive.h"
#include "support/fixtures.h"
#include "support/process.h"

#include <QApplication>
#include <QComboBox>
#include <QLabel>
#include <QMimeData>
#include <QTableWidget>
#include <QTest>
#include <gmock/gmock.h>

#include <fstream>

namespace clusterflip::test {
namespace {

class Files : public WindowTest {
protected:
    /// Opens the window with a run that is too long to lose.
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
        const QPoint onPlot = find("Collapse").mapTo(window.get(), QPoint(50, 50));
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
    const SizeResult longer = *studyIn(path).sizes[0].result;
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

TEST_F(Files, EverythingComesBackWithItsTabAndItsFitRange) {
    openFinished();
    press(Qt::Key_P, Qt::AltModifier);
    click("More tools");
    choose("Scan quantity", "⟨|σ|⟩");
    click("Scan");
    ASSERT_TRUE(eventually([&] { return controller->shown().scan->measured > 10; }));
    click("Scan");
    clickRun(0, RunList::Tick);
    type("q", "3");
    ASSERT_TRUE(finishes());
    type("Sizes", "6, 8");
    controller->edit([](Editor& editor) {
        editor.add({{{std::make_shared<ImportedSeries>(
            ImportedSeries{"mine", 9, analyseSamples(oneMode(5, 9000, 1))})}}});
    });
    press(Qt::Key_G, Qt::AltModifier);
    choose("Scaling figure", "Li–Sokal bound");
    choose("Smallest size fitted", "8");
    ASSERT_TRUE(finishes());
    press(Qt::Key_S, Qt::ControlModifier);
    giveFile(path);
    ASSERT_TRUE(reports("Saved"));
    const std::string numbers = numbersOf(controller->editor().notebook());
    EXPECT_FALSE(window->isWindowModified());

    open();
    press(Qt::Key_O, Qt::ControlModifier);
    giveFile(path);
    ASSERT_TRUE(reports("Opened"));
    EXPECT_EQ(numbersOf(controller->editor().notebook()), numbers);
    EXPECT_EQ(controller->shown().runs.size(), 2U);
    EXPECT_EQ(controller->shown().imports.size(), 1U);
    EXPECT_THAT(controller->study().removedSizes, testing::ElementsAre(16));
    EXPECT_TRUE(viewOf("li-sokal").isVisible());
    EXPECT_EQ(find<QComboBox>("Scaling figure").currentText(), "Li–Sokal bound");
    EXPECT_EQ(find<QComboBox>("Smallest size fitted").currentText(), "8");
    EXPECT_EQ(find<QComboBox>("Scan quantity").currentText(), "⟨|σ|⟩");
    EXPECT_FALSE(window->isWindowModified());
    EXPECT_EQ(runCommand("clusterflip-cli report --json " + path + " | grep -c '\"kind\"'").output,
              "4\n");
    EXPECT_EQ(runCommand("clusterflip-cli report " + path).output,
              runCommand("clusterflip-cli report --lmin 8 " + path).output);

    choose("Smallest size fitted", "auto");
    window->close();
    EXPECT_TRUE(answer("Unsaved notebook", QMessageBox::Cancel).contains("changes"));
}

TEST_F(Files, AFileOfFormat2BringsItsWholeView) {
    open();
    press(Qt::Key_O, Qt::ControlModifier);
    giveFile(TEST_DATA_FOLDER "/window-format2.h5");
    ASSERT_TRUE(reports("Opened"));
    const View saved = openNotebook(TEST_DATA_FOLDER "/window-format2.h5").view;
    EXPECT_GT(saved.size(), 20U);
    EXPECT_THAT(controller->view().flags(), testing::IsSupersetOf(saved));
    EXPECT_TRUE(find("Scaling tables").isVisible());
    EXPECT_TRUE(eventually([&] { return shown().L == 12; }));
    click("plot");
    EXPECT_EQ(plainText(figure("li-sokal").title), "Mine <1>");
    EXPECT_EQ(figure("li-sokal").y.range(), (Span{0, 2}));
}

TEST_F(Files, AFiguresCommandNamesTheFileOnlyWhileThatHoldsItsData) {
    const auto credits = [&] {
        return Export(figureKind("tau"), controller->inputs()).credits.notes;
    };
    open({smallStudy().recipe, {8, 16}, {.taus = 1e9}});
    ASSERT_TRUE(
        eventually([&] { return resultsOf(controller->study())[1].energySeries.samples > 0; }));
    controller->setRunning(false);
    QTest::qWait(500);
    EXPECT_THAT(credits()[1], testing::StartsWith("No command can reproduce this exactly"));
    press(Qt::Key_S, Qt::ControlModifier);
    giveFile(path);
    ASSERT_TRUE(reports("Saved"));
    EXPECT_TRUE(eventually([&] {
        return credits()[0].find(path + " --fresh-view --saved-sweeps ") != std::string::npos;
    }));
    EXPECT_THAT(credits(), testing::Not(testing::Contains(testing::StartsWith("No command"))));
    controller->setRunning(true);
    EXPECT_TRUE(eventually([&] { return credits()[1].starts_with("No command"); }));
}

TEST_F(Files, OnlyLeavingTheNotebookAsksAndThenItCanBeSaved) {
    openFinished();
    type("q", "3");
    ASSERT_TRUE(finishes());
    click("Reset");
    EXPECT_EQ(QApplication::activeModalWidget(), nullptr);
    window->close();
    answer("Unsaved notebook", QMessageBox::Cancel);
    activate();
    press(Qt::Key_N, Qt::ControlModifier);
    answer("Unsaved notebook", QMessageBox::Save);
    giveFile(path);
    ASSERT_TRUE(eventually([&] { return controller->entries().size() == 1; }));
    EXPECT_TRUE(resultsOf(openNotebook(path).entries.at(0).study()->snapshot()) == before);
    EXPECT_FALSE(window->windowTitle().contains("study.h5"));
    ASSERT_TRUE(finishes());
    window->close();
    answer("Unsaved notebook", QMessageBox::Discard);
    EXPECT_FALSE(window->isVisible());
}

TEST_F(Files, ADroppedOrImportedFileIsAddedAndDrawn) {
    openFinished();
    ASSERT_EQ(runCommand("clusterflip-cli run --preset zf --L 4 --sweeps 9e3 --out " + path +
                         " && clusterflip-cli compare --q 3 --L 4 --sweeps 9e3 --out " +
                         folder.file("pair"))
                  .status,
              0);
    drop(path);
    ASSERT_TRUE(reports("Added"));
    press(Qt::Key_I, Qt::ControlModifier);
    giveFile(folder.file("pair"));
    ASSERT_TRUE(reports("pair"));
    EXPECT_EQ(controller->shown().runs.size(), 4U);
    EXPECT_TRUE(resultsOf(controller->study()) == before);
    EXPECT_THAT(figure().data.owners, testing::Contains("Ashkin–Teller at ZF, Embedding"));
}

TEST_F(Files, ABadFileIsExplainedAndAChangedOneIsNotOverwritten) {
    openFinished();
    std::ofstream(path) << "<b>hello";
    press(Qt::Key_O, Qt::ControlModifier);
    giveFile(path);
    EXPECT_TRUE(answer("Not opened", QMessageBox::Close).contains("not a Clusterflip file"));
    EXPECT_TRUE(resultsOf(controller->study()) == before);

    ASSERT_EQ(runCommand("clusterflip-cli run --L 4 --sweeps 50 --force --out " + path).status, 0);
    activate();
    press(Qt::Key_O, Qt::ControlModifier);
    giveFile(path);
    answer("Unsaved notebook", QMessageBox::Discard);
    ASSERT_TRUE(reports("Opened"));
    ASSERT_EQ(runCommand("clusterflip-cli resume --sweeps 90 " + path).status, 0);
    press(Qt::Key_S, Qt::ControlModifier);
    EXPECT_TRUE(answer("Not saved", QMessageBox::Close).contains("changed by another program"));
}

TEST_F(Files, ACrashLeavesACopyThatIsOfferedAndACleanExitLeavesNone) {
    const WindowOptions options{
        .safety = {.copySeconds = 0.02, .recoveryFolder = QString::fromStdString(folder.file(""))}};
    open(smallStudy(), options);
    ASSERT_TRUE(finishes());
    press(Qt::Key_E, Qt::AltModifier);
    type("q", "3");
    ASSERT_TRUE(finishes());
    ASSERT_TRUE(eventually([&] {
        return runCommand("clusterflip-cli report " + folder.file("") +
                          "/*.h5 --json | grep -c 'finished.: true' | grep 2")
                   .status == 0;
    }));
    window.reset(); // The window goes without closing, as when an exception unwinds the program.

    controller =
        std::make_unique<Controller>(Parameters{recipeFor(Potts{3, 1}), {4}, {.sweeps = 1}}, 1);
    window = std::make_unique<MainWindow>(*controller, options);
    window->show();
    answer("Recover a notebook", QMessageBox::Open);
    ASSERT_TRUE(reports("Recovered"));
    EXPECT_TRUE(find("Trace of a chain").isVisible());
    clickRun(0, RunList::Name);
    EXPECT_TRUE(resultsOf(controller->study()) == resultsOf(runStudy(smallStudy(), 2)));
    window->close();
    answer("Unsaved notebook", QMessageBox::Discard);
    window.reset();
    EXPECT_TRUE(folder.empty());
}

TEST_F(Files, AFailureBehindTheWindowIsToldAndCostsNoFile) {
    openFinished();
    press(Qt::Key_S, Qt::ControlModifier);
    giveFile(path);
    ASSERT_TRUE(reports("Saved"));
    for (const auto& [kind, reason] :
         {std::pair(BadSpell::NoMemory, "out of memory"), {BadSpell::FullDisk, "cannot write"}}) {
        const BadSpell spell(kind);
        activate();
        press(Qt::Key_S, Qt::ControlModifier);
        EXPECT_TRUE(answer("Not saved", QMessageBox::Close).contains(reason));
        EXPECT_TRUE(resultsOf(studyIn(path)) == before);
    }
    activate();
    {
        const BadSpell spell(BadSpell::NoMemory);
        press(Qt::Key_E, Qt::AltModifier);
        EXPECT_TRUE(plainText(figure("trace").placeholder).contains("out of memory"));
    }
    type("q", "3");
    EXPECT_TRUE(eventually([&] { return !viewOf("trace").figure().series.empty(); }));
}

TEST_F(Files, AnEditMadeWhileQuittingSavesIsSavedToo) {
    openFinished();
    // The save has its copy of the notebook by the time that its name is in the status line.
    bool renamed = false;
    QObject::connect(window->findChild<NotebookFiles*>(), &NotebookFiles::reported, window.get(),
                     [&](const QString& text) {
                         if (text.startsWith("Saving") && !std::exchange(renamed, true)) {
                             QTimer::singleShot(0, window.get(), [&] {
                                 controller->edit([](Editor& editor) { editor.rename(0, "late"); });
                             });
                         }
                     });
    window->close();
    answer("Unsaved notebook", QMessageBox::Save);
    giveFile(path);
    ASSERT_TRUE(eventually([&] { return !window->isVisible(); }));
    EXPECT_EQ(openNotebook(path).entries.at(0).name, "late");
}

TEST_F(Files, ImportShowsWhatItReadAndItsFieldsSettleTheDoubts) {
    open();
    const std::string table = folder.file("chains.csv");
    std::ofstream(table)
        << "t,chain,energy\n0,a,1.5\n0,b,7.5\n1,a,2.5\n1,b,8.5\n2,a,1.5\n2,b,9.5\n3\n";
    drop(table);
    ASSERT_TRUE(eventually([&] { return QApplication::activeModalWidget() != nullptr; }));
    const auto says = [&](const char* words) {
        return eventually([&] { return find<QLabel>("Import results").text().contains(words); });
    };
    ASSERT_TRUE(says("2 tables"));
    QTest::keyClick(&find("Table"), Qt::Key_End);
    ASSERT_TRUE(says("3 of lines 3–7, table 2 of 2"));
    EXPECT_EQ(find<QTableWidget>("Import preview").item(0, 2)->text(), "7.5");
    EXPECT_TRUE(find<QLabel>("Import warnings").text().contains("“:7” in Lines"));
    QTest::keyClicks(&find("Lines"), ":7");
    ASSERT_TRUE(says("2 tables"));
    QTest::keyClick(&find("Table"), Qt::Key_End);
    ASSERT_TRUE(says("not asked for"));
    EXPECT_FALSE(find("Import warnings").isVisible());
    QTest::keyClick(&find("Rows as they stand"), Qt::Key_Space);
    EXPECT_TRUE(says("from lines 2–7"));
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
    ASSERT_TRUE(eventually([&] { return QApplication::activeModalWidget() != nullptr; }));
    ASSERT_TRUE(
        eventually([&] { return find<QLabel>("Import results").text() == "Choose a column."; }));
    QTest::keyClick(&find("Column"), Qt::Key_End);
    ASSERT_TRUE(
        eventually([&] { return find<QLabel>("Import results").text().contains("50000"); }));
    EXPECT_FALSE(find("Add to the collapse plot").isEnabled());
    QTest::keyClick(&find("Imported size"), Qt::Key_PageUp);
    click("Add to the collapse plot");

    EXPECT_EQ(figure().series.at(2).points.at(0).y, analyseSamples(series).rho[1].rho.value);
    EXPECT_TRUE(
        std::get<QByteArray>(Export(figureKind("collapse"), controller->inputs()).render("svg"))
            .contains("my_&lt;i&gt;run^2.csv</text>"));
}

} // namespace
} // namespace clusterflip::test
