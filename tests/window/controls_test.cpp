#include "qt_support/window_fixture.h"

#include "controls/parameter_field.h"
#include "model/presets.h"
#include "report/estimate_text.h"
#include "support/fixtures.h"

#include <QAbstractButton>
#include <QLabel>
#include <QTableWidget>
#include <QTest>

namespace clusterflip::test {
namespace {

class Controls : public WindowTest {
protected:
    const Model& model() { return controller->parameters().recipe.model; }
    const SizeResult& result(std::size_t index) {
        return *controller->study().sizes.at(index).result;
    }
};

TEST_F(Controls, TheWindowMeasuresWhatTheCommandLineDoes) {
    open();
    ASSERT_TRUE(finishes());
    const SizeResult expected = *runStudy(smallStudy(), 1).sizes[1].result;
    EXPECT_TRUE(result(1) == expected);
    const auto& table = find<QTableWidget>("Results");
    ASSERT_EQ(table.rowCount(), 2);
    EXPECT_EQ(table.item(1, 1)->text().toStdString(), formatEstimate(expected.energySeries.tauInt));
    EXPECT_EQ(table.item(1, table.columnCount() - 1)->text(), "ok");
    EXPECT_EQ(figure().series[1].points.at(0).y, expected.energySeries.rho[1].rho.value);
}

TEST_F(Controls, TheLatticeRestsOnceMeasuringHasFinishedAndRunMovesItOn) {
    open();
    const auto& button = find<QAbstractButton>("Pause");
    ASSERT_TRUE(eventually([&] { return button.text() == "Run"; }));
    EXPECT_TRUE(find<QLabel>("Lattice caption").text().contains("Measuring has ended"));
    EXPECT_TRUE(controller->study().finished());
    const std::int64_t sweep = shown().sweep;
    QTest::qWait(1000);
    EXPECT_LE(shown().sweep, sweep + 1) << "only a sweep that was under way may still arrive";

    click("Pause");
    EXPECT_EQ(button.text(), "Pause");
    EXPECT_TRUE(eventually([&] { return shown().sweep > sweep + 2; }));
}

TEST_F(Controls, AChangeRestartsAndMixesNothing) {
    open();
    ASSERT_TRUE(finishes());
    choose("Preset", "Ashkin–Teller at X2");
    EXPECT_TRUE(figure().title.contains("X2"));
    type("K", "0.1");
    type("Seed", "5");
    ASSERT_TRUE(finishes());

    Parameters fresh = smallStudy();
    auto at = std::get<AshkinTeller>(presetNamed("x2").model);
    at.K = 0.1;
    fresh.recipe = recipeFor(at, "embedding", 5);
    EXPECT_TRUE(result(0) == *runStudy(fresh, 2).sizes[0].result);
    EXPECT_TRUE(eventually([&] { return shown().recipe.model == Model(at); }));
}

TEST_F(Controls, AddingASizeKeepsTheOthers) {
    open();
    ASSERT_TRUE(finishes());
    const auto before = controller->study().sizes[1].result;
    type("Sizes", "16, 8, 12");
    EXPECT_EQ(find<QLineEdit>("Sizes").text(), "8, 12, 16");
    ASSERT_TRUE(finishes());
    EXPECT_EQ(controller->study().sizes[2].result, before);
    EXPECT_EQ(result(1).energySeries.status, Status::Ok);
}

TEST_F(Controls, TemperatureAndCouplingFollowEachOther) {
    open();
    choose("Units", "paper");
    type("Temperature", "2");
    EXPECT_EQ(model(), Model(Potts{2, criticalPottsCoupling(2) / 2}));
    type("q", "3");
    EXPECT_EQ(find<QLineEdit>("Potts J").text(), "0.502526");
    type("Potts J", "0");
    EXPECT_EQ(find<QLineEdit>("Temperature").text(), "∞");
    for (int i = 0; i < 10; ++i) {
        QTest::keyClick(&find("Temperature slider"), Qt::Key_PageDown);
    }
    EXPECT_EQ(model(), presetNamed("potts3").model);
}

TEST_F(Controls, LeavingAFieldUntouchedChangesNothing) {
    open();
    choose("Units", "paper");
    click("Potts J");
    press(Qt::Key_Return);
    press(Qt::Key_Tab);
    EXPECT_EQ(model(), presetNamed("ising").model);
}

TEST_F(Controls, BadInputIsExplainedAndLosesNothing) {
    open();
    choose("Units", "paper");
    ASSERT_TRUE(finishes());
    const auto before = controller->study().sizes[0].result;
    for (const auto& [name, text, cause] : {std::tuple("q", "1", "from 2 to 256"),
                                            {"Potts J", "-1", "not negative"},
                                            {"Potts J", "<b>nan", "&lt;b&gt;nan"},
                                            {"Temperature", "0", "more than 0"},
                                            {"Sizes", "8, 0", "from 2 to 32768"},
                                            {"Seed", "abc", "whole number"}}) {
        type(name, text);
        auto& field = find<ParameterField>(name);
        EXPECT_TRUE(message().contains(cause)) << message().toStdString();
        EXPECT_TRUE(field.refused());
        EXPECT_EQ(field.text(), text);
        press(Qt::Key_Escape);
        EXPECT_FALSE(field.refused());
        EXPECT_FALSE(message().contains(cause));
    }
    type("Lattice size", "20000");
    EXPECT_TRUE(message().contains("from 2 to 16384"));
    EXPECT_EQ(controller->parameters(), smallStudy());
    EXPECT_EQ(controller->study().sizes[0].result, before);
}

TEST_F(Controls, PauseHoldsResetClearsAndRunGoesOn) {
    open();
    choose("Run length", "no limit");
    ASSERT_TRUE(eventually([&] { return result(1).energySeries.samples > 0; }));
    click("Pause");
    click("Reset");
    ASSERT_TRUE(eventually([&] { return shown().sweep == 100; }));
    QTest::qWait(500);
    EXPECT_EQ(result(1).energySeries.samples, 0);
    EXPECT_EQ(shown().sweep, 100);
    EXPECT_FALSE(figure().placeholder.isEmpty());

    press(Qt::Key_Space);
    EXPECT_TRUE(
        eventually([&] { return result(1).energySeries.samples > 0 && shown().sweep > 100; }));
}

TEST_F(Controls, TheCurvesSlideBetweenTheTwoTimes) {
    open();
    ASSERT_TRUE(finishes());
    const auto firstLag = [&] {
        const std::vector<Series>& series = viewOf("collapse").figure().series;
        return series[series.size() - 2].points.at(0).x;
    };
    const double scaled = plot().figure().series[1].points.at(0).x;
    click("t");
    EXPECT_TRUE(eventually([&] { return firstLag() > scaled && firstLag() < 1; }))
        << "it must not jump";
    EXPECT_TRUE(eventually([&] { return firstLag() == 1; }));
    EXPECT_EQ(figure().x.label, "t (sweeps)");
    click("linear");
    EXPECT_FALSE(figure().y.logarithmic);
}

} // namespace
} // namespace clusterflip::test
