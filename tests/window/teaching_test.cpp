#include "model/transition.h"
#include "qt_support/window_fixture.h"
#include "support/fixtures.h"
#include "teach/stepper.h"

#include <QApplication>
#include <QLabel>
#include <QMenuBar>
#include <QScreen>
#include <QScrollBar>
#include <QTableWidget>
#include <QTest>
#include <QTextBrowser>

namespace clusterflip::test {
namespace {

class Teaching : public WindowTest {
protected:
    void SetUp() override { open(); }

    Stepper& stepper() { return *window->findChild<Stepper*>(); }
    QString text(const QString& label) { return find<QLabel>(label).text(); }
    [[nodiscard]] bool reads(const QString& label, const QString& start) {
        return eventually([&] { return text(label).startsWith(start); });
    }

    /// A point of the lattice, in sites.
    QPoint pixelAt(double x, double y) {
        return lattice().square().topLeft() +
               (QPointF(x, y) * lattice().square().width() / shown().L).toPoint();
    }
};

TEST_F(Teaching, TheStepperWalksEachAlgorithmForwardAndBack) {
    for (const auto& [preset, algorithm, count] : {std::tuple("Critical Ising", "Swendsen–Wang", 5),
                                                   {"Ashkin–Teller at ZF", "Embedding", 14},
                                                   {"Ashkin–Teller at ZF", "Direct", 6}}) {
        choose("Preset", preset);
        choose("Algorithm", algorithm);
        click("Step");
        ASSERT_TRUE(eventually([&] { return stepper().stage() != nullptr; }));
        std::vector<QImage> pictures;
        for (int stage = 1; stage <= count; ++stage) {
            ASSERT_TRUE(reads("Stage", QString("%1 of %2").arg(stage).arg(count)));
            QTest::qWait(0);
            pictures.push_back(find("Stage picture").grab().toImage());
            EXPECT_TRUE(stage == 1 || pictures.back() != pictures[stage - 2]);
            stage % 2 == 0 ? click("Stage forward") : press(Qt::Key_Period);
        }
        ASSERT_TRUE(reads("Stage", "1 of"));
        const std::vector<std::uint8_t> nextStart = stepper().stage()->states;
        press(Qt::Key_Comma);
        EXPECT_EQ(stepper().stage()->states, nextStart) << "each sweep begins where the last ended";
        click("Stage back");
        EXPECT_TRUE(find("Stage picture").grab().toImage() == pictures[count - 2]);
        click("Done stepping");
        EXPECT_TRUE(eventually([&] { return lattice().isVisible() && shown().L == 64; }));
    }
    choose("Algorithm", "Metropolis");
    click("Step");
    EXPECT_TRUE(message().contains("one whole sweep"));
}

TEST_F(Teaching, PointingNamesAClusterAndPaintingLeavesTheStatisticsAlone) {
    ASSERT_TRUE(finishes());
    const auto before = controller->study().sizes[0].result;
    click("Pause");
    type("Textbook temperature", "0.2");
    click("Reset");
    ASSERT_TRUE(eventually(
        [&] { return lattice().scene().current->clusters.value_or(ClusterCounts{}).all == 1; }));
    QTest::mouseMove(window->windowHandle(), lattice().mapTo(window.get(), pixelAt(5.5, 5.5)));
    EXPECT_TRUE(
        reads("Lattice caption", "This cluster has 4096 sites, and wraps the torus along x and y"));

    choose("Preset", "Critical Ising");
    ASSERT_TRUE(eventually([&] { return shown().sweep == 1; }));
    const int brush = 1 - shown().states()[20 * 64 + 10];
    QTest::mousePress(&lattice(), Qt::LeftButton, Qt::ShiftModifier, pixelAt(10.5, 20.5));
    QTest::mouseMove(&lattice(), pixelAt(50.5, 20.5));
    QTest::mouseRelease(&lattice(), Qt::LeftButton, {}, pixelAt(50.5, 20.5));
    const auto count = [&](int first, int sites) {
        const std::vector<std::uint8_t> states = shown().states();
        return std::count(states.begin() + first, states.begin() + first + sites, brush);
    };
    EXPECT_TRUE(eventually([&] { return count(20 * 64 + 10, 41) == 41; }));
    QTest::mouseMove(window->windowHandle(), QPoint(1, 1));
    EXPECT_TRUE(reads("Lattice caption", "Painted: "));
    press(Qt::Key_U, Qt::ControlModifier);
    ASSERT_TRUE(eventually([&] { return count(20 * 64 + 10, 41) < 41; }));
    EXPECT_TRUE(agrees(Estimate{static_cast<double>(count(0, 4096)), 32}, 2048));
    EXPECT_EQ(controller->study().sizes[0].result, before);
}

TEST_F(Teaching, TheClusterSizesFillIn) {
    press(Qt::Key_T, Qt::AltModifier);
    EXPECT_TRUE(eventually([&] {
        const Figure& sizes = viewOf("clusters").figure();
        return sizes.series.size() == 2 && sizes.series[1].points.size() > 8;
    }));
}

TEST_F(Teaching, APresentationIsLargeDarkAndOnePanelByKeysAlone) {
    const int usualType = find("Results").fontMetrics().height();
    window->resize(1600, 1000); // No window manager is there to fill the screen.
    press(Qt::Key_F5);
    EXPECT_TRUE(window->isFullScreen());
    EXPECT_FALSE(window->menuBar()->isVisible() || find("Model").isVisible());
    EXPECT_GT(find("Results").fontMetrics().height(), 1.3 * usualType);
    EXPECT_GT(lattice().scene().lineWeight, 1.3);
    activate();
    for (const auto& [key, shownAlone] :
         {std::pair(Qt::Key_F7, "Lattice"), {Qt::Key_F9, "Results"}, {Qt::Key_F8, "Collapse"}}) {
        press(key);
        for (const std::string_view panel : {"Lattice", "Results", "Collapse"}) {
            EXPECT_EQ(find(panel.data()).isVisible(), panel == shownAlone);
        }
    }
    for (const bool dark : {true, false}) {
        press(Qt::Key_D, Qt::ControlModifier);
        EXPECT_EQ(qGray(find("Collapse").grab().toImage().pixel(2, 2)) < 64, dark);
    }
    press(Qt::Key_Escape);
    EXPECT_EQ(find("Results").fontMetrics().height(), usualType);
    activate();
    press(Qt::Key_F1);
    ASSERT_TRUE(eventually([] { return QApplication::activeModalWidget() != nullptr; }));
    auto& keys = find<QTextBrowser>("Keys");
    EXPECT_TRUE(keys.toPlainText().contains("Ctrl+E\nExport"));
    EXPECT_EQ(keys.horizontalScrollBar()->maximum(), 0);
    EXPECT_LE(keys.window()->height(), keys.screen()->availableSize().height());
    QTest::keyClick(&keys, Qt::Key_Escape);
}

TEST_F(Teaching, TheFieldTurnsTheLatticeAndItsTraceFollows) {
    press(Qt::Key_I, Qt::AltModifier);
    for (int presses = 0; presses < 5; ++presses) {
        QTest::keyClick(&find("Field to turn slider"), Qt::Key_PageDown);
    }
    EXPECT_EQ(fieldOf(controller->parameters().recipe.model), -0.5);
    EXPECT_FALSE(find("Steady colours").isEnabled());
    QTest::keyClick(&reach("Pace"), Qt::Key_End);
    const auto latest = [&](std::size_t series) {
        const std::vector<Series>& all =
            viewOf(controller->view()[setting::kFigure]).figure().series;
        return all.size() > series ? all[series].points.back() : DataPoint();
    };
    EXPECT_TRUE(eventually([&] { return latest(0).y == -0.5 && latest(1).y < -0.8; }));

    choose("Drive", "flip");
    click("loop");
    EXPECT_TRUE(eventually([&] { return latest(1).x == 0.5 && latest(1).y > 0.8; }));
    EXPECT_EQ(fieldOf(controller->parameters().recipe.model), -0.5);

    type("q", "3");
    EXPECT_TRUE(message().contains("only for q = 2"));
}

TEST_F(Teaching, APresenterChangesTheModelByKeysAndButtonsInLargeType) {
    const int usualType = find("Progress").fontMetrics().height();
    window->resize(1600, 1000);
    press(Qt::Key_F5);
    activate();
    for (const char* shown : {"Progress", "Presenter: Hotter", "Colouring"}) {
        EXPECT_TRUE(find(shown).isVisible()) << shown;
        EXPECT_GT(find(shown).fontMetrics().height(), 1.25 * usualType) << shown;
    }
    const auto ratio = [&] {
        return relativeTemperature(std::get<Potts>(controller->parameters().recipe.model)).value();
    };
    click("Presenter: Hotter");
    EXPECT_NEAR(ratio(), 1.02, 1e-12);
    for (const Qt::Key key : {Qt::Key_C, Qt::Key_L, Qt::Key_F, Qt::Key_A}) {
        press(key);
    }
    EXPECT_NEAR(ratio(), 1, 1e-12);
    EXPECT_EQ(controller->lattice().settings().L, 128);
    EXPECT_EQ(controller->lattice().settings().sweepsPerSecond, 5);
    EXPECT_NE(controller->parameters().recipe.algorithm->name, "sw");

    press(Qt::Key_F6);
    EXPECT_TRUE(find("Model").isVisible() && reach("Pace").isVisible());
    click("Preset");
    ASSERT_TRUE(eventually([] { return QApplication::activePopupWidget() != nullptr; }));
    QTest::keyClick(QApplication::activePopupWidget(), Qt::Key_Escape);
    EXPECT_TRUE(eventually([] { return QApplication::activePopupWidget() == nullptr; }));
    EXPECT_TRUE(window->isFullScreen());
}

TEST_F(Teaching, NoTabChangesTheUnitsOrMovesTheTabsAndNoRunMovesAControl) {
    ASSERT_TRUE(finishes());
    const auto places = [&] {
        QTest::qWait(0);
        return std::pair(find("Figures").mapTo(window.get(), QPoint()),
                         find("Colouring").mapTo(window.get(), QPoint()));
    };
    const auto before = places();
    for (const Qt::Key tab : {Qt::Key_R, Qt::Key_A, Qt::Key_C}) {
        press(tab, Qt::AltModifier);
        EXPECT_EQ(controller->units(), Units::Textbook);
        EXPECT_EQ(places(), before);
    }
    EXPECT_TRUE(find("Runs").isVisible());
    EXPECT_TRUE(find<QTableWidget>("Results").item(0, 2)->text().startsWith(u'−'));
}

TEST_F(Teaching, WithExactHiddenNothingTellsTheCriticalPointAndALineLeavesWithItsModel) {
    press(Qt::Key_R, Qt::AltModifier);
    choose("Exact answers", "hidden");
    EXPECT_FALSE(find("Temperature").isVisible() || find("Temperature slider").isVisible());
    click("Measure");
    const Span range = controller->shown().lines.at(0).scan().range();
    const double share = (2.269185 - range.first) / (range.last - range.first);
    EXPECT_NEAR(std::abs(share - 0.5), 0.2, 0.1);
    type("q", "3");
    EXPECT_TRUE(controller->shown().lines.empty());
    EXPECT_TRUE(message().contains("stays in the list"));
}

} // namespace
} // namespace clusterflip::test
