#include "reading.h"
#include "support/fixtures.h"

#include <fmt/format.h>
#include <gmock/gmock.h>

namespace clusterflip::test {
namespace {

using testing::AllOf;
using testing::ElementsAre;
using testing::HasSubstr;

struct SeriesCase {
    std::string text;
    std::optional<std::string> column;
    std::string expected;
};

TEST(SeriesReader, ReadsWhatProgramsWriteWithoutAWarning) {
    const std::string spaced = rowsLike("{0} {2} {1}");
    const std::string commas = rowsLike("{0},{2},{1}");
    const std::string legends = "# gmx\n@ title \"E\"\n@ xaxis label \"Time (ps)\"\n@TYPE xy\n"
                                "@ s0 legend \"Pres. DC (bar)\"\n@ s1 legend \"Potential\"\n";
    for (const SeriesCase& each : std::vector<SeriesCase>{
             {legends + spaced, "potential"},
             {legends + rowsLike("{0} {2} {1}", 0, 9) + legends + rowsLike("{0} {2} {1}", 9),
              "Potential"},
             {"@ s0 legend \"a\"\n" + rowsLike("{0} {1}") + "&\n"},
             {"#! FIELDS time psi phi\n#! SET min_phi -pi\n" + spaced, "phi"},
             {"LAMMPS (2 Aug 2023)\nthermo 1\n 3 = max bonds\nStep Temp PotEng\n" +
                  rowsLike("{0} {2} {1}", 0, 9) + "WARNING: Bond 3 is long\n" +
                  rowsLike("{0} {2} {1}", 9) + "Loop time of 2.5 on 1 procs\n1 2 3\n",
              "PotEng"},
             {"# save_warmup = true\nlp__,x\n5,5\n6,6\n# Adaptation terminated\n# 0.9, 1.1\n" +
                  rowsLike("{2},{1}") + "# Elapsed Time: 1 s\n",
              "x"},
             {"# num_warmup = 4\n# save_warmup = 1\n# thin = 2\nlp__,x\n5,5\n6,6\n" +
                  rowsLike("{2},{1}"),
              "x"},
             {",mag,energy\n" + commas},
             {",0\n" + rowsLike("{0},{1}")},
             {"\"\",\"mag\",\"energy\"\n" + rowsLike("\"{0}\",{2},{1}")},
             {"\"mag\" \"energy\"\n" + rowsLike("\"{0}\" {2} {1}")},
             {"step,mag,energy\n-,a.u.,J\n" + commas},
             {"step mag energy\n(ps) (1) (kJ/mol)\n" + spaced},
             {"% made by hand\n% step mag energy\n" + spaced},
             {"# step mag energy\n# energy per site\n" + spaced},
             {"# columns: t mag (a.u.) energy (J)\n" + spaced},
             {"Step  Total spin  Total energy\n" + spaced, "total energy"},
             {"#\"Step\",\"Speed (ns/day)\",\"Potential Energy (kJ/mole)\"\n0,--,-1.401\n" +
                  rowsLike("{0},{2},{1}", 1),
              "potential energy"},
             {"Energy history\n" + rowsLike("{0} {1}") + "Finished in 12 s\n"},
             {"L = 16\nseed = 5\nt mag energy\n" + spaced + "\nmean: -1.4\nerror: 0.1\n"},
             {"t,mag,energy\n" + rowsLike("{0},{2},{1}", 0, 9) + "t,mag,energy\n" +
              rowsLike("{0},{2},{1}", 9)},
             {"t,mag,energy\n" + commas + "30,0.7"},
             {"t,mag,energy\n" + commas + "30,0.7,-"},
             {"dE,energy\n,-1.401\n" + rowsLike("{2},{1}", 1)},
             {"! step | mag | energy\n" + spaced},
             {"mag\tenergy\n" + rowsLike("{0}\t{2}\t{1}")},
             {"i,time,energy\n" + rowsLike("{0},{0}{0}.5,{1}")},
             {"name,energy\n" + rowsLike("c{0},{1}") + "Average,-1.42\n"},
             {rowsLike("{1}\n")}}) {
        ReadSeries series;
        EXPECT_EQ(inputErrorOf([&] { series = seriesIn(each.text, {.column = each.column}); }),
                  "no error")
            << each.text;
        EXPECT_EQ(series.samples, samplesOf(0, 30)) << each.text;
        EXPECT_EQ(warningsOf(series.account), "") << each.text;
    }
}

TEST(SeriesReader, LeavesOutAStrayRowAndSaysHowToSettleIt) {
    const std::string pairs = rowsLike("{0} {1}");
    for (const SeriesCase& each : std::vector<SeriesCase>{
             {"30\n" + rowsLike("{1}"), {}, "Line 1: '30' looks like the number of rows"},
             {"0\n" + rowsLike("{1}"), {}, "Line 1: '0' looks like a header"},
             {"0,1\n" + rowsLike("{2},{1}"), "2", "Line 1: '0,1' looks like a header"},
             {"16 2.27\n" + pairs, {}, "Line 1: '16 2.27' breaks the sequence of steps"},
             {"16 2.27 1000\n" + pairs,
              {},
              "Line 1: '16 2.27 1000' has a different number of cells"},
             {pairs + "30 -1", {}, "Line 31: the file ends in '-1'"},
             {pairs + "0 0.01\n", {}, "Line 31: '0 0.01' breaks the sequence of steps"},
             {rowsLike("{0} {1}", 0, 10) + rowsLike("{0} {2}", 10, 15) + rowsLike("{0} {1}", 10),
              {},
              "Line 16: the steps go from 14 back to 10"},
             {rowsLike("{0} {1}", 0, 10) + "disk is full\n" + rowsLike("{0} {1}", 10),
              {},
              "Line 11: 'disk is full'"},
             {rowsLike("{1}", 0, 10) + "# again\n" + rowsLike("{1}", 10),
              {},
              "Line 12: the rows go on after a comment"},
             {rowsLike("{0} {1}", 0, 10) + rowsLike("1{0} {1}", 10),
              {},
              "Line 11: column 1 goes from 9 to 110"},
             {"step T energy\n" + rowsLike("{0} 2.2 {1}", 0, 10) + rowsLike("{0} 2.3 {1}", 10),
              {},
              "Line 12: column 2 (T) changes to '2.3'"},
             {rowsLike("{0} {1}", 0, 10) + "# T = 2.3\n" + rowsLike("{0} {1}", 10),
              {},
              "Line 12: the rows go on after a gap"},
             {"step,energy\n" + rowsLike("{2},{1}"), {}, "is out of order"},
             {"Total spin energy\n" + rowsLike("{0} {2} {1}"), "energy",
              "Line 1: 'Total spin energy' may be a title"}}) {
        ReadSeries series;
        EXPECT_EQ(inputErrorOf([&] { series = seriesIn(each.text, {.column = each.column}); }),
                  "no error")
            << each.text;
        EXPECT_EQ(series.samples, samplesOf(0, 30)) << each.text;
        EXPECT_THAT(warningsOf(series.account), AllOf(HasSubstr(each.expected), HasSubstr(" --")));
    }
}

TEST(SeriesReader, TheFlagsThatAWarningNamesSettleIt) {
    const std::string text = "2.27\n" + rowsLike("{1}");
    EXPECT_THAT(warningsOf(seriesIn(text).account),
                HasSubstr("Line 1: '2.27' is far from the other"));
    for (const auto& [options, rows] :
         {std::pair(ReadOptions{.lines = parseLineRange("2:")}, 30U), {{.asIs = true}, 31U}}) {
        const ReadSeries series = seriesIn(text, {}, options);
        EXPECT_EQ(series.samples.size(), rows);
        EXPECT_EQ(warningsOf(series.account), "");
    }
    EXPECT_THAT(seriesIn("1,5\n1,7\n", {}, {CommaMeaning::Decimal}).samples, ElementsAre(1.5, 1.7));
    EXPECT_THAT(seriesIn("1,5\n1,7\n1,2\n", {.column = "2"}, {CommaMeaning::Separator}).samples,
                ElementsAre(5, 7, 2));
    EXPECT_THAT(seriesIn("# m Énergie\n1.5 2\n", {.column = "énergie"}).samples, ElementsAre(2));
    EXPECT_THAT(seriesIn("e\nnan\n1.5\n", {.discard = 1}).samples, ElementsAre(1.5));
    EXPECT_THAT(inputErrorOf([] { parseLineRange("9:2"); }), HasSubstr("as 5:100"));
}

TEST(SeriesReader, SeveralChainsOrRunsAreAQuestion) {
    const std::string run = rowsLike("{0} {2} {1}");
    const std::string other = rowsLike("{0} {1} {2}");
    for (const std::string& text :
         {"sweep,chain,energy\n" + rowsLike("{0},1,{2}\n{0},2,{1}"),
          ",chain,energy\n" + rowsLike("{0},a,{2}") + rowsLike("{0},b,{1}", 35, 65),
          ",mc_step,energy\n" + rowsLike("1{0:02},{0},{2}") + rowsLike("2{0:02},{0},{1}", 0, 30),
          rowsLike("MAGNET {2}\nENERGY {1}"),
          "chain,draw,energy\n" + rowsLike("1,{0},{2}", 5, 35) + rowsLike("2,{0},{1}", 35, 65),
          "t m energy\n" + rowsLike("{0} 0.5 {2}\n{0} 0.5 {1}"), "# t m energy\n" + other + run,
          "# t energy m\n" + run + "# t m energy\n" + run,
          rowsLike("{2}") + "\n\n" + rowsLike("{1}"),
          "# L = 8\n" + rowsLike("{0} {2}") + "\n\n# L = 16\n" + rowsLike("{0} {1}"),
          "@ s0 legend \"a\"\n@ s1 legend \"b\"\n" + rowsLike("{0} {2}") + "&\n" +
              rowsLike("{0} {1}") + "&\n",
          "LAMMPS (x)\nStep Temp\n" + rowsLike("{0} {2}") + "Loop time of 1\nStep Temp\n" +
              rowsLike("{0} {1}"),
          "# stan\nlp__,energy\n" + rowsLike("{1},{2}") + "# stan\nlp__,energy\n" +
              rowsLike("{2},{1}")}) {
        EXPECT_THAT(inputErrorOf([&] { seriesIn(text); }), HasSubstr("it holds 2 tables")) << text;
        ReadSeries series;
        EXPECT_EQ(inputErrorOf([&] { series = seriesIn(text, {.block = 2}); }), "no error") << text;
        EXPECT_EQ(series.samples, samplesOf(0, 30)) << text;
        EXPECT_EQ(warningsOf(series.account), "") << text;
    }
}

TEST(SeriesReader, TellsManyChainsThatTakeTurnsApart) {
    std::string turns;
    for (int chain = 1; chain < 8; ++chain) {
        turns += fmt::format("{{0}},{},{{2}}\n", chain);
    }
    for (const std::string header : {"t,walker,energy\n", "t,who,energy\n"}) {
        EXPECT_EQ(seriesIn(header + rowsLike(turns + "{0},8,{1}", 0, 30), {.block = 8}).samples,
                  samplesOf(0, 30));
    }
}

TEST(SeriesReader, AccountsForEveryLine) {
    const ReadAccount account =
        seriesIn("# a\nRun seven\nt,energy\n" + rowsLike("{0},{1}") + "# b\n30", {.discard = 2})
            .account;
    EXPECT_EQ(account.columns.at(0).name, "energy");
    EXPECT_EQ(account.columns.at(0).number, 2U);
    EXPECT_EQ(std::tuple(account.rows, account.firstLine, account.lastLine),
              std::tuple(28U, 6U, 33U));
    std::vector<std::string> skipped;
    for (const auto& [why, lines, first, last] : account.skipped) {
        skipped.push_back(fmt::format("{} {} {}-{}", why, lines, first, last));
    }
    EXPECT_THAT(skipped, ElementsAre("comment 2 1-34", "text 1 2-2", "header 1 3-3",
                                     "discarded 2 4-5", "unfinished row 1 35-35"));
}

TEST(SeriesReader, NamesTheLineAndTheCauseOfWhatItCannotRead) {
    for (const SeriesCase& each : std::vector<SeriesCase>{
             {"e\n1\n\n2x\n3\n4\n", {}, "line 4: '2x' is not a finite number"},
             {"nan\n1\n2\n", {}, "line 1: 'nan'"},
             {"1\n#N/A\n2\n", {}, "line 2: '#N/A'"},
             {"t,energy\n1,\n2,0.5\n3,0.5\n", {}, "line 2: column 2 (energy) is empty"},
             {"1,oops\n2,0.5\n3,0.5\n", {}, "line 1: 'oops'"},
             {"1,0.5\n2,0,5\n3,0.5\n4,0.5\n5,0.5\n", "2", "line 2: '2,0,5' has 3 cells"},
             {"1,5\n1,7\n1,2\n", {}, "line 1: '1,5' may be one number or two"},
             {"t;energy\n1;1.234\n2;1,5\n", {}, "line 3: '1,5' has a different decimal mark"},
             {"energy;energy\n1;2\n", "energy", "several columns"},
             {"e\nNA\n1\n2\n", {}, "line 2: 'NA'"},
             {"1.O5\n1\n2\n", {}, "line 1: '1.O5'"},
             {"e\n1\n\"\"\n2\n", {}, "line 3: column 1 (e) is empty"},
             {"t,E\n1,0.5\n2,****\n3,****\n4,****\n", {}, "line 3: '****'"},
             {"a,b\n1,5\n9,7\n6,05\n", {}, "may be one number or two"},
             {"Total energy series\n" + rowsLike("{0} {2} {1}"),
              {},
              "choose one of the columns 1, 2, 3"},
             {"1-1.5 0.5\n2-1.5 0.5\n", "2", "two numbers that touch"},
             {"# TimeStep Number-of-rows\n0 1\n1 0.5\n", "2", "mode scalar"},
             {"# method = variational\nlp__,x\n0,1.5\n", "x", "no Markov chain"},
             {"t,energy,m\n1,(1.5),2\n2,(2.5),1\n", {}, "line 2: '(1.5)' is not"},
             {"1.5 2.5\n", "heat", "those with numbers are 1, 2"},
             {"{0, 1.5, 2}\n{1, 2.5, 3}\n", "2", "a list in brackets"},
             {"LAMMPS (x)\nPer MPI rank memory\n------ Step 0 -----\n", {}, "thermo_style"},
             {std::string("PK\3\4\0\0\0\0\0", 9), {}, "zip archive"},
             {std::string("\1\0\0\0\0", 5), {}, "not text"},
             {"", {}, "no rows"},
             {"energy\n", {}, "no rows"}}) {
        EXPECT_THAT(inputErrorOf([&] { seriesIn(each.text, {.column = each.column}); }),
                    HasSubstr(each.expected));
    }
}

} // namespace
} // namespace clusterflip::test
