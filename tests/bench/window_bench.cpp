// Measures how the real window feels while it runs. scripts/bench-window starts it.
#include "gui/setup_flags.h"
#include "model/number_text.h"
#include "platform/machine.h"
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

/// Unlike QTest::qWait, this sleeps between events as the app does. False if the time ran out.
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
    explicit OpenWindow(const StopRule& stop, const Setup& setup = {})
        : controller(withStop(stop), machine::usableCores()), window(controller, {.setup = setup}),
          view(*window.findChild<LatticeView*>("Lattice")) {
        if (view.renderer() != Renderer::OpenGl) {
            throw std::runtime_error(view.rendererNote().toStdString());
        }
        for (QWindow* each : QGuiApplication::allWindows()) {
            if (auto* canvas = qobject_cast<QOpenGLWindow*>(each)) {
                QObject::connect(canvas, &QOpenGLWindow::frameSwapped, &window, [this] {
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
    int pictures = 0;
    MainWindow window;
    LatticeView& view;

private:
    static Parameters withStop(const StopRule& stop) {
        Parameters parameters = windowDefaults();
        parameters.stop = stop;
        return parameters;
    }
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
        OpenWindow open({.taus = 1e4});
        await([&] { return open.controller.study().finished(); });
        ratios.push_back(fromOpening.seconds() / alone);
    }
    report("10^4 tau, window over command line", "median {:.2f}, worst {:.2f} of {}",
           median(ratios), *std::max_element(ratios.begin(), ratios.end()), ratios.size());
}

void countFrames() {
    OpenWindow open({}, {.display = {.L = 256, .sweepsPerSecond = 30}});
    const StallWatch stall;
    const Stopwatch stopwatch;
    open.pictures = 0;
    runUntil(10);
    report("New pictures a second at L = 256, of 30", "{:.1f}; longest stall {:.0f} ms",
           open.pictures / stopwatch.seconds(), stall.milliseconds());
}

void timeClicks(int L) {
    OpenWindow open({}, {.figure = "phase-diagram", .display = {.L = L}});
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
            return open.onScreen->lattice->model == open.controller.parameters().recipe.model;
        });
        delays.push_back(1000 * stopwatch.seconds());
    }
    report(fmt::format("From a click to its picture at L = {}", L),
           "median {:.0f} ms, worst {:.0f} of {}; longest stall {:.0f} ms", median(delays),
           *std::max_element(delays.begin(), delays.end()), delays.size(), stall.milliseconds());
}

/// Each event is painted before the next is sent, while the chains run and the lattice moves.
void handleFigures() {
    OpenWindow open({}, {.display = {.L = 256, .sweepsPerSecond = 30}});
    runUntil(3);
    auto& plot = *open.window.findChild<FigureView*>("Collapse plot");
    const auto framesASecond = [&](const std::function<void(int, QPointF)>& send) {
        const Stopwatch stopwatch;
        int frame = 0;
        for (; stopwatch.seconds() < 3; ++frame) {
            const double t = 0.05 * (frame % 60);
            send(frame, plot.frame().toPage(t, std::exp(-t)));
            plot.repaint();
            QCoreApplication::processEvents();
        }
        return frame / stopwatch.seconds();
    };
    const double pointing = framesASecond([&](int /*frame*/, QPointF at) {
        QMouseEvent move(QEvent::MouseMove, at, plot.mapToGlobal(at), {}, {}, {});
        QCoreApplication::sendEvent(&plot, &move);
    });
    const double zooming = framesASecond([&](int frame, QPointF /*at*/) {
        QTest::keyClick(&plot, frame / 6 % 2 == 0 ? Qt::Key_Plus : Qt::Key_Minus);
    });
    report("Frames a second of a figure", "pointing {:.0f}, zooming {:.0f}", pointing, zooming);
}

void showLargestLattice() {
    OpenWindow open({});
    const StallWatch stall;
    open.controller.lattice().setSettings({.L = maxDisplaySize(2), .sweepsPerSecond = 30});
    await([&] { return open.onScreen->lattice->L == maxDisplaySize(2); });
    const Stopwatch stopwatch;
    open.pictures = 0;
    for (const Qt::Key key : {Qt::Key_Plus, Qt::Key_Left, Qt::Key_Minus, Qt::Key_Up}) {
        for (int press = 0; press < 25; ++press) {
            QTest::keyClick(&open.view, key);
            runUntil(0.15);
        }
    }
    const double rate = open.pictures / stopwatch.seconds();
    open.controller.lattice().setSettings({});
    await([&] { return open.onScreen->lattice->L < maxDisplaySize(2); });
    report("Zooming and panning at L = 4096", "{:.1f} pictures a second; longest stall {:.0f} ms",
           rate, stall.milliseconds());
}

/// In percent of a core, over all threads.
double idleLoad() {
    runUntil(1);
    const std::clock_t before = std::clock();
    const Stopwatch stopwatch;
    runUntil(5);
    return 100 * static_cast<double>(std::clock() - before) / CLOCKS_PER_SEC / stopwatch.seconds();
}

void measureIdling() {
    OpenWindow open({.taus = 1e4});
    QTest::mouseClick(open.window.findChild<QWidget*>("Pause"), Qt::LeftButton);
    report("Load when paused", "{:.2f}% of a core", idleLoad());
    open.controller.setRunning(true);
    await([&] { return open.controller.idle().resting(); });
    report("Load when finished", "{:.2f}% of a core", idleLoad());
}

void watchMemory(double minutes) {
    const OpenWindow open({});
    constexpr int kLooks = 10;
    for (int look = 1; look <= kLooks; ++look) {
        runUntil(60 * minutes / kLooks);
        report(fmt::format("Resident memory after {:.3g} minutes", look * minutes / kLooks),
               "{:.1f} MB", machine::residentBytes() / 1e6);
    }
}

void measure(const OptionText& minutes) {
    const ScratchFolder home;
    qputenv("XDG_CONFIG_HOME", home.file("config").c_str());
    const auto application = startApplication(DisplayNeed::Required);
    if (minutes) {
        return watchMemory(parseReal(*minutes, "memory"));
    }
    timeTheDefaultJob();
    countFrames();
    timeClicks(64);
    timeClicks(256);
    handleFigures();
    showLargestLattice();
    measureIdling();
}

} // namespace
} // namespace clusterflip::test

int main(int argc, char** argv) {
    using namespace clusterflip;
    OptionText minutes;
    return runProgram("bench-window", "Times the window while it measures.", argc, argv,
                      [&](Command program) {
                          program.addOption("--memory", "MINUTES", minutes,
                                            "Instead, run for so long and watch the memory");
                          program.setAction([&] { test::measure(minutes); });
                      });
}
