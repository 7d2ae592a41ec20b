#include "canvas/opengl_trial.h"
#include "export/save_file.h"
#include "export/sheet.h"
#include "gui/export_job.h"
#include "gui/idle_flags.h"
#include "model/number_text.h"
#include "style/theme.h"
#include "window/application.h"
#include "window/main_window.h"

#include <QStandardPaths>
#include <QTimer>

#include <array>

namespace clusterflip {
namespace {

struct Options {
    char* programPath = nullptr;
    NotebookOptions notebook;
    View view;
    OptionText exportPath;
    OptionText screenshotPath;
    OptionText after;
    OptionText renderer;
    OptionText theme;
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

/// The window goes on as it was left if no file and no flag chooses a study.
void takeUpLastUse(const Options& options, Notebook& notebook, WindowOptions& window) {
    window.remembers = true;
    const QString folder =
        QStandardPaths::writableLocation(QStandardPaths::GenericDataLocation) + "/clusterflip";
    window.safety.recoveryFolder = folder + "/recovery";
    window.safety.lastCopy = folder + "/last.h5";
    if (!options.theme) {
        applyTheme(Preferences::lastTheme());
    }
    const std::optional<Scenario> last = Preferences::lastScenario(readScenario);
    if (last && options.notebook.paths().empty() && !options.notebook.choosesStudy() &&
        options.view.empty()) {
        notebook = notebookOf(last->parameters);
        window.setup = last->setup;
        window.greeting = "This is a new run with your last settings. View → Reset layout and "
                          "settings restores the defaults.";
    }
}

void showWindow(const Options& options) {
    Notebook notebook = options.notebook.notebook(windowDefaults());
    const std::vector<std::string>& paths = options.notebook.paths();
    WindowOptions windowOptions{
        .renderer = findNamed(kRenderers, options.renderer.value_or("opengl"), "renderer").value,
        .setup = options.notebook.setup(Editor(notebook), options.view),
        .fileArguments = options.notebook.arguments(),
        .identify = [&](Editor& editor) { options.notebook.identify(editor); },
        .readFlags = readScenario};
    if (!paths.empty()) {
        windowOptions.path =
            paths.size() == 1 && isTakenAsItIs(notebook) && survivesQt(paths.front())
                ? toQt(paths.front())
                : QString();
    }
    const Theme theme = findNamed(kThemes, options.theme.value_or("light"), "theme").value;
    const int delay = screenshotDelayMilliseconds(options);
    const QString screenshotPath = fileNamed(options.screenshotPath.value_or(""), "screenshot");
    if (options.screenshotPath && !screenshotPath.endsWith(".png", Qt::CaseInsensitive)) {
        throw InputError("screenshot", "the name must end in .png");
    }

    const auto application =
        startApplication(options.screenshotPath ? DisplayNeed::IfAvailable : DisplayNeed::Required,
                         options.programPath);
    applyTheme(theme);
    if (windowOptions.renderer == Renderer::OpenGl) {
        tryOpenGlInAnotherProcess();
    }
    // A screenshot depends on its flags alone.
    if (!options.screenshotPath) {
        takeUpLastUse(options, notebook, windowOptions);
    }
    notebook.view.clear(); // The setup already holds this view, with the flags applied over it.
    Controller controller(std::exchange(notebook, {}),
                          options.notebook.study().simulation().threads());
    controller.setRunning(paths.empty());
    MainWindow window(controller, windowOptions);
    warnOfIdleFlags(options.view, controller.inputs(), true);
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

void run(const Options& options, Command program) {
    if (options.exportPath && options.screenshotPath) {
        throw InputError("screenshot", "give only one of --screenshot and --export");
    }
    if (options.after && !options.screenshotPath) {
        throw InputError("after", "it sets the wait for --screenshot FILE.png; add that");
    }
    if (options.exportPath) {
        const auto application = startApplication(DisplayNeed::None, options.programPath);
        return exportTo(fileNamed(*options.exportPath, "export"), options.notebook, options.view,
                        program);
    }
    for (const AnySetting* each : exportSettings()) {
        if (options.view.contains(each->flag)) {
            throw InputError("export",
                             "--" + each->flag + " applies only to an export; add --export FILE");
        }
    }
    showWindow(options);
}

void define(Command program, Options& options) {
    options.notebook.addTo(program);
    for (const auto& [heading, settings] : settingGroups()) {
        addFlags(program.group(heading), settings, options.view);
    }
    Command exporting = program.group("Exporting");
    exporting.addOption(
        "--export", "FILE", options.exportPath,
        "Run with no window and write a figure. The name ends in pdf, svg, png, csv, py (a "
        "matplotlib script) or tex (a table); with --figure all, name a folder");
    addFlags(exporting, exportSettings(), options.view);
    Command window = program.group("The window");
    window.addOption("--screenshot", "FILE.png", options.screenshotPath,
                     "Run, save a picture of the window, and quit");
    window.addOption("--after", "SECONDS", options.after,
                     "How long to wait before that picture (default 5)");
    window.addOption("--renderer", "opengl|software", options.renderer,
                     "How to draw the lattice (default: OpenGL wherever it works)");
    window.addOption("--theme", "light|dark", options.theme,
                     "The look of the window (default: as it was left)");
    program.setAction([&options, program] { run(options, program); });
}

} // namespace
} // namespace clusterflip

int main(int argc, char** argv) {
    using namespace clusterflip;
    if (isOpenGlTrial()) {
        const auto application = startApplication(DisplayNeed::IfAvailable, argv[0]);
        return runOpenGlTrial();
    }
    Options options;
    options.programPath = argv[0];
    return runProgram("clusterflip",
                      "Cluster Monte Carlo for the Potts and Ashkin–Teller models, live.\nIn the "
                      "window, --taus is 100000 by default.",
                      argc, argv, [&](Command program) { define(program, options); });
}
