// Measures how the real window feels while it runs. scripts/bench-window starts it.
#include "gui/setup_flags.h"
#include "measure/sampler.h"
#include "model/number_text.h"
#include "model/presets.h"
#include "platform/machine.h"
#include "style/rich_text.h"
#include "support/process.h"
#include "tabs/diagram_view.h"
#include "window/application.h"
#include "window/main_window.h"

#include <QOpenGLWindow>
#include <QTest>
#include <fmt/format.h>

#include <algorithm>
#include <ctime>
#include <random>

namespace clusterflip::test {
namespace {

/// Runs the event loop, which sleeps between events as in the app and unlike QTest::qWait. Returns
/// false if the time ran out.
bool runUntil(
    double seconds, const std::function<bool()>& done = [] { return false; }) {
    QTimer deadline;
    deadline.setSingleShot(true);
    deadline.start(qRound(1000 * seconds));
    while (!done() && deadline.isActive()) {
        QCoreApplication::processEvents(QEventLoop::WaitForMoreEvents);
    }
    return done();
}

void await(const std::function<bool()>& done) {
    if (!runUntil(120, done)) {
        throw std::runtime_error("the window did not answer");
    }
}

/// The longest time for which the event loop has not come round.
class StallWatch {
public:
    StallWatch() {
        tick_.setTimerType(Qt::PreciseTimer);
        QObject::connect(&tick_, &QTimer::timeout, [this] {
            longest_ = std::max(longest_, std::exchange(sinceTick_, {}).seconds());
        });
        tick_.start(2);
    }
    [[nodiscard]] double milliseconds() const { return 1000 * longest_; }

private:
    QTimer tick_;
    Stopwatch sinceTick_;
    double longest_ = 0;
};

/// The window at its usual size, and the pictures that reach the screen.
class OpenWindow {
public:
    explicit OpenWindow(const std::string& flags) : OpenWindow(readScenario(flags)) {}
    explicit OpenWindow(const Scenario& scenario)
        : controller(scenario.parameters, machine::usableCores()),
          window(controller, {.setup = scenario.setup}),
          view(*window.findChild<LatticeView*>("Lattice")) {
        if (view.renderer() != Renderer::OpenGl) {
            throw std::runtime_error(view.rendererNote().toStdString());
        }
        for (QWindow* each : QGuiApplication::allWindows()) {
            if (auto* canvas = qobject_cast<QOpenGLWindow*>(each)) {
                QObject::connect(canvas, &QOpenGLWindow::frameSwapped, &window, [this] {
                    ++frames;
                    pictures +=
                        std::exchange(onScreen, view.scene().current) != view.scene().current;
                });
            }
        }
        window.show();
        await([this] { return onScreen != nullptr; });
    }

