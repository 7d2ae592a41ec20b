#include "qt_support/window_fixture.h"
#include "report/estimate_text.h"
#include "report/scaling_output.h"
#include "style/rich_text.h"
#include "support/fixtures.h"

#include <QApplication>
#include <QLabel>
#include <QMenu>
#include <QPushButton>
#include <QTest>
#include <QTextBrowser>

namespace clusterflip::test {
namespace {

class ScalingTabTest : public WindowTest {
protected:
    void SetUp() override {
        Parameters parameters = smallStudy();
        parameters.sizes = {4, 6, 8, 12};
        open(parameters);
        ASSERT_TRUE(finishes());
        press(Qt::Key_G, Qt::AltModifier);
    }

    const Figure& inSight() { return figure(controller->view()[setting::kFigure]); }

    [[nodiscard]] bool legendGets(const QString& text) {
        return eventually([&] {
            const std::vector<Series>& all = inSight().series;
            return std::any_of(all.begin(), all.end(),
                               [&](const Series& series) { return series.label.contains(text); });
        });
    }

    [[nodiscard]] bool tablesGet(const QString& text) {
        return eventually(
            [&] { return find<QTextBrowser>("Scaling tables").toPlainText().contains(text); });
    }
};

TEST_F(ScalingTabTest, LabelsOurSlopeTheExactOneAndThePapers) {
    const auto ours = [&](std::optional<double> Lmin) {
        return "z = " + toQt(formatEstimate(
                            analyseScaling(controller->study(), {Lmin}).tau.power().exponent()));
    };
    EXPECT_TRUE(legendGets(ours(std::nullopt)));
    EXPECT_TRUE(legendGets("slope α/ν = 0"));
    EXPECT_TRUE(legendGets("Salas (2000), z = 0.2265(50)"));
    choose("Smallest size fitted", "8");
    EXPECT_TRUE(legendGets(ours(8)));
    const std::vector<std::string>& notes = inSight().notes;
    EXPECT_TRUE(std::any_of(notes.begin(), notes.end(), [](const std::string& note) {
        return toQt(note).contains("over L = 8–12: no degrees of freedom");
    }));
}

TEST_F(ScalingTabTest, DrawsTheChosenFitsAndTheBound) {
    choose("Scaling figure", "Li–Sokal bound");
    ASSERT_TRUE(legendGets("A + B ln L"));
    EXPECT_TRUE(legendGets("Li–Sokal bound"));
    // A button's menu may run an event loop of its own.
    QTimer::singleShot(0, window.get(), [&] {
        QMenu* menu = find<QPushButton>("Fits of the ratio").menu();
        ASSERT_TRUE(eventually([&] { return menu->isVisible(); }));
        // Later Qts ignore a click in a menu unless the real pointer has moved.
        for (const Qt::Key key : {Qt::Key_Down, Qt::Key_Down, Qt::Key_Down, Qt::Key_Down,
                                  Qt::Key_Down, Qt::Key_Return}) {
            QTest::keyClick(menu, key);
        }
    });
    click("Fits of the ratio");
    EXPECT_TRUE(legendGets("A + B/ln L"));
    activate();
    click("tables");
    EXPECT_TRUE(tablesGet("exact formula"));
    EXPECT_TRUE(
        tablesGet(toQt(formatEstimate((*controller->study().sizes[2].result)["rho1_bonds"]))));
}

TEST_F(ScalingTabTest, GivesTheExponentialTimesAndSaysWhenItCannot) {
    choose("Scaling figure", "Exponential time");
    EXPECT_TRUE(legendGets("p_E = "));
    const QString verdict =
        richText(toQt(describeExponentialTimes(analyseScaling(controller->study())) + '.'));
    EXPECT_TRUE(eventually([&] { return find<QLabel>("Scaling verdict").text() == verdict; }));
    type("Sizes", "8");
    EXPECT_TRUE(eventually([&] {
        return find<QLabel>("Scaling verdict").text().contains("needs longer runs at 2 sizes");
    }));
}

TEST_F(ScalingTabTest, DrawsTheSpecificHeatAndTheTrendOfP) {
    choose("Scaling figure", "Specific heat");
    EXPECT_TRUE(legendGets("A + B ln L"));
    choose("Scaling figure", "p across models");
    ASSERT_TRUE(legendGets("measured"));
    EXPECT_EQ(inSight().series.back().points.at(0).y,
              analyseScaling(controller->study()).tauOverHeat.power().exponent()->value);
}

} // namespace
} // namespace clusterflip::test
