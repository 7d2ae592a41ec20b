// An export holds all that was asked for, and only real data; or else it fails with the reason, and
// writes nothing.
#include "cli/in_folder.h"
#include "export/export.h"
#include "model/presets.h"
#include "picture/shown_chain.h"
#include "plot/figure_edits.h"
#include "report/latex.h"
#include "style/rich_text.h"
#include "support/fixtures.h"
#include "support/property.h"
#include "ui/every_figure.h"

#include <QRegularExpression>
#include <QXmlStreamReader>
#include <fmt/format.h>

#include <filesystem>

namespace clusterflip::test {
namespace {

using testing::HasSubstr;
using testing::Not;

const std::vector<std::string> kHostileTexts{"a,=2+2",
                                             "x;@SUM(1),\"open",
                                             " =1",
                                             "bell\a, escape\x1b and \xef\xbf\xbf",
                                             "two\nlines\r\n",
                                             "Latin-1 \xdc\xff",
                                             "ν ≈ 1, α ≤ Ω, ą 中 🎲",
                                             "T_c^{MC}_x^2_y",
                                             "\\\\x $5 } 100% & #1 ~^^M",
                                             "</text><![CDATA[ &amp; it's \"\"\""};

/// Splits the file as a spreadsheet does, comments and all.
bool isCsvWithData(const QString& text) {
    static const QRegularExpression formula(R"((^|[,;])(" *| *)[=+@-])");
    static const QRegularExpression quoted(R"re((?<=^|,)"(?! *[=+@-])([^"]|"")*"(?=,|$))re");
    static const QRegularExpression number(R"((?<=^|,)-[0-9.e+-]+(?=,|$))");
    static const QRegularExpression opensQuotation(R"([,;]")");
    std::vector<qsizetype> commas;
    for (QString line : text.split('\n', Qt::SkipEmptyParts)) {
        if (!line.startsWith('#')) {
            commas.push_back(line.remove(quoted).remove(number).count(','));
        }
        if (line.contains(formula) || line.contains(opensQuotation)) {
            return false;
        }
    }
    return commas.size() > 1 &&
           std::count(commas.begin(), commas.end(), commas.front()) == std::ssize(commas);
}

bool isXml(const QByteArray& bytes) {
    QXmlStreamReader reader(bytes);
    while (!reader.atEnd()) {
        reader.readNext();
    }
    return !reader.hasError();
}

/// pdfLaTeX must see only ASCII, in groups and formulas that close.
bool isLatexWithData(QString text) {
    static const QRegularExpression unseen(R"(^%.*$|\\ifdefined\\Umathchar.*?\\fi|\\[^a-zA-Z])",
                                           QRegularExpression::MultilineOption);
    static const QRegularExpression forbidden(R"([^\n -~]|[%#~]|\^\^)");
    const bool hasRows = text.count("\\\\\n") > 1;
    text.remove(unseen);
    return hasRows && !text.contains(forbidden) && text.count('{') == text.count('}') &&
           text.count('$') % 2 == 0 && text.endsWith("\\end{tabular}\n");
}

bool isWellFormed(const QByteArray& bytes, std::string_view format) {
    static const QRegularExpression control(R"([\x00-\x09\x0b-\x1f])");
    const QString text = QString::fromUtf8(bytes);
    if (format == "png") {
        const QImage image = QImage::fromData(bytes);
        return !image.isNull() && image.text("Description").startsWith("Made by");
    }
    if (format == "pdf") {
        const qsizetype packet = bytes.indexOf("<x:xmpmeta");
        return bytes.trimmed().endsWith("%%EOF") &&
               isXml(bytes.mid(packet, bytes.indexOf("<?xpacket end") - packet));
    }
    return text.toUtf8() == bytes && !text.contains(control) &&
           (format == "svg"   ? isXml(bytes)
            : format == "csv" ? isCsvWithData(text)
            : format == "tex" ? isLatexWithData(text)
                              : text.contains("np.array([") && text.contains("savefig"));
}

/// Good data, a run that never began, one too short for anything, a frozen one, and a good run
/// beside one that never began.
std::vector<FigureInputs> kindsOfData() {
    const auto inputsOf = [](const Model& model, std::int64_t sweeps) {
        Parameters parameters{recipeFor(model), {4}, {.sweeps = std::max<std::int64_t>(1, sweeps)}};
        parameters.recipe.geometry = true;
        ShownChain chain(parameters.recipe, 8);
        chain.quench();
        chain.sweep(sweeps, 0);
        return FigureInputs{
            .shown = Overlay(sweeps > 0 ? runStudy(parameters, 1) : Study(parameters).snapshot()),
            .lattice = chain.draw({})};
    };
    std::vector all{smallInputs(),
                    inputsOf(presetNamed("ising").model, 0),
                    inputsOf(presetNamed("zf").model, 3),
                    inputsOf(Potts{.J = 30}, 200),
                    smallInputs(),
                    smallInputs()};
    all[4].shown.runs.push_back(all[1].shown.study());
    all[5].shown.runs.push_back(all[5].shown.second.value());
    return all;
}

using WholeExport = InFolder;

TEST_F(WholeExport, FailsAndWritesNothingOrIsWellFormedAndHasData) {
    const std::vector<FigureInputs> data = kindsOfData();
    std::array<int, 2> outcomes{};
    forAll(250, [&](Draw& draw) {
        std::mt19937_64 random = draw.generator();
        const auto pick = [&](const auto& all) { return all[random() % all.size()]; };
        const FigureKind kind = pick(figureKinds());
        const std::string_view format = pick(formatsOf(kind));
        FigureInputs inputs = pick(data);
        for (auto& run : inputs.shown.runs) {
            run.name = pick(kHostileTexts);
        }
        for (ShownLine& line : inputs.shown.lines) {
            line.name = pick(kHostileTexts);
        }
        const FigureEdits edits = editsFrom({{"title", pick(kHostileTexts)},
                                             {"xlabel", pick(kHostileTexts)},
                                             {"markup", random() % 2 == 0 ? "true" : "false"}});
        inputs.view =
            ViewState(withEdits({{"dpi", "30"}, {"pixels", "40"}}, std::string(kind.name), edits));
        const std::string path = folder.file("figure");
        std::filesystem::remove(path);
        try {
            const Export made(kind, inputs);
            saveFile(toQt(path), made.render(format));
            ++outcomes[1];
            const std::string bytes = readFile(path);
            const bool hasData =
                made.drawn.placeholder.isEmpty() &&
                (kind.source.entries.runs != Entries::AllRuns ||
                 std::all_of(inputs.shown.runs.begin(), inputs.shown.runs.end(), hasMeasured));
            const bool isWhole = hasData && isWellFormed(QByteArray::fromStdString(bytes), format);
            EXPECT_TRUE(isWhole) << kind.name << '.' << format << '\n' << bytes.substr(0, 1500);
            return isWhole;
        } catch (const Incomplete& refusal) {
            ++outcomes[0];
            return !refusal.reason.empty() && !std::filesystem::exists(path);
        }
    });
    EXPECT_GT(outcomes[0], 50);
    EXPECT_GT(outcomes[1], 50);
}

TEST_F(WholeExport, AScansFileHasNoFigureOfARun) {
    ASSERT_EQ(shell("$cli scan --q 3 --T 0.9:1.1:5 --L 4,6 --sweeps 2000 --out s.h5").status, 0);
    for (const char* flags : {"results --export r.tex", "fits --export r.csv",
                              "collapse --export r.pdf", "lattice --export r.png"}) {
        const Outcome outcome = shell(std::string("clusterflip s.h5 --figure ") + flags);
        EXPECT_EQ(outcome.status, 1) << flags;
        EXPECT_THAT(outcome.errors, HasSubstr("the files hold none"));
    }
    EXPECT_EQ(shell("ls").output, "s.h5\n");
    EXPECT_THAT(shell("clusterflip s.h5 --dpi 30 --figure all --export all").errors,
                HasSubstr("exponents is left out. It needs a scan along the self-dual"));
    EXPECT_THAT(shell("ls all").output,
                testing::AllOf(HasSubstr("curve.png"),
                               Not(testing::ContainsRegex("exponents|results|lattice|tau\\."))));
}

#if defined(__linux__) && !defined(__SANITIZE_ADDRESS__) && !defined(__SANITIZE_THREAD__)
TEST_F(WholeExport, LatticesThatDoNotAllFitInMemoryAreRefused) {
    const Outcome outcome =
        shell("ulimit -v 3000000; clusterflip --figure lattice --side-by-side 0.9,1,1.1,1.2 "
              "--show-L 16384 --show-sweeps 0 --pixels 800 --export a.png");
    EXPECT_EQ(outcome.status, 1);
    EXPECT_THAT(outcome.errors, HasSubstr("only 1 of the 4 lattices"));
    EXPECT_TRUE(folder.empty());
}
#endif

TEST_F(WholeExport, ALongCycleGivesAWholeLoop) {
    ASSERT_EQ(
        shell("clusterflip --T 1.8 --field 1 --algorithm metropolis --drive ramp --cycle 4000 "
              "--show-L 8 --figure hysteresis --export h.csv")
            .status,
        0);
    // The field passes 0 in both directions, with m lagging behind it.
    std::set<std::pair<bool, bool>> branches;
    double before = 1;
    for (const QString& line : toQt(readFile(folder.file("h.csv"))).split('\n')) {
        if (const QStringList cells = line.split(','); cells[0].toInt() > 0) {
            const double field = cells[1].toDouble();
            if (std::abs(field) < 0.01) {
                branches.emplace(field<before, cells[2].toDouble()> 0);
            }
            before = field;
        }
    }
    EXPECT_TRUE(branches.contains({true, true}) && branches.contains({false, false}));

    FigureInputs inputs = inputsFor(figureKind("hysteresis"));
    ShownChain half(inputs.recipe(), 8);
    half.setDrive(Drive::Ramp);
    half.sweep(kSweepsACycle / 2, 0);
    inputs.lattice = half.draw({});
    EXPECT_THROW(Export(figureKind("hysteresis"), inputs), Incomplete);
}

TEST_F(WholeExport, ACorrelationThatAlternatesIsDrawnByItsMagnitude) {
    const auto pointsAt = [](double J) {
        Parameters parameters{recipeFor(AshkinTeller{J, J, 0}), {8}, {.sweeps = 8000}};
        parameters.recipe.geometry = true;
        return Export(figureKind("correlation"), {Overlay(runStudy(parameters, 1))})
            .drawn.series.back()
            .points;
    };
    // Flipping every other spin turns one model into the other.
    const std::vector<DataPoint> alternating = pointsAt(-0.35);
    const std::vector<DataPoint> plain = pointsAt(0.35);
    ASSERT_EQ(alternating.size(), 4U);
    for (std::size_t i = 0; i < alternating.size(); ++i) {
        EXPECT_NEAR(alternating[i].y, plain.at(i).y,
                    5 * std::hypot(alternating[i].error, plain[i].error));
    }
}

TEST_F(WholeExport, AFolderOrAFilmThatFailsLeavesNothing) {
    const Outcome outcome = shell("trap '' XFSZ; ulimit -f 60; clusterflip --L 4 --sweeps 9999 "
                                  "--show-L 8 --figure all --export new/all");
    EXPECT_THAT(outcome.errors, HasSubstr("cannot write"));
    EXPECT_TRUE(folder.empty());

    std::filesystem::create_directory(folder.file("film-00003.png"));
    EXPECT_EQ(shell("clusterflip --figure lattice --show-L 8 --frames 4 --export film.png").status,
              1);
    EXPECT_EQ(shell("ls").output, "film-00003.png\n");
}

TEST_F(WholeExport, AScriptTakesAnyTextCutsNothingOffAndKeepsTheProgramsPdf) {
    Figure figure = smallFigure(figureKind("dynamic-exponents"));
    figure.legend = LegendPlace::Outside;
    saveFile(toQt(folder.file("a.py")), rendered(figure, "py", {{"size", "column"}}));
    figure.series.resize(2 * kHostileTexts.size());
    for (std::size_t i = 0; i < figure.series.size(); ++i) {
        const QString text = toQt(kHostileTexts[i / 2]).simplified();
        figure.series[i].label = i % 2 == 0 ? text : asLabel(text);
    }
    saveFile(toQt(folder.file("b.py")), rendered(figure, "py"));
    const Outcome outcome =
        shell("echo mine >a.pdf; " PLOTTING_PYTHON " -c \"import runpy; runpy.run_path('b.py'); "
              "a = runpy.run_path('a.py'); box = a['legend'].get_window_extent(); "
              "print(*a['page'].bounds, box.x0 >= 0 and box.x1 <= a['fig'].bbox.x1)\"; cat a.pdf");
    EXPECT_EQ(outcome.output, "0.0 0.0 3.4 2.7 True\nmine\n") << outcome.errors;
    EXPECT_THAT(shell("pdftotext a-matplotlib.pdf -").output, HasSubstr("conjectured"));
}

TEST_F(WholeExport, ACommandCarriesAnyTextOnOneLineOfACsv) {
    for (const std::string& text : kHostileTexts) {
        const std::string csv = toCsv({{"x"}, {{1}}}, {"printf %s " + shellWord(text)});
        EXPECT_TRUE(isCsvWithData(toQt(csv))) << csv;
        EXPECT_EQ(shell(csv.substr(2, csv.find('\n') - 2)).output, text);
    }
}

TEST_F(WholeExport, LatexSpellsOutGreekLettersAndSigns) {
    Table table{.namesOwners = true};
    table.append({{"L"}, {{4}}}, "ν ≈ 1, α é");
    EXPECT_THAT(toLatex(table, {}), HasSubstr("{$\\nu$ $\\approx$ 1, $\\alpha$ é}"));
}

} // namespace
} // namespace clusterflip::test