    Controller controller;
    PicturePtr onScreen;
    int frames = 0;
    int pictures = 0;
    MainWindow window;
    LatticeView& view;
};

template <typename... Values>
void report(std::string_view what, fmt::format_string<Values...> format, Values&&... values) {
    printResult(
        fmt::format("{:<46}{}\n", what, fmt::format(format, std::forward<Values>(values)...)));
}

double median(std::vector<double> values) {
    std::sort(values.begin(), values.end());
    return values[values.size() / 2];
}

void timeTheDefaultJob() {
    std::vector<double> ratios;
    for (int turn = 0; turn < 5; ++turn) {
        const Stopwatch commandLine;
        if (runCommand("clusterflip-cli run --taus 1e4 --quiet").status != 0) {
            throw std::runtime_error("clusterflip-cli failed");
        }
        const double alone = commandLine.seconds();
        const Stopwatch fromOpening;
        OpenWindow open("--taus 1e4");
        await([&] { return open.controller.study().finished(); });
        ratios.push_back(fromOpening.seconds() / alone);
    }
    report("10^4 tau, window over command line", "median {:.2f}, worst {:.2f} of {}",
           median(ratios), *std::max_element(ratios.begin(), ratios.end()), ratios.size());
}

void countFrames() {
    OpenWindow open("--taus 1e9 --show-L 256 --pace 30");
    const StallWatch stall;
    const Stopwatch stopwatch;
    open.pictures = 0;
    runUntil(10);
    report("New pictures a second at L = 256, of 30", "{:.1f}; longest stall {:.0f} ms",
           open.pictures / stopwatch.seconds(), stall.milliseconds());
}

void timeClicks(int L) {
    OpenWindow open(fmt::format("--taus 1e9 --figure phase-diagram --show-L {}", L));
    auto& diagram = *open.window.findChild<DiagramView*>();
    std::mt19937_64 random(1);
    std::uniform_real_distribution<double> share(0.05, 0.95);
    const StallWatch stall;
    std::vector<double> delays;
    for (int click = 0; click < 40; ++click) {
        runUntil(0.3 * share(random));
        const QPointF at = diagram.frame().toPage(0.8 * share(random), 1.6 * share(random) - 0.8);
        const Stopwatch stopwatch;
        QTest::mouseClick(&diagram, Qt::LeftButton, {}, at.toPoint());
        await([&] {
            return open.onScreen->lattice->recipe.model ==
                   open.controller.parameters().recipe.model;
        });
        delays.push_back(1000 * stopwatch.seconds());
    }
    report(fmt::format("From a click to its picture at L = {}", L),
           "median {:.0f} ms, worst {:.0f} of {}; longest stall {:.0f} ms", median(delays),
           *std::max_element(delays.begin(), delays.end()), delays.size(), stall.milliseconds());
}

/// Clicks in the diagram of the three panes, and waits for the collapse to have a curve.
void timeCurves() {
    OpenWindow open("--preset zf");
    auto& diagram = *open.window.findChild<QWidget*>("Second pane")->findChild<DiagramView*>();
    const auto& collapse = *open.window.findChild<FigureView*>("Collapse");
    const auto hasCurve = [&] { return !collapse.unedited().data.rows.empty(); };
    await([&] { return hasCurve() && diagram.unedited().isMap; });
    std::mt19937_64 random(1);
    std::uniform_real_distribution<double> share(0.05, 0.95);
    std::vector<double> delays;
    for (int click = 0; click < 20; ++click) {
        // A frozen lattice has no curve, so the clicks stay near and below the critical curves.
        const QPointF at = diagram.frame().toPage(0.4 * share(random), 0.6 * share(random) - 0.3);
        const QString before = collapse.unedited().title;
        const Stopwatch stopwatch;
        QTest::mouseClick(&diagram, Qt::LeftButton, {}, at.toPoint());
        await([&] { return collapse.unedited().title != before && hasCurve(); });
        delays.push_back(1000 * stopwatch.seconds());
    }
    report("From a click to the first curve", "median {:.0f} ms, worst {:.0f} of {}",
           median(delays), *std::max_element(delays.begin(), delays.end()), delays.size());
}

/// The flags that give a figure the most to draw.
std::string worstDataFor(const FigureKind& kind) {
    const std::string sizes = "--L 4,6,8,12,16,24,32 ";
    if (kind.name == "coarsening") {
        return "--taus 1e9 --T 1 --algorithm checkerboard --show-L 512 --pace 120 --quench";
    }
    if (kind.name == "correlation" || kind.name == "fractal") {
        return "--L 16,32,64,128,256 --taus 1e9 --geometry";
    }
    if (kind.source.lattice) {
        return "--taus 1e9 --show-L 64 --pace 120 --field 0.001 --drive ramp";
    }
    if (kind.source.entries.map) {
        return "--preset zf --taus 1e9 --scan-L 4";
    }
    if (kind.source.entries.lines) {
        return sizes + (kind.source.usualLine == UsualLine::SelfDual
                            ? "--self-dual=-0.2:0.25:25 --sweeps 3000"
                            : "--T 2:2.6:65 --exact finite --sweeps 3000");
    }
    return sizes + "--taus 1e9 --lmin 4 --fits power,log,heat-log,heat-power --trace-L 4";
}

/// Each event is painted before the next is sent, while the chains run and the lattice moves.
void handleFigure(const FigureKind& kind) {
    OpenWindow open(
        fmt::format("--show-L 256 --pace 30 {} --figure {}", worstDataFor(kind), kind.name));
    if (kind.source.entries.runs == Entries::AllRuns) {
        for (const char* preset : {"potts3", "potts4", "zf"}) {
            open.controller.edit(
                [](Editor& editor) { editor.tick(editor.notebook().current, true); });
            open.controller.setModel(presetNamed(preset).model);
        }
    }
    runUntil(kind.source.lattice ? 8 : 4);
    const Overlay& shown = open.controller.shown();
    await([&] {
        return (!shown.scan || shown.scan->finished()) &&
               (shown.lines.empty() || shown.lines.front().finished());
    });
    // The second pane has a view of the same name.
    const auto views = open.window.findChildren<FigureView*>(toQt(kind.title));
    auto& plot = **std::find_if(views.begin(), views.end(), std::mem_fn(&QWidget::isVisible));
    await([&] { return !plot.unedited().name.empty() && plot.unedited().placeholder.isEmpty(); });
    const auto framesASecond = [&](const std::function<void(int)>& send) {
        const Stopwatch stopwatch;
        int frame = 0;
        for (; stopwatch.seconds() < 2; ++frame) {
            send(frame);
            plot.repaint();
            QCoreApplication::processEvents();
        }
        return frame / stopwatch.seconds();
    };
    const double pointing = framesASecond([&](int frame) {
        const QRectF area = plot.frame().area();
        const QPointF at =
            area.topLeft() + (area.bottomRight() - area.topLeft()) * (frame % 60) / 60;
        QMouseEvent move(QEvent::MouseMove, at, plot.mapToGlobal(at), {}, {}, {});
        QCoreApplication::sendEvent(&plot, &move);
    });
    const double zooming = framesASecond([&](int frame) {
        QTest::keyClick(&plot, frame / 6 % 2 == 0 ? Qt::Key_Plus : Qt::Key_Minus);
    });
    QTest::keyClick(&plot, Qt::Key_0);
    open.pictures = 0;
    runUntil(2);
    report(fmt::format("Frames a second of {}", kind.name),
           "pointing {:.0f}, zooming {:.0f}; lattice {:.1f}", pointing, zooming,
           open.pictures / 2.0);
}

void handleFigures(const OptionText& only) {
    for (const FigureKind& kind : figureKinds()) {
        if (kind.form == FigureKind::Plot && !kind.source.ownSweeps &&
            (!only || only == "all" || only == kind.name)) {
            handleFigure(kind);
        }
    }
}

/// How many sweeps a second one core makes with nothing measured or drawn.
double bareSweepRate(int L) {
    Sampler sampler(defaultParameters().recipe, L, 0, StreamUse::Display);
    constexpr int kSweeps = 30;
    for (int sweep = 0; sweep < kSweeps; ++sweep) {
        sampler.sweep();
    }
    const Stopwatch stopwatch;
    for (int sweep = 0; sweep < kSweeps; ++sweep) {
        sampler.sweep();
    }
    return kSweeps / stopwatch.seconds();
}

/// Zooms and moves a paused lattice from the whole torus to a few sites, and returns the frames a
/// second of the slowest stretch.
double slowestZoomRate(OpenWindow& open) {
    double slowest = HUGE_VAL;
    for (int L = open.onScreen->lattice->L; open.view.scene().viewport.zoom() < L / 16.0;) {
        const int before = open.frames;
        const Stopwatch stopwatch;
        QTest::keyClick(&open.view, Qt::Key_Plus);
        for (const Qt::Key key :
             {Qt::Key_Left, Qt::Key_Up, Qt::Key_Left, Qt::Key_Down, Qt::Key_Left, Qt::Key_Up}) {
            QTest::keyClick(&open.view, key);
            await([&, shown = open.frames] { return open.frames > shown; });
        }
        slowest = std::min(slowest, (open.frames - before) / stopwatch.seconds());
    }
    return slowest;
}

/// Nothing is measured meanwhile, so the lattice has a core of its own.
void showLargeLattice(int L, const char* view) {
    const double before = machine::residentBytes();
    OpenWindow open(fmt::format("--L 4 --sweeps 1 --pace 30 --view {}", view));
    open.controller.idle().setWatching(&open.view, true);
    const StallWatch stall;
    double most = 0;
    QTimer memoryWatch;
    QObject::connect(&memoryWatch, &QTimer::timeout,
                     [&] { most = std::max(most, machine::residentBytes()); });
    memoryWatch.start(10);
    open.controller.choose(setting::kShowL, std::to_string(L));
    const Stopwatch settling;
    constexpr int kLargestAwaited = 4096;
    await([&] {
        return open.onScreen->lattice->L == L &&
               (L > kLargestAwaited || open.onScreen->lattice->settled);
    });
    const double secondsToSettle = settling.seconds();
    const Stopwatch stopwatch;
    open.pictures = 0;
    runUntil(L > kLargestAwaited ? 15 : 4);
    const double rate = open.pictures / stopwatch.seconds();
    open.controller.setRunning(false);
    runUntil(2);
    const double zooming = slowestZoomRate(open);
    runUntil(2);
    report(fmt::format("L = {}, {}", L, view),
           "{:.1f} pictures a second; paused, {:.0f} frames; longest stall {:.0f} ms; {}", rate,
           zooming, stall.milliseconds(),
           L > kLargestAwaited ? fmt::format("{:.1f} bytes a site", (most - before) / L / L)
                               : fmt::format("settled in {:.1f} s", secondsToSettle));
}

void showLargeLattices() {
    report("Bare sweeps a second at L = 4096", "{:.1f}", bareSweepRate(4096));
    for (const int L : {4096, maxDisplaySize(2)}) {
        for (const char* view : {"spins", "clusters"}) {
            showLargeLattice(L, view);
        }
    }
}

/// Returns the load in percent of a core, over all threads.
double idleLoad() {
    runUntil(1);
    const std::clock_t before = std::clock();
    const Stopwatch stopwatch;
    runUntil(5);
    return 100 * static_cast<double>(std::clock() - before) / CLOCKS_PER_SEC / stopwatch.seconds();
}

void measureIdling() {
    OpenWindow open("--taus 1e4");
    QTest::mouseClick(open.window.findChild<QWidget*>("Pause"), Qt::LeftButton);
    report("Load when paused", "{:.2f}% of a core", idleLoad());
    open.controller.setRunning(true);
    await([&] { return open.controller.idle().resting(); });
    report("Load when finished", "{:.2f}% of a core", idleLoad());
}

void watchMemory(double minutes) {
    const OpenWindow open("--taus 1e9");
    constexpr int kLooks = 10;
    for (int look = 1; look <= kLooks; ++look) {
        runUntil(60 * minutes / kLooks);
        report(fmt::format("Resident memory after {:.3g} minutes", look * minutes / kLooks),
               "{:.1f} MB", machine::residentBytes() / 1e6);
    }
}

void measure(const OptionText& minutes, const OptionText& figure, char* program) {
    const ScratchFolder home;
    qputenv("XDG_CONFIG_HOME", home.file("config").c_str());
    const auto application = startApplication(DisplayNeed::Required, program);
    if (minutes) {
        return watchMemory(parseReal(*minutes, "memory"));
    }
    if (figure == latticeExport().name) {
        return showLargeLattices();
    }
    if (figure == figureKinds().front().name) {
        timeCurves();
    }
    if (figure) {
        return handleFigures(figure);
    }
    timeTheDefaultJob();
    countFrames();
    timeClicks(64);
    timeClicks(256);
    timeCurves();
    handleFigures(figure);
    showLargeLattices();
    measureIdling();
}

} // namespace
} // namespace clusterflip::test

int main(int argc, char** argv) {
    using namespace clusterflip;
    OptionText minutes;
    OptionText figure;
    return runProgram(
        "bench-window", "Times the window while it measures.", argc, argv, [&](Command program) {
            program.addOption("--memory", "MINUTES", minutes,
                              "Instead, run for so long and watch the memory");
            program.addOption("--figure", "NAME", figure, "Instead, time only this figure, or all");
            program.setAction([&] { test::measure(minutes, figure, argv[0]); });
        });
}
