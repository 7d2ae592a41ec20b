#include "export/figure_file.h"
#include "model/named.h"
#include "model/number_text.h"
#include "options/progress_line.h"
#include "options/simulation_options.h"
#include "style/rich_text.h"
#include "window/application.h"
#include "window/main_window.h"

#include <QTimer>

#include <array>

namespace clusterflip {
namespace {

struct Options {
    SimulationOptions simulation;
    OptionText exportPath;
    OptionText figure;
    OptionText screenshotPath;
    OptionText after;
    OptionText renderer;
    bool unscaled = false;
    bool linear = false;

    [[nodiscard]] CollapseOptions collapse() const { return {unscaled ? 0.0 : 1.0, !linear}; }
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

const FigureKind& chosenFigure(const Options& options) {
    return options.figure ? findNamed(figureKinds(), *options.figure, "figure")
                          : figureKinds().front();
}

int screenshotDelayMilliseconds(const Options& options) {
    constexpr double kDay = 86'400;
    const double seconds = parseReal(options.after.value_or("5"), "after");
    if (seconds < 0 || seconds > kDay) {
        throw InputError("after", "the wait must be from 0 to 86400 seconds");
    }
    return qRound(1000 * seconds);
}

void exportFigure(const Options& options) {
    const QString path = toQt(*options.exportPath);
    const FigureFormat& format = formatOf(path);
    const FigureKind& kind = chosenFigure(options);
    const Parameters parameters = options.simulation.parameters(defaultParameters().stop);
    const int threads = options.simulation.threads();
    const auto application = startApplication(DisplayNeed::None);
    requireWritable(path);
    const FigureInputs inputs{.study = kind.showsResults
                                           ? runWithProgress(parameters, threads, false)
                                           : Study(parameters).snapshot(),
                              .collapse = options.collapse()};
    saveFile(path, format.render(kind.make(inputs)));
}

void showWindow(const Options& options) {
    // Longer than on the command line, so that the tail of the plot keeps filling in.
    const Parameters parameters = options.simulation.parameters({.taus = 1e5});
    const int threads = options.simulation.threads();
    const WindowOptions windowOptions{chosenRenderer(options), options.collapse(),
                                      chosenFigure(options).name};
    const int delay = screenshotDelayMilliseconds(options);
    const QString screenshotPath = toQt(options.screenshotPath.value_or(""));
    if (options.screenshotPath && !screenshotPath.endsWith(".png", Qt::CaseInsensitive)) {
        throw InputError("screenshot", "the name must end in .png");
    }

    const auto application =
        startApplication(options.screenshotPath ? DisplayNeed::IfAvailable : DisplayNeed::Required);
    Controller controller(parameters, threads);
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
    options.simulation.addTo(program);
    program.addOption("--export", "FILE", options.exportPath,
                      "Run with no window and write a figure: " + listNames(figureFormats()));
    program.addOption("--figure", "NAME", options.figure,
                      "What to export, or to show first: " + listNames(figureKinds()) +
                          " (default: the first)");
    program.addSwitch("--unscaled", options.unscaled, "Plot ρ against t, not t/τ_int");
    program.addSwitch("--linear", options.linear, "Plot ρ on a linear axis");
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
