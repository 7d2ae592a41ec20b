#include "curves/static_collapse.h"
#include "qt_support/window_fixture.h"
#include "support/fixtures.h"
#include "support/process.h"
#include "tabs/diagram_view.h"

#include <QLabel>
#include <QSlider>
#include <QTest>
#include <QTextBrowser>

namespace clusterflip::test {
namespace {

class CurvesWindow : public WindowTest {
protected:
    void SetUp() override {
        open({recipeFor(Potts{2, 0.8}), {4, 8}, {.sweeps = 500}});
        press(Qt::Key_R, Qt::AltModifier);
    }

    bool says(const QString& text) {
        return eventually([&] { return find<QLabel>("Curves verdict").text().contains(text); });
    }
    bool measures() {
        click("Measure");
        return eventually([&] {
            return !controller->shown().lines.empty() && controller->shown().lines[0].finished();
        });
    }
};

TEST_F(CurvesWindow, OneClickFindsTheTransitionAndAPointPutsItsLatticeOnShow) {
    ASSERT_TRUE(measures());
    EXPECT_TRUE(says("exact 2.26919"));
    EXPECT_EQ(plot("curve").figure().y.label, "C");
    choose("Exact answers", "hidden");
    EXPECT_TRUE(
        eventually([&] { return !find<QLabel>("Curves verdict").text().contains("exact"); }));

    const ShownLine line = controller->shown().lines[0];
    const double J = std::get<Potts>(line.scan().model(0)).J;
    const QPointF first = plot("curve").frame().toPage(
        line.scan().x(0), J * J * line.at(0)[1]["specific_heat"]->value);
    QTest::mouseClick(&plot("curve"), Qt::LeftButton, {}, first.toPoint());
    EXPECT_EQ(controller->parameters().recipe.model, line.scan().model(0));

    choose("Curve quantity", "Binder cumulant");
    EXPECT_TRUE(eventually([&] { return plot("curve").figure().y.label == "Binder cumulant"; }));
    choose("Curve quantity", "Specific heat");

    choose("Curves figure", "Finite-size scaling");
    ASSERT_TRUE(says("the sizes differ by"));
    const QString plain = figure("static-collapse").title;
    QTest::keyClick(&find("ν"), Qt::Key_PageUp);
    ASSERT_TRUE(eventually([&] { return figure("static-collapse").title != plain; }));
    click("Best fit");
    const ShownLine& done = controller->shown().lines[0];
    const LineAnalysis analysis = analyseLine(done);
    const CollapseGuess best =
        StaticCollapse(done, analysis, observableNamed("magnetisation")).best().value();
    const QString critical = QString("Rough fit: T_c ≈ %1,").arg(best.critical, 0, 'g', 4);
    EXPECT_TRUE(eventually([&] { return figure("static-collapse").title.startsWith(critical); }));
}

TEST_F(CurvesWindow, TheOverviewHasFourPanelsThatAnswerToTheMouse) {
    ASSERT_TRUE(measures());
    choose("Curves figure", "E, |m|, C and χ");
    ASSERT_TRUE(eventually([&] { return figure("overview").panels.size() == 4; }));
    FigureView& view = plot("overview");
    const ShownLine line = controller->shown().lines[0];
    const QPointF cold = view.drawn().panels[1].frame.toPage(line.scan().x(0),
                                                             line.at(0)[1]["magnetisation"]->value);
    QTest::mouseClick(&view, Qt::LeftButton, {}, cold.toPoint());
    EXPECT_EQ(controller->parameters().recipe.model, line.scan().model(0));

    // A box in the last panel zooms the temperature of all four.
    const PlotFrame frame = view.drawn().panels[3].frame;
    const QPoint middle = frame.area().center().toPoint();
    QTest::mousePress(&view, Qt::LeftButton, {}, middle - QPoint(20, 20));
    QTest::mouseRelease(&view, Qt::LeftButton, {}, middle + QPoint(20, 20));
    for (const Figure& panel : view.figure().panels) {
        EXPECT_NEAR(panel.x.min, frame.toData(middle - QPoint(20, 20)).x(), 0.005);
    }
    QTest::mouseClick(&view, Qt::LeftButton, {},
                      view.drawn().legend.entries().front().box.center().toPoint());
    EXPECT_TRUE(view.edits().hidden.contains("L=4"));
}

TEST_F(CurvesWindow, TheTablesComeBackFromAFile) {
    const ScratchFolder folder;
    ASSERT_TRUE(measures());
    click("tables");
    press(Qt::Key_S, Qt::ControlModifier);
    giveFile(folder.file("line.h5"));
    ASSERT_TRUE(eventually([&] { return message().contains("Saved"); }));
    open();
    press(Qt::Key_O, Qt::ControlModifier);
    giveFile(folder.file("line.h5"));
    EXPECT_TRUE(eventually([&] {
        return find<QTextBrowser>("Curves tables").toPlainText().contains("exact 2.26919");
    }));
    EXPECT_TRUE(find("Curves tables").isVisible());
    EXPECT_FALSE(viewOf("curve").isVisible());
}

TEST_F(CurvesWindow, ARangeCanBeEditedAndABadOneIsRefused) {
    type("From", "4");
    type("To", "3");
    click("Measure");
    EXPECT_TRUE(message().contains("reversed")) << message().toStdString();
    EXPECT_TRUE(controller->shown().lines.empty());
    type("To", "5");
    click("Measure");
    EXPECT_TRUE(says("No transition is seen in this range"));
    EXPECT_EQ(controller->shown().lines.at(0).scan().range(), (Span{4, 5}));
}

TEST_F(CurvesWindow, ALineDrawnOnTheDiagramIsMeasuredAndCanBeUndone) {
    press(Qt::Key_P, Qt::AltModifier);
    click("More tools");
    click("Draw a line");
    auto& diagram = find<DiagramView>("Phase diagram");
    QTest::mousePress(&diagram, Qt::LeftButton, {}, diagram.frame().toPage(0.2, 0.1).toPoint());
    QTest::mouseRelease(&diagram, Qt::LeftButton, {}, diagram.frame().toPage(0.6, 0).toPoint());
    ASSERT_EQ(controller->shown().lines.size(), 1U);
    EXPECT_NEAR(controller->shown().lines[0].scan().to.J, 0.6, 0.01);
    EXPECT_TRUE(plot("curve").isVisible());
    press(Qt::Key_Z, Qt::ControlModifier);
    EXPECT_TRUE(controller->shown().lines.empty());
}

} // namespace
} // namespace clusterflip::test
