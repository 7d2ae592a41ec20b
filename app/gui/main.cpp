#include "export/save_file.h"
#include "gui/export_job.h"
#include "model/number_text.h"
#include "notebook/study_file.h"
#include "options/simulation_options.h"
#include "style/theme.h"
#include "window/application.h"
#include "window/main_window.h"

#include <QStandardPaths>
#include <QTimer>

#include <array>

namespace clusterflip {
namespace {

struct Options {
    OptionText studyPath;
    SimulationOptions simulation;
    SetupFlags shown;
    ExportJob exportJob;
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

/// From its file, or else new from the flags.
std::shared_ptr<Study> chosenStudy(const Options& options, const Parameters& defaults) {
    if (options.studyPath && options.simulation.any()) {
        throw InputError(
            "", "a saved study has its own parameters; give the file or the flags, not both");
    }
    return options.studyPath ? openStudy(*options.studyPath)
                             : std::make_shared<Study>(options.simulation.parameters(defaults));
}

/// With no study and no flags that choose one, the window goes on as it was left.
std::shared_ptr<Study> takeUpLastUse(const Options& options, WindowOptions& window) {
    window.remembers = true;
    window.safety.recoveryFolder =
        QStandardPaths::writableLocation(QStandardPaths::GenericDataLocation) +
        "/clusterflip/recovery";
    if (!options.theme) {
        applyTheme(Preferences::lastTheme());
    }
    const std::optional<Scenario> last = Preferences::lastScenario(readScenario);
    if (!last || options.studyPath || options.simulation.any() || options.shown.any()) {
        return nullptr;
    }
    window.setup = last->setup;
    window.greeting =
        "A new run with your last settings. View → Reset layout and settings has the defaults.";
    return std::make_shared<Study>(last->parameters);
}

void showWindow(const Options& options) {
    const std::shared_ptr<Study> study = chosenStudy(options, windowDefaults());
    const int threads = options.simulation.threads();
    WindowOptions windowOptions{
        .renderer = findNamed(kRenderers, options.renderer.value_or("opengl"), "renderer").value,
        .setup = options.shown.setup(study->snapshot().parameters),
        .studyPath = toQt(options.studyPath.value_or("")),
        .readFlags = readScenario};
    const Theme theme = findNamed(kThemes, options.theme.value_or("light"), "theme").value;
    const int delay = screenshotDelayMilliseconds(options);
    const QString screenshotPath = toQt(options.screenshotPath.value_or(""));
    if (options.screenshotPath && !screenshotPath.endsWith(".png", Qt::CaseInsensitive)) {
        throw InputError("screenshot", "the name must end in .png");
    }

    const auto application =
        startApplication(options.screenshotPath ? DisplayNeed::IfAvailable : DisplayNeed::Required);
    applyTheme(theme);
    // A screenshot depends on its flags alone.
    const std::shared_ptr<Study> last =
        options.screenshotPath ? nullptr : takeUpLastUse(options, windowOptions);
    Controller controller(last ? last : study, threads);
    controller.setRunning(!options.studyPath);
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
    const bool compares = options.shown.figure() == "comparison" || options.shown.second().given();
    options.exportJob.run(
        chosenStudy(options, compares ? defaultComparison() : defaultParameters())->snapshot(),
        options.studyPath.has_value(), options.shown, options.simulation.threads());
}

void define(Command program, Options& options) {
    program.addFile("STUDY.h5", options.studyPath, "A saved study to show or export",
                    Command::Presence::Optional);
    options.simulation.addTo(program);
    options.shown.addTo(program);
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
    Options options;
    return runProgram("clusterflip",
                      "Cluster Monte Carlo for the Potts and Ashkin–Teller models, live.\nIn the "
                      "window, --taus is 100000 by default.",
                      argc, argv, [&](Command program) { define(program, options); });
}
