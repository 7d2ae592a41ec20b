#include "export/figure_file.h"
#include "gui/figure_flags.h"
#include "model/named.h"
#include "model/number_text.h"
#include "options/progress_line.h"
#include "options/rival_option.h"
#include "options/simulation_options.h"
#include "store/study_file.h"
#include "style/rich_text.h"
#include "window/application.h"
#include "window/main_window.h"

#include <QStandardPaths>
#include <QTimer>

#include <array>

namespace clusterflip {
namespace {

struct Options {
    SimulationOptions simulation;
    OptionText studyPath;
    RivalOption rival;
    FigureFlags figure;
    OptionText exportPath;
    OptionText screenshotPath;
    OptionText after;
    OptionText renderer;
};

Renderer chosenRenderer(const Options& options) {
    struct Named {
        std::string_view name;
        Renderer renderer;
    };
    static constexpr std::array<Named, 2> kRenderers{
        {{"opengl", Renderer::OpenGl}, {"software", Renderer::Software}}};
    return findNamed(kRenderers, options.renderer.value_or("opengl"), "renderer").renderer;
}

int screenshotDelayMilliseconds(const Options& options) {
    constexpr double kDay = 86'400;
    const double seconds = parseReal(options.after.value_or("5"), "after");
    if (seconds < 0 || seconds > kDay) {
        throw InputError("after", "the wait must be from 0 to 86400 seconds");
    }
    return qRound(1000 * seconds);
}

/// From its file, or else new from the flags.
std::shared_ptr<Study> chosenStudy(const Options& options, const Parameters& defaults) {
    if (options.studyPath && options.simulation.any()) {
        throw InputError(
            "", "a saved study has its own parameters; give the file or the flags, not both");
    }
    return options.studyPath ? openStudy(*options.studyPath)
                             : std::make_shared<Study>(options.simulation.parameters(defaults));
}

void exportFigure(const Options& options) {
    const QString path = toQt(*options.exportPath);
    const FigureFormat& format = formatOf(path);
    const FigureKind& kind = options.figure.kind();
    const bool compares = kind.needs == Needs::Rival;
    const StudySnapshot given =
        chosenStudy(options, compares ? defaultComparison() : defaultParameters())->snapshot();
    const Parameters& parameters = given.parameters;
    const int threads = options.simulation.threads();
    FigureInputs inputs{.study = given, .options = options.figure.options(parameters)};
    const auto application = startApplication(DisplayNeed::None);
    requireWritable(path);
    if (compares && options.studyPath) {
        inputs.rival = runWithProgress(options.rival.beside(parameters), threads, false);
    } else if (compares) {
        const std::array pair =
            runPairWithProgress(parameters, options.rival.beside(parameters), threads, false);
        inputs.study = pair[0];
        inputs.rival = pair[1];
    } else if (kind.needs == Needs::Study && !options.studyPath) {
        inputs.study = runWithProgress(parameters, threads, false);
    }
    saveFile(path, format.render(kind.make(inputs)));
}

void showWindow(const Options& options) {
    // Longer than on the command line, so that the tail of the plot keeps filling in.
    Parameters defaults = defaultParameters();
    defaults.stop = {.taus = 1e5};
    const std::shared_ptr<Study> study = chosenStudy(options, defaults);
    const Parameters parameters = study->snapshot().parameters;
    const int threads = options.simulation.threads();
    WindowOptions windowOptions{.renderer = chosenRenderer(options),
                                .figures = options.figure.options(parameters),
                                .against = options.rival.given()
                                               ? options.rival.beside(parameters).recipe.algorithm
                                               : nullptr,
                                .firstFigure = options.figure.kind().name,
                                .studyPath = toQt(options.studyPath.value_or(""))};
    const int delay = screenshotDelayMilliseconds(options);
    const QString screenshotPath = toQt(options.screenshotPath.value_or(""));
    if (options.screenshotPath && !screenshotPath.endsWith(".png", Qt::CaseInsensitive)) {
        throw InputError("screenshot", "the name must end in .png");
    }

    const auto application =
        startApplication(options.screenshotPath ? DisplayNeed::IfAvailable : DisplayNeed::Required);
    if (!options.screenshotPath) {
        windowOptions.safety.recoveryFolder =
            QStandardPaths::writableLocation(QStandardPaths::GenericDataLocation) +
            "/clusterflip/recovery";
    }
    Controller controller(study, threads);
    controller.setRunning(!options.studyPath);
    MainWindow window(controller, windowOptions);
    if (!options.screenshotPath) {
        window.show();
        QApplication::exec();
        return;
    }
    requireWritable(screenshotPath);
    window.resize(MainWindow::kUsualSize);
    window.show();
    QTimer::singleShot(delay, Qt::PreciseTimer, &window, [] { QApplication::exit(); });
    QApplication::exec();
    saveFile(screenshotPath, window.screenshot());
}

void run(const Options& options) {
    if (options.exportPath && options.screenshotPath) {
        throw InputError("screenshot", "give only one of --screenshot and --export");
    }

    if (options.after && !options.screenshotPath) {
        throw InputError("after", "it sets the wait for --screenshot FILE.png; add that");
    }
    options.exportPath ? exportFigure(options) : showWindow(options);
}

void define(Command program, Options& options) {
    program.addFile("STUDY.h5", options.studyPath, "A saved study to show or export",
                    Command::Presence::Optional);
    options.simulation.addTo(program);
    program.addOption("--export", "FILE", options.exportPath,
                      "Run with no window and write a figure: " + listNames(figureFormats()));
    options.figure.addTo(program);
    options.rival.addTo(program);
    program.addOption("--screenshot", "FILE.png", options.screenshotPath,
                      "Run, save a picture of the window, and quit");
    program.addOption("--after", "SECONDS", options.after, "When to take it (default 5)");
    program.addOption("--renderer", "opengl|software", options.renderer,
                      "How to draw the lattice (default: OpenGL wherever it works)");
    program.setAction([&options] { run(options); });
}

} // namespace
} // namespace clusterflip

int main(int argc, char** argv) {
    using namespace clusterflip;
    Options options;
    return runProgram("clusterflip",
                      "Cluster Monte Carlo for the Potts and Ashkin–Teller models, live.\nIn the "
                      "window, --taus is 100000 by default.",
                      argc, argv, [&](Command program) { define(program, options); });
}
