#include "export/export.h"
#include "export/film.h"
#include "figure/study_figure.h"
#include "model/presets.h"
#include "support/fixtures.h"
#include "support/process.h"

#include <QImage>
#include <QSvgRenderer>
#include <gmock/gmock.h>

#include <fstream>
#include <sstream>

namespace clusterflip::test {
namespace {

using testing::HasSubstr;

/// Runs the app with no display to be found.
Outcome runApp(const std::string& flags) {
    return runCommand("env -u DISPLAY -u WAYLAND_DISPLAY -u QT_QPA_PLATFORM clusterflip " + flags);
}

class ExportFlag : public testing::Test {
protected:
    std::string exported(const std::string& name) {
        std::string path = folder.file(name);
        const Outcome outcome = runApp("--L 8,16 --sweeps 2e4 --export " + path);
        EXPECT_EQ(outcome.status, 0) << outcome.errors;
        return path;
    }

    ScratchFolder folder;
};

int pixelsOf(const QImage& image, QRgb colour) {
    int count = 0;
    for (int y = 0; y < image.height(); ++y) {
        for (int x = 0; x < image.width(); ++x) {
            count += image.pixel(x, y) == colour ? 1 : 0;
        }
    }
    return count;
}

TEST_F(ExportFlag, ANameThatIsNotUtf8IsRefusedAndNotChanged) {
    const Outcome outcome = runApp("--L 4 --sweeps 9 --export " + folder.file("\xdc"
                                                                              "bung.pdf"));
    EXPECT_EQ(outcome.status, 2);
    EXPECT_THAT(outcome.errors, testing::HasSubstr("not valid UTF-8"));
}

TEST_F(ExportFlag, FitReadsTheExportedResultsAndTauAlike) {
    std::vector<std::string> fits;
    for (const std::string figure : {"results", "tau"}) {
        const std::string path = folder.file(figure + ".csv");
        ASSERT_EQ(runApp("--L 4,6,8 --sweeps 2e4 --figure " + figure + " --export " + path).status,
                  0);
        const std::string text = runCommand("clusterflip-cli fit --ansatz power " + path).output;
        EXPECT_THAT(text, testing::Not(testing::HasSubstr("warning")));
        ASSERT_THAT(text, testing::HasSubstr("Ansatz"));
        fits.push_back(text.substr(text.find("Ansatz")));
    }
    EXPECT_EQ(fits[0], fits[1]);
}

TEST_F(ExportFlag, PdfIsOneVectorPageWithRealText) {
    const std::string path = exported("plot.pdf");
    const std::string text = runCommand("pdftotext " + path + " -").output;
    EXPECT_THAT(text, HasSubstr("Critical Ising"));
    EXPECT_THAT(text, HasSubstr("L = 16"));
    EXPECT_THAT(runCommand("pdffonts " + path).output,
                testing::AllOf(testing::ContainsRegex("STIXGeneral-Italic[^\n]* yes"),
                               testing::Not(HasSubstr("DejaVu"))));
    EXPECT_THAT(runCommand("pdfinfo " + path).output, testing::ContainsRegex("Pages: +1\n"));
    EXPECT_THAT(runCommand("pdfinfo -meta " + path).output, HasSubstr("--L 8,16 --seed 1"));
    EXPECT_THAT(readFile(path), testing::Not(HasSubstr("/Subtype /Image")));
}

#ifdef __linux__
TEST_F(ExportFlag, TakesStixTwoInPlaceOfStixAndSaysWhenThereIsNeither) {
    // fontconfig is told that every typeface has this name.
    const auto exportWith = [&](const std::string& family) {
        std::ofstream(folder.file("fonts.conf"))
            << "<fontconfig><dir>/usr/share/fonts</dir><cachedir>" << folder.file(family)
            << "</cachedir><match target='scan'><edit name='family' mode='assign_replace'><string>"
            << family << "</string></edit></match></fontconfig>";
        return runCommand("FONTCONFIG_FILE=" + folder.file("fonts.conf") +
                          " clusterflip --L 4 --sweeps 999 --export " + folder.file("plot.svg"));
    };
    EXPECT_THAT(exportWith("Other").errors, HasSubstr("neither STIX nor STIX Two"));
    EXPECT_THAT(exportWith("STIX Two Text").errors, testing::Not(HasSubstr("STIX")));
    EXPECT_THAT(readFile(folder.file("plot.svg")), HasSubstr("\"STIXGeneral, STIX Two Text"));
}
#endif

TEST_F(ExportFlag, SvgIsValidWithRealText) {
    const std::string svg = readFile(exported("plot.SVG"));
    EXPECT_TRUE(QSvgRenderer(QByteArray::fromStdString(svg)).isValid());
    EXPECT_THAT(svg, HasSubstr("> = 16</text>"));
    EXPECT_THAT(svg, testing::Not(HasSubstr("<image")));
}

TEST_F(ExportFlag, PngShowsEachSizeOnWhite) {
    const QImage image(QString::fromStdString(exported("plot.png")));
    ASSERT_EQ(image.size(), QSize(1800, 1275));
    EXPECT_EQ(image.pixel(0, 0), colour::kPaper);
    for (const SeriesStyle& style : {styleOfSize(8), styleOfSize(16)}) {
        EXPECT_GT(pixelsOf(image, style.colour), 1000);
    }
    EXPECT_TRUE(image.text("Description").contains("--preset ising"));
}

TEST_F(ExportFlag, CsvHoldsTheMeasuredNumbersExactly) {
    const SeriesAnalysis measured =
        simulate(recipeFor(presetNamed("ising").model), 16, 20'000).energySeries;
    std::istringstream csv(readFile(exported("plot.csv")));
    std::string line;
    while (std::getline(csv, line) && line.starts_with('#')) {
    }
    EXPECT_EQ(line, "L,t,t_over_tau_int,rho,rho_error,source");
    std::size_t lag = 0;
    while (std::getline(csv, line)) {
        if (const QStringList cells = QString::fromStdString(line).split(','); cells[0] == "16") {
            EXPECT_EQ(cells[1].toUInt(), lag);
            EXPECT_EQ(cells[2].toDouble(), cells[1].toDouble() / measured.tauInt->value);
            EXPECT_EQ((Estimate{cells[3].toDouble(), cells[4].toDouble()}),
                      measured.rho[lag++].rho);
        }
    }
    EXPECT_GT(lag, 8U);
}

TEST_F(ExportFlag, EditsStayTextAndTheirCommandMakesThemAgain) {
    const std::string title = R"(It's <b>a_b^c</b> & $x$ \n "100%")";
    const std::string flags = "--L 4,8 --sweeps 2e4 --xlim=-1:3 --ylabel '' --legend outside "
                              "--hide 'L = 4' --grid --title '" +
                              QString::fromStdString(title).replace('\'', "'\\''").toStdString() +
                              "' --export ";
    ASSERT_EQ(runApp(flags + folder.file("first.svg")).status, 0);
    const std::string svg = readFile(folder.file("first.svg"));
    EXPECT_THAT(svg, HasSubstr('>' + QString::fromStdString(title).toHtmlEscaped().toStdString() +
                               "</text>"));
    EXPECT_THAT(svg,
                testing::AllOf(HasSubstr("> = 8</text>"), testing::Not(HasSubstr("> = 4</text>"))));

    ASSERT_EQ(runApp(flags + folder.file("plot.py")).status, 0);
    const QString command = QString::fromStdString(readFile(folder.file("plot.py")))
                                .section("Made by: clusterflip", 1)
                                .section("FILE", 0, 0);
    ASSERT_EQ(runApp(command.toStdString() + folder.file("again.svg")).status, 0);
    EXPECT_EQ(readFile(folder.file("again.svg")), svg);
    ASSERT_EQ(runCommand(PLOTTING_PYTHON " " + folder.file("plot.py")).status, 0);
    EXPECT_THAT(runCommand("pdftotext " + folder.file("plot-matplotlib.pdf") + " -").output,
                HasSubstr(title));

    const Outcome slip =
        runApp("--L 4 --sweeps 1e12 --hide L=5 --export " + folder.file("slip.pdf"));
    EXPECT_EQ(slip.status, 2);
    EXPECT_THAT(slip.errors, HasSubstr("it has L=4"));
    EXPECT_EQ(runApp("--L 4 --sweeps 9999 --hide fit --export " + folder.file("slip.pdf")).status,
              2);
    EXPECT_FALSE(std::filesystem::exists(folder.file("slip.pdf")));
}

TEST_F(ExportFlag, ProblemsAreFoundBeforeTheRunAndLeaveNoFile) {
    const std::string file = folder.file("plot");
    for (const auto& [flags, status, message] :
         {std::tuple("--export " + file + ".jpg", 2, "pdf, svg, png, csv"),
          {"--figure pie --export " + file + ".pdf", 2, "choose one of collapse"},
          {"--L 1 --export " + file + ".pdf", 2, "--L"},
          {"--export " + file + "/missing/plot.pdf", 1, "cannot write"},
          {"--screenshot " + file + ".pdf", 2, ".png"},
          {"--after -1 --screenshot " + file + ".png", 2, "--after"},
          {"--xlim 3:1 --export " + file + ".pdf", 2, "--xlim: the range must go up"},
          {"--ylim 0:1 --export " + file + ".pdf", 2, "--ylim: the y axis is logarithmic"},
          {"--legend middle --export " + file + ".pdf", 2, "top-right"},
          {"--size 1x1 --export " + file + ".pdf", 2, "from 2 to 40 inches"},
          {"--dpi 9999 --export " + file + ".png", 2, "--dpi"},
          {"--figure results --export " + file + ".pdf", 2, "tex, csv"},
          {"--figure lattice --show-L 200 --export " + file + ".svg", 2, "only be saved as a PNG"},
          {"--figure lattice --show-L 8192 --show-sweeps 1e9 --export " + file + ".svg", 2,
           "only be saved as a PNG"},
          {"--figure lattice --show-L 8192 --show-sweeps 1e9 --export " + file + ".csv", 2,
           "up to 4096"},
          {"--figure lattice --scale 999 --show-sweeps 1e9 --frames 2 --export " + file + ".png", 2,
           "at most 256"},
          {"--figure fractal --algorithm metropolis --export " + file + ".pdf", 1, "all clusters"},
          {"--figure hysteresis --show-sweeps 1e9 --export " + file + ".pdf", 1, "--drive"},
          {"--figure hysteresis --field 1 --drive ramp --show-sweeps 200 --export " + file + ".pdf",
           1, "--show-sweeps 401"},
          {"--figure tau --observable crossover --export " + file + ".pdf", 2,
           "'crossover' is not available"},
          {"--figure all --dpi 9999 --export " + file, 2, "--dpi"},
          {"--renderer vulkan", 2, "opengl, software"},
          {"", 1, "--export"}}) {
        const Outcome outcome = runApp("--sweeps 1e12 " + flags);
        EXPECT_EQ(outcome.status, status) << flags;
        EXPECT_THAT(outcome.errors, HasSubstr(message)) << flags;
    }
    EXPECT_TRUE(folder.empty());
}

TEST_F(ExportFlag, AScreenshotNeedsNoDisplay) {
    const std::string path = folder.file("window.png");
    ASSERT_EQ(runApp("--after 1 --screenshot " + path).status, 0);
    const QImage image(QString::fromStdString(path));
    EXPECT_EQ(image.size(), QSize(1280, 720));
    EXPECT_GT(pixelsOf(image, colour::ofState(0)), 10'000);
}

TEST_F(ExportFlag, AllWritesAFolderThatIsTheSameUnderADecimalComma) {
    if (!std::filesystem::exists("/usr/share/i18n/locales/de_DE")) {
        GTEST_SKIP() << "a German locale cannot be made on this system";
    }
    const std::string flags = "--L 4,6,8 --taus 6000 --show-L 12 --against heatbath --dpi 60 "
                              "--geometry --quench --figure all --export ";
    ASSERT_EQ(runApp(flags + folder.file("plain")).status, 0);
    const std::string german = "export LOCPATH=" + folder.file("") + " LC_ALL=de_DE.UTF-8; ";
    ASSERT_EQ(runCommand("localedef -i de_DE -f UTF-8 " + folder.file("de_DE.UTF-8") + "; " +
                         german + "locale decimal_point")
                  .output,
              ",\n");
    ASSERT_EQ(runCommand(german + "clusterflip " + flags + folder.file("comma")).status, 0);
    for (const FigureKind& kind : figureKinds()) {
        for (const std::string_view format :
             kind.source.usualLine == UsualLine::None && kind.name != "hysteresis"
                 ? formatsOf(kind)
                 : std::vector<std::string_view>()) {
            const std::string name = std::string(kind.name).append(".").append(format);
            // A PDF holds the time at which it was made, so it is compared as a picture.
            const auto content = [&](const std::string& in) {
                return format == "pdf"
                           ? runCommand("pdftoppm -r 40 " + folder.file(in + name)).output
                           : readFile(folder.file(in + name));
            };
            const std::string plain = content("plain/");
            EXPECT_GT(plain.size(), 300U) << name;
            EXPECT_TRUE(plain == content("comma/")) << name;
        }
    }
}

TEST_F(ExportFlag, TheGradientListsItsSitesAndItsFilmHasSuccessiveSweeps) {
    const auto csvOf = [&](const std::string& flags) {
        EXPECT_EQ(runApp(flags + " --figure gradient --export " + folder.file("g.csv")).status, 0);
        return readFile(folder.file("g.csv"));
    };
    // The first site lies half a site from the corner, and T_c is 2.269.
    EXPECT_THAT(csvOf(""), testing::HasSubstr("\nx,y,T,state\n0,0,1.138"));
    EXPECT_THAT(csvOf("--model at --J 0.5 --Jp 0.2 --K 0 --xlim 1:1.304 --ylim 1.5:1.692"),
                testing::ContainsRegex(
                    "\nx,y,J,Jp,K,sigma,tau\n0,0,1.000[45][0-9]*,1.500[45][0-9]*,0,1,1\n"));

    const std::string flags = "--preset zf --figure gradient --dpi 60 --export ";
    ASSERT_EQ(runApp("--frames 2 " + flags + folder.file("film.png")).status, 0);
    ASSERT_EQ(runApp("--show-sweeps 41 " + flags + folder.file("one.png")).status, 0);
    const auto picture = [&](const char* name) {
        return QImage(QString::fromStdString(folder.file(name)));
    };
    EXPECT_EQ(picture("film-00002.png"), picture("one.png"));
    EXPECT_NE(picture("film-00001.png"), picture("one.png"));
    EXPECT_THAT(runApp("--dim 3 " + flags.substr(12) + folder.file("no.png")).errors,
                testing::HasSubstr("two dimensions"));
}

TEST_F(ExportFlag, ARecordingIsNumberedPicturesOfSuccessiveSweeps) {
    const std::string flags = "--figure lattice --show-L 8 --scale 5 --view spins --export ";
    ASSERT_EQ(runApp("--frames 3 --show-sweeps 10 " + flags + folder.file("film.png")).status, 0);
    const QImage last(QString::fromStdString(folder.file("film-00003.png")));
    EXPECT_EQ(last.size(), QSize(40, 40));
    EXPECT_TRUE(last.text("Description").contains("--show-sweeps 12 "));
    const Outcome gif = runApp("--frames 3 " + flags + folder.file("film.gif"));
    if (Film::endings().contains("gif")) {
        EXPECT_THAT(readFile(folder.file("film.gif")),
                    testing::AllOf(testing::StartsWith("GIF89a"), HasSubstr("Made by")));
    } else {
        EXPECT_THAT(gif.errors, HasSubstr("ffmpeg"));
    }
}

TEST_F(ExportFlag, AnMp4NamesItsEncoderAndQualityAndTakesAnotherWhereThatIsMissing) {
    // This ffmpeg lacks H.264, and writes its arguments in place of a film.
    std::ofstream(folder.file("ffmpeg"))
        << "#!/bin/sh\necho \"$*\" >>film.mp4\ncase $* in *libx264*) exit 1 ;; esac\n";
    std::filesystem::permissions(folder.file("ffmpeg"), std::filesystem::perms::owner_all);
    const Outcome outcome =
        runCommand("PATH=" + folder.file("") +
                   ":$PATH clusterflip --figure lattice --show-L 8 --frames 2 --export " +
                   folder.file("made.mp4"));
    ASSERT_EQ(outcome.status, 0) << outcome.errors;
    EXPECT_THAT(readFile(folder.file("made.mp4")),
                testing::AllOf(HasSubstr("-c:v libx264 -preset faster -crf 16"),
                               HasSubstr("-c:v mpeg4 -q:v 2"), HasSubstr("out_color_matrix=bt709"),
                               HasSubstr("colorspace=bt709")));
}

TEST_F(ExportFlag, AFailedWriteKeepsTheOldFileAndLeavesNoOther) {
    const std::string path = exported("plot.svg");
    const std::string before = readFile(path);
    const Outcome outcome =
        runCommand("trap '' XFSZ; ulimit -f 4; clusterflip --L 4 --sweeps 999 --export " + path);
    EXPECT_EQ(outcome.status, 1);
    EXPECT_THAT(outcome.errors, HasSubstr("cannot write"));
    EXPECT_EQ(readFile(path), before);
    EXPECT_EQ(runCommand("ls -A " + folder.file("")).output, "plot.svg\n");
}

TEST_F(ExportFlag, ASavedStudyGivesTheFigureOfItsRun) {
    const std::string study = folder.file("study.h5");
    ASSERT_EQ(runCommand("clusterflip-cli run --L 8,16 --sweeps 2e4 --out " + study).status, 0);
    ASSERT_EQ(runApp(study + " --export " + folder.file("saved.csv")).status, 0);
    const auto withoutSource = [](const std::string& path) {
        return runCommand("grep -v 'Made by\\|has the parameters' " + path).output;
    };
    EXPECT_EQ(withoutSource(folder.file("saved.csv")), withoutSource(exported("fresh.csv")));
    EXPECT_EQ(runApp(study + " --q 3").status, 2);
}

TEST_F(ExportFlag, TheTitleCanBeLeftOut) {
    const auto textOf = [&](const std::string& name) {
        return runCommand("pdftotext " + folder.file(name) + " -").output;
    };
    exported("titled.pdf");
    exported("bare.pdf --no-title");
    EXPECT_THAT(textOf("titled.pdf"), HasSubstr("Critical Ising"));
    EXPECT_THAT(textOf("bare.pdf"), testing::AllOf(HasSubstr("L = 16"), Not(HasSubstr("Ising"))));
}

} // namespace
} // namespace clusterflip::test
