#include "figure/traced.h"
#include "support/fixtures.h"
#include "ui/every_figure.h"

#include <gmock/gmock.h>

namespace clusterflip::test {
namespace {

using testing::HasSubstr;

const View kOfOrder{{"trace-of", "magnetisation"}};

Overlay isingAt(std::initializer_list<double> temperatures, std::string_view algorithm = {}) {
    Overlay shown;
    for (const double T : temperatures) {
        shown.runs.push_back(
            {runStudy({recipeFor(Potts{2, 2 / T}, algorithm), {8}, {.sweeps = 20'000}}, 1),
             {"Run " + std::to_string(shown.runs.size()), shown.runs.size()}});
    }
    return shown;
}

ValueRange heightsOf(const Series& series) {
    ValueRange range;
    for (const DataPoint& point : series.points) {
        range.include(point.y);
    }
    return range;
}

FigurePage pageFrom(std::string_view kind, const Overlay& shown, const View& flags = {}) {
    const FigureKind& named = figureKind(kind);
    return pageOf(named, withData(named, {.shown = shown, .view = ViewState(flags)}));
}

TEST(TracedFigures, TheHistogramOfMHasOnePeakWhenHotAndTwoWhenCold) {
    const Figure figure = figureFrom("order-histogram", isingAt({10, 1.5}));
    const auto peakAt = [&](std::size_t series, double side) {
        return std::ranges::max(
                   figure.series.at(series).points, {},
                   [=](const DataPoint& point) { return point.x * side >= 0 ? point.y : 0; })
            .x;
    };
    EXPECT_NEAR(peakAt(0, 1), 0, 0.1);
    EXPECT_EQ(peakAt(1, 1), 1);
    EXPECT_EQ(peakAt(1, -1), -1);
    EXPECT_THAT(toCsv(figure.data, {}), HasSubstr("L,m,density,density_error,entry\n"));
}

TEST(TracedFigures, TheTraceOfMHasItsSignAndALocalUpdateKeepsIt) {
    const ValueRange turning =
        heightsOf(figureFrom("trace", isingAt({1.2}), kOfOrder).series.at(0));
    EXPECT_EQ(turning.low, -1);
    EXPECT_EQ(turning.high, 1);
    const Overlay local = isingAt({1.2}, "metropolis");
    EXPECT_GT(heightsOf(figureFrom("trace", local, kOfOrder).series.at(0)).low, 0.5);
    EXPECT_THAT(pageFrom("order-histogram", local).verdict.at(0), HasSubstr("changed sign"));
}

TEST(TracedFigures, TickedRunsOverlay) {
    const Overlay shown = isingAt({3, 2});
    for (const char* name : {"trace", "histogram", "order-histogram"}) {
        const Figure figure = figureFrom(name, shown);
        for (const clusterflip::Run& run : shown.runs) {
            EXPECT_TRUE(std::ranges::any_of(figure.series, [&](const Series& series) {
                return series.style.colour == colour::ofEntry(run.colour) &&
                       series.points.size() > 5 && series.names.contains(nameOf(run));
            })) << name;
            EXPECT_THAT(figure.data.owners, testing::Contains(run.name)) << name;
        }
    }
}

TEST(TracedFigures, AnOldFileSaysThatItLacksMAndFindsItFromNewSweeps) {
    const StudyPtr study = std::get<StudyPtr>(
        openNotebook(std::filesystem::path(TEST_DATA_FOLDER) / "potts-format1.h5")
            .entries.at(0)
            .content);
    for (const char* name : {"trace", "order-histogram"}) {
        EXPECT_EQ(figureFrom(name, Overlay(study->snapshot()), kOfOrder).placeholder,
                  kOrderNotStored);
    }
    study->setStopRule({.sweeps = 1000});
    finish(*study);
    const Overlay resumed(Study(Archive::from(recordOf(*study))).snapshot());
    for (const char* name : {"trace", "order-histogram"}) {
        EXPECT_FALSE(figureFrom(name, resumed, kOfOrder).series.at(0).points.empty()) << name;
    }
    const auto lastSweep = [&](const View& flags) {
        return figureFrom("trace", resumed, flags).data.rows.back().at(1).text();
    };
    EXPECT_EQ(lastSweep(kOfOrder), lastSweep({}));
}

TEST(TracedFigures, TheRelaxationSaysWhetherTheStartsHaveMetAndTakesALength) {
    const Overlay shown = isingAt({1}, "metropolis");
    const FigurePage brief = pageFrom("relaxation", shown, {{"relax-sweeps", "4"}});
    EXPECT_THAT(brief.verdict.at(0), HasSubstr("not met"));
    EXPECT_EQ(brief.figure.series.at(0).points.back().x, 4);
    EXPECT_THAT(brief.figure.series.at(0).label.toStdString(), HasSubstr("mean of 400 chains"));
    EXPECT_THAT(brief.figure.series.at(1).label.toStdString(), HasSubstr("one chain"));

    const FigurePage whole = pageFrom("relaxation", shown, kOfOrder);
    EXPECT_THAT(whole.verdict.at(0), HasSubstr("meet after"));
    EXPECT_GT(whole.figure.series.at(2).points.back().y, 0.995);
}

} // namespace
} // namespace clusterflip::test
