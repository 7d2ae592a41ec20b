#include "canvas/opengl_trial.h"
#include "export/save_file.h"
#include "gui/export_job.h"
#include "model/number_text.h"
#include "notebook/notebook_file.h"
#include "style/theme.h"
#include "window/application.h"
#include "window/main_window.h"

#include <QStandardPaths>
#include <QTimer>

#include <array>

namespace clusterflip {
namespace {

struct Options {
    std::vector<std::string> paths;
    ScanOptions scan;
    View view;
    ExportJob exportJob;
    OptionText screenshotPath;
    OptionText after;
    OptionText renderer;
    OptionText theme;

    [[nodiscard]] bool choosesStudy() const { return scan.simulation().any() || scan.varies(); }
};

constexpr std::array<NamedValue<Renderer>, 2> kRenderers{
    {{"opengl", Renderer::OpenGl}, {"software", Renderer::Software}}};
constexpr std::array<NamedValue<Theme>, 2> kThemes{
    {{"light", Theme::Light}, {"dark", Theme::Dark}}};

int screenshotDelayMilliseconds(const Options& options) {
    constexpr double kDay = 86'400;
    const double seconds = parseReal(options.after.value_or("5"), "after");
    if (seconds < 0 || seconds > kDay) {
        throw InputError("after", "the wait must be from 0 to 86400 seconds");
    }
    return qRound(1000 * seconds);
}

/// From the files, or else new from the flags.
Notebook chosenNotebook(const Options& options, const Parameters& defaults) {
    if (options.paths.empty()) {
        return notebookOf(chosenStudy(options.scan, defaults).first);
    }
    if (options.choosesStudy()) {
        throw InputError(
            "", "a saved study has its own parameters; give the file or the flags, not both");
    }
    std::vector<Notebook> notebooks;
    for (const std::string& path : options.paths) {
        notebooks.push_back(openNotebook(path));
    }
    return together(notebooks);
}

/// With no file and no flags that choose a study, the window goes on as it was left.
void takeUpLastUse(const Options& options, Notebook& notebook, WindowOptions& window) {
    window.remembers = true;
    window.safety.recoveryFolder =
        QStandardPaths::writableLocation(QStandardPaths::GenericDataLocation) +
        "/clusterflip/recovery";
    if (!options.theme) {
        applyTheme(Preferences::lastTheme());
    }
    const std::optional<Scenario> last = Preferences::lastScenario(readScenario);
    if (last && options.paths.empty() && !options.choosesStudy() && options.view.empty()) {
        notebook = notebookOf(last->parameters);
        window.setup = last->setup;
        window.greeting =
            "A new run with your last settings. View → Reset layout and settings has the defaults.";
    }
}

void showWindow(const Options& options) {
    Notebook notebook = chosenNotebook(options, windowDefaults());
    const int threads = options.scan.simulation().threads();
    WindowOptions windowOptions{
        .renderer = findNamed(kRenderers, options.renderer.value_or("opengl"), "renderer").value,
        .setup = setupFor(Editor(notebook), options.view),
        .readFlags = readScenario};
    addScan(chosenStudy(options.scan, windowDefaults()).second, options.view, windowOptions.setup);
    if (options.paths.size() == 1 && isTakenAsItIs(notebook) && survivesQt(options.paths.front())) {
        windowOptions.path = toQt(options.paths.front());
    }
    const Theme theme = findNamed(kThemes, options.theme.value_or("light"), "theme").value;
    const int delay = screenshotDelayMilliseconds(options);
    const QString screenshotPath = fileNamed(options.screenshotPath.value_or(""), "screenshot");
    if (options.screenshotPath && !screenshotPath.endsWith(".png", Qt::CaseInsensitive)) {
        throw InputError("screenshot", "the name must end in .png");
    }

    const auto application =
        startApplication(options.screenshotPath ? DisplayNeed::IfAvailable : DisplayNeed::Required);
    applyTheme(theme);
    if (windowOptions.renderer == Renderer::OpenGl) {
        tryOpenGlInAnotherProcess();
    }
    // A screenshot depends on its flags alone.
    if (!options.screenshotPath) {
        takeUpLastUse(options, notebook, windowOptions);
    }
    Controller controller(std::exchange(notebook, {}), threads);
    controller.setRunning(options.paths.empty());
    MainWindow window(controller, windowOptions);
    if (!options.screenshotPath) {
        window.show();
        QApplication::exec();
        return;
    }
    requireWritable(screenshotPath);
    window.setWindowState(Qt::WindowNoState);
    window.resize(kUsualWindowSize);
    window.show();
    QTimer::singleShot(delay, Qt::PreciseTimer, &window, [] { QApplication::exit(); });
    QApplication::exec();
    saveFile(screenshotPath, window.screenshot());
}

void run(const Options& options) {
    if (options.exportJob.asked() && options.screenshotPath) {
        throw InputError("screenshot", "give only one of --screenshot and --export");
    }
    if (options.after && !options.screenshotPath) {
        throw InputError("after", "it sets the wait for --screenshot FILE.png; add that");
    }
    options.exportJob.refuseStrayFlags();
    if (!options.exportJob.asked()) {
        return showWindow(options);
    }
    const View& view = options.view;
    const bool compares =
        view.contains("against") || (view.contains("figure") && view.at("figure") == "comparison");
    options.exportJob.run(
        chosenNotebook(options, compares ? defaultComparison() : defaultParameters()),
        options.paths.empty() ? &options.scan : nullptr, view, options.scan.simulation().threads());
}

void define(Command program, Options& options) {
    program.addFiles("FILE.h5", options.paths, "Saved files to show or export together",
                     Command::Presence::Optional);
    options.scan.addTo(program, defaultParameters());
    addViewFlags(program, options.view);
    options.exportJob.addTo(program);
    program.addOption("--screenshot", "FILE.png", options.screenshotPath,
                      "Run, save a picture of the window, and quit");
    program.addOption("--after", "SECONDS", options.after, "When to take it (default 5)");
    program.addOption("--renderer", "opengl|software", options.renderer,
                      "How to draw the lattice (default: OpenGL wherever it works)");
    program.addOption("--theme", "light|dark", options.theme,
                      "The look of the window (default: as it was left)");
    program.setAction([&options] { run(options); });
}

} // namespace
} // namespace clusterflip

int main(int argc, char** argv) {
    using namespace clusterflip;
    if (isOpenGlTrial()) {
        const auto application = startApplication(DisplayNeed::IfAvailable);
        return runOpenGlTrial();
    }
    Options options;
    return runProgram("clusterflip",
                      "Cluster Monte Carlo for the Potts and Ashkin–Teller models, live.\nIn the "
                      "window, --taus is 100000 by default.",
                      argc, argv, [&](Command program) { define(program, options); });
}
