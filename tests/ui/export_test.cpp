#include "figure/figure_kinds.h"
#include "figure/study_figure.h"
#include "model/presets.h"
#include "support/fixtures.h"
#include "support/process.h"

#include <QImage>
#include <QSvgRenderer>
#include <gmock/gmock.h>

#include <sstream>

namespace clusterflip::test {
namespace {

using testing::HasSubstr;

/// The app, where no display is to be found.
Outcome runApp(const std::string& flags) {
    return runCommand("env -u DISPLAY -u WAYLAND_DISPLAY -u QT_QPA_PLATFORM clusterflip " + flags);
}

class Export : public testing::Test {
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

TEST_F(Export, PdfIsOneVectorPageWithRealText) {
    const std::string path = exported("plot.pdf");
    const std::string text = runCommand("pdftotext " + path + " -").output;
    EXPECT_THAT(text, HasSubstr("Critical Ising"));
    EXPECT_THAT(text, HasSubstr("L = 16"));
    EXPECT_THAT(runCommand("pdfinfo " + path).output, testing::ContainsRegex("Pages: +1\n"));
    EXPECT_THAT(runCommand("pdfinfo -meta " + path).output, HasSubstr("--L 8,16 --seed 1"));
    EXPECT_THAT(readFile(path), testing::Not(HasSubstr("/Subtype /Image")));
}

TEST_F(Export, SvgIsValidWithRealText) {
    const std::string svg = readFile(exported("plot.SVG"));
    EXPECT_TRUE(QSvgRenderer(QByteArray::fromStdString(svg)).isValid());
    EXPECT_THAT(svg, HasSubstr(">L = 16</text>"));
    EXPECT_THAT(svg, testing::Not(HasSubstr("<image")));
}

TEST_F(Export, PngShowsEachSizeOnWhite) {
    const QImage image(QString::fromStdString(exported("plot.png")));
    ASSERT_EQ(image.size(), QSize(1800, 1275));
    EXPECT_EQ(image.pixel(0, 0), colour::kPaper);
    for (const SeriesStyle& style : sizeStyles({8, 16})) {
        EXPECT_GT(pixelsOf(image, style.colour), 1000);
    }
    EXPECT_TRUE(image.text("Description").contains("--preset ising"));
}

TEST_F(Export, CsvHoldsTheMeasuredNumbersExactly) {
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

TEST_F(Export, TheCommandInTheFileMakesItAgain) {
    const std::string first = folder.file("first.csv");
    ASSERT_EQ(
        runApp("--model at --J 0.31 --K -0.1 --L 6 --taus 500 --seed 7 --export " + first).status,
        0);
    const QString command = QString::fromStdString(readFile(first))
                                .section("Made by: clusterflip", 1)
                                .section("FILE", 0, 0);
    ASSERT_EQ(runApp(command.toStdString() + folder.file("again.csv")).status, 0);
    EXPECT_EQ(readFile(folder.file("again.csv")), readFile(first));
}

TEST_F(Export, ProblemsAreFoundBeforeTheRunAndLeaveNoFile) {
    const std::string file = folder.file("plot");
    for (const auto& [flags, status, message] :
         {std::tuple("--export " + file + ".jpg", 2, "pdf, svg, png, csv"),
          {"--figure pie --export " + file + ".pdf", 2, "choose one of collapse"},
          {"--L 1 --export " + file + ".pdf", 2, "--L"},
          {"--export " + file + "/missing/plot.pdf", 1, "cannot write"},
          {"--screenshot " + file + ".pdf", 2, ".png"},
          {"--after -1 --screenshot " + file + ".png", 2, "--after"},
          {"--renderer vulkan", 2, "opengl, software"},
          {"", 1, "--export"}}) {
        const Outcome outcome = runApp("--sweeps 1e12 " + flags);
        EXPECT_EQ(outcome.status, status) << flags;
        EXPECT_THAT(outcome.errors, HasSubstr(message)) << flags;
    }
    EXPECT_TRUE(folder.empty());
}

TEST_F(Export, AScreenshotNeedsNoDisplay) {
    const std::string path = folder.file("window.png");
    ASSERT_EQ(runApp("--after 1 --screenshot " + path).status, 0);
    const QImage image(QString::fromStdString(path));
    EXPECT_EQ(image.size(), QSize(1280, 720));
    EXPECT_GT(pixelsOf(image, colour::ofState(0)), 10'000);
}

TEST_F(Export, EveryFigureHasItsDataAndItsCommand) {
    for (const FigureKind& kind : figureKinds()) {
        const std::string name(kind.name);
        const std::string path = folder.file(name + ".csv");
        ASSERT_EQ(runApp("--L 4,6,8 --figure " + name + " --export " + path).status, 0) << name;
        EXPECT_THAT(readFile(path), HasSubstr("--figure " + name));
        EXPECT_THAT(readFile(path), testing::ContainsRegex("\n[^#\n]+,[0-9.]+,[0-9.]+")) << name;
    }
}

TEST_F(Export, ASavedStudyGivesTheFigureOfItsRun) {
    const std::string study = folder.file("study.h5");
    ASSERT_EQ(runCommand("clusterflip-cli run --L 8,16 --sweeps 2e4 --out " + study).status, 0);
    ASSERT_EQ(runApp(study + " --export " + folder.file("saved.csv")).status, 0);
    EXPECT_EQ(readFile(folder.file("saved.csv")), readFile(exported("fresh.csv")));
    EXPECT_EQ(runApp(study + " --q 3").status, 2);
}

} // namespace
} // namespace clusterflip::test
