#include "model/presets.h"
#include "qt_support/window_fixture.h"
#include "support/fixtures.h"

#include <QComboBox>
#include <QLineEdit>
#include <QTableWidget>
#include <QTest>
#include <QTextBrowser>
#include <QWheelEvent>
#include <QWindow>

namespace clusterflip::test {
namespace {

class Runs : public WindowTest {
protected:
    void SetUp() override {
        open();
        ASSERT_TRUE(finishes());
        first = controller->study().sizes[1].result;
    }

    RunList& list() { return find<RunList>("Runs"); }
    QString nameAt(int row) { return list().topLevelItem(row)->text(RunList::Name); }
    bool isBackAtTheFirst() {
        return controller->parameters() == smallStudy() &&
               controller->study().sizes[1].result == first;
    }
    void turnWheelOver(const QString& name) {
        QWidget& control = find(name);
        const QPointF at = control.mapTo(window.get(), control.rect().center());
        QWheelEvent notch(at, window->mapToGlobal(at), {}, {0, -120}, {}, {}, Qt::NoScrollPhase,
                          false);
        QSpontaneKeyEvent::setSpontaneous(&notch);
        qApp->notify(window->windowHandle(), &notch);
    }

    std::shared_ptr<const SizeResult> first;
};

TEST_F(Runs, TheListComesWithTheSecondRunAndAClickGoesBack) {
    EXPECT_FALSE(list().isVisible());
    choose("Algorithm", "Wolff");
    ASSERT_TRUE(finishes());
    EXPECT_EQ(nameAt(1), "Ising, T = 2.27, Wolff");
    clickRun(0, RunList::Name);
    EXPECT_TRUE(isBackAtTheFirst());
    EXPECT_EQ(find<QComboBox>("Algorithm").currentText(), "Swendsen–Wang");
    EXPECT_FALSE(controller->shown().several());
}

TEST_F(Runs, ARunThatWasLeftGivesUpItsMemoryAndComesBackAsItWas) {
    Study awake(smallStudy());
    finish(awake);
    const Study& left = controller->editor().study();
    choose("Algorithm", "Wolff");
    EXPECT_TRUE(eventually([&] { return left.snapshot().bytes < awake.snapshot().bytes / 2; }));
    clickRun(0, RunList::Name);
    EXPECT_TRUE(isBackAtTheFirst());
}

TEST_F(Runs, UndoAndRedoCoverCouplingsSizesResetAndRemoval) {
    for (const std::function<void()>& change : std::vector<std::function<void()>>{
             [&] { type("Temperature", "1.1"); }, [&] { type("Sizes", "8, 12"); },
             [&] { click("Reset"); },
             [&] {
                 type("q", "3");
                 clickRun(0, RunList::Remove);
                 EXPECT_EQ(controller->entries().size(), 1U);
                 press(Qt::Key_Z, Qt::ControlModifier);
             }}) {
        change();
        ASSERT_TRUE(finishes());
        const auto changed = controller->study().sizes[1].result;
        EXPECT_NE(changed, first);
        press(Qt::Key_Z, Qt::ControlModifier);
        EXPECT_TRUE(isBackAtTheFirst());
        EXPECT_TRUE(message().contains("Undid"));
        press(Qt::Key_Z, Qt::ControlModifier | Qt::ShiftModifier);
        EXPECT_EQ(controller->study().sizes[1].result, changed);
        press(Qt::Key_Z, Qt::ControlModifier);
    }
}

TEST_F(Runs, AMistypedSizeCostsNothing) {
    type("Sizes", "8, 6");
    EXPECT_TRUE(message().contains("L = 16 are kept"));
    type("Sizes", "8, 16");
    EXPECT_TRUE(isBackAtTheFirst());
    QTest::keyClicks(&find("Sizes"), "x");
    press(Qt::Key_Z, Qt::ControlModifier);
    EXPECT_EQ(find<QLineEdit>("Sizes").text(), "8, 16") << "while typing, Undo is the field's";
    EXPECT_TRUE(isBackAtTheFirst());
}

TEST_F(Runs, OnlyAControlWithTheFocusFollowsTheWheel) {
    for (const char* control :
         {"Temperature slider", "Preset", "Algorithm", "Run length", "Lattice size"}) {
        turnWheelOver(control);
        EXPECT_TRUE(isBackAtTheFirst()) << control;
        EXPECT_TRUE(lattice().hasFocus()) << control;
    }
    EXPECT_EQ(controller->lattice().settings().L, 64);
    find("Temperature slider").setFocus();
    turnWheelOver("Temperature slider");
    EXPECT_FALSE(isBackAtTheFirst());
}

TEST_F(Runs, ATickedRunSharesTheFiguresAndTablesUnderItsName) {
    choose("Preset", "Ashkin–Teller at ZF");
    EXPECT_TRUE(message().contains("Switched to the Embedding algorithm"));
    clickRun(0, RunList::Tick);
    EXPECT_EQ(controller->parameters().recipe.model, presetNamed("zf").model);
    press(Qt::Key_F2);
    ASSERT_TRUE(eventually([&] { return list().findChild<QLineEdit*>() != nullptr; }));
    QTest::keyClicks(list().findChild<QLineEdit*>(), "<b>my_run");
    QTest::keyClick(list().findChild<QLineEdit*>(), Qt::Key_Return);
    ASSERT_TRUE(eventually([&] { return controller->entries()[1].name == "<b>my_run"; }));
    ASSERT_TRUE(finishes());

    const auto& table = find<QTableWidget>("Results");
    ASSERT_EQ(table.rowCount(), 6);
    EXPECT_EQ(table.item(0, 0)->text(), "Ising, T = 2.27, Swendsen–Wang");
    EXPECT_EQ(table.item(3, 0)->text(), "<b>my_run");
    const std::vector<Series>& curves = figure().series;
    EXPECT_EQ(curves[0].style.colour, curves[1].style.colour);
    EXPECT_NE(curves[1].style.colour, curves[2].style.colour);
    EXPECT_EQ(list().topLevelItem(1)->icon(RunList::Name).pixmap(16).toImage().pixel(8, 8),
              curves[2].style.colour);
    type("Sizes", "6, 8, 16"); // The tables list only fits that have a degree of freedom.
    lattice().setFocus();
    press(Qt::Key_G, Qt::AltModifier);
    click("tables");
    EXPECT_TRUE(eventually(
        [&] { return find<QTextBrowser>("Scaling tables").toPlainText().contains("<b>my_run"); }));
}

TEST_F(Runs, TheListIsWorkedByKeys) {
    type("q", "3");
    ASSERT_TRUE(finishes());
    for (int presses = 0; presses < 40 && !list().hasFocus(); ++presses) {
        press(Qt::Key_Tab);
    }
    for (const Qt::Key key : {Qt::Key_Space, Qt::Key_Up, Qt::Key_Return}) {
        press(key);
    }
    ASSERT_TRUE(eventually([&] { return isBackAtTheFirst(); }));
    EXPECT_EQ(controller->shown().runs.size(), 2U);
    press(Qt::Key_Delete);
    ASSERT_TRUE(eventually([&] { return controller->entries().size() == 1; }));
    press(Qt::Key_Delete);
    EXPECT_TRUE(eventually([&] { return message().contains("only run cannot be removed"); }));
}

TEST_F(Runs, TickedRunsMergeIntoOneMoreAndNothingCountsTwice) {
    const auto merge = [this] {
        press(Qt::Key_D, Qt::AltModifier);
        pressInMenu({Qt::Key_G});
    };
    merge();
    EXPECT_TRUE(message().contains("Tick the runs"));
    type("Seed", "5");
    ASSERT_TRUE(finishes());
    const std::int64_t sweeps =
        first->energySeries.samples + controller->study().sizes[1].result->energySeries.samples;
    clickRun(0, RunList::Tick);
    merge();
    ASSERT_TRUE(eventually([&] { return controller->study().isMerged(); }));
    EXPECT_EQ(controller->study().sizes[1].result->energySeries.samples, sweeps);
    EXPECT_TRUE(nameAt(2).endsWith("2 seeds"));
    EXPECT_FALSE(controller->shown().several());

    clickRun(1, RunList::Tick);
    merge();
    EXPECT_TRUE(eventually([&] { return message().contains("count twice"); }));
    clickRun(0, RunList::Name);
    EXPECT_EQ(*controller->study().sizes[1].result, *first);
}

} // namespace
} // namespace clusterflip::test
