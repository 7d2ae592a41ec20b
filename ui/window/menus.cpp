#include "window/menus.h"

#include "canvas/lattice_view.h"
#include "control/controller.h"
#include "files/dialogs.h"
#include "files/import_dialog.h"
#include "files/recent_files.h"
#include "files/study_files.h"
#include "io/describe.h"
#include "panels/results_table.h"
#include "style/rich_text.h"
#include "window/figure_exporter.h"

#include <QMainWindow>
#include <QMenuBar>
#include <QMessageBox>

namespace clusterflip {
namespace {

void showHelp(QMainWindow& window, const QString& title, const QString& html) {
    auto* box = new QMessageBox(QMessageBox::NoIcon, title, html, QMessageBox::Close, &window);
    box->setAttribute(Qt::WA_DeleteOnClose);
    box->open();
}

const char* const kMouseAndKeys = R"(<table cellspacing=6>
<tr><td colspan=2><b>Anywhere</b>
<tr><td>Space<td>Pause or run
<tr><td>Ctrl+R<td>Reset
<tr><td>Ctrl+1, 2, 3<td>Spins, clusters, outlines
<tr><td>Ctrl+Shift+E<td>Export the collapse as PDF
<tr><td>F11<td>Full screen
<tr><td colspan=2><b>On the lattice</b>
<tr><td>Wheel, + and −<td>Zoom; bonds appear close up
<tr><td>Drag, arrow keys<td>Move round the torus
<tr><td>Double click, 0<td>Show the whole lattice
<tr><td colspan=2><b>On the phase diagram</b> (Alt+P)
<tr><td>Click, drag<td>Simulate there; with Shift, without snapping
<tr><td>Arrow keys<td>Step in J or K; with Shift, a tenth as far
<tr><td>Wheel, + and −, 0<td>Zoom, unzoom
<tr><td>Right-button drag<td>Move the diagram
<tr><td colspan=2><b>In a field</b>
<tr><td>Enter<td>Use the value
<tr><td>Escape<td>Go back to the value in force
</table>)";

} // namespace

void addFileMenu(QMainWindow& window, Controller& controller, StudyFiles& files,
                 FigureExporter& exporter, const std::function<FigureInputs()>& inputs) {
    QMenu* menu = window.menuBar()->addMenu("&File");
    menu->addAction("&Open study…", Qt::CTRL | Qt::Key_O, &files, &StudyFiles::askAndOpen);
    QMenu* recent = menu->addMenu("Open &recent");
    menu->addAction("&Save study", Qt::CTRL | Qt::Key_S, &files, [&] { files.save(); });
    menu->addAction("Save study &as…", Qt::CTRL | Qt::SHIFT | Qt::Key_S, &files,
                    [&] { files.saveAs(); });
    menu->addSeparator();
    menu->addAction("&Import a time series…", Qt::CTRL | Qt::Key_I, &window, [&] {
        askToOpen(
            &window, "Import a time series", "Tables (*.csv *.tsv *.txt *.dat)",
            [&](const QString& path) { (new ImportDialog(&window, controller, path))->open(); });
    });
    QAction* remove =
        menu->addAction("Re&move imported series", &controller, [&] { controller.setImports({}); });
    QObject::connect(menu, &QMenu::aboutToShow, &files, [&, recent, remove] {
        remove->setEnabled(!controller.imports().empty());
        recent->clear();
        for (const QString& path : recentFiles()) {
            recent->addAction(QString(path).replace('&', "&&"), &files,
                              [&files, path] { files.open(path); });
        }
        recent->setEnabled(!recent->isEmpty());
    });
    menu->addSeparator();
    QMenu* figures = menu->addMenu("&Export");
    for (const FigureKind& kind : figureKinds()) {
        QMenu* formats = figures->addMenu(toQt(kind.title));
        for (const FigureFormat& format : figureFormats()) {
            formats->addAction(toQt(format.title) + "…", &exporter,
                               [&, inputs] { exporter.ask(kind, inputs(), format); });
        }
    }
    figures->actions().front()->menu()->actions().front()->setShortcut(Qt::CTRL | Qt::SHIFT |
                                                                       Qt::Key_E);
    menu->addSeparator();
    menu->addAction("&Quit", Qt::CTRL | Qt::Key_Q, &window, &QWidget::close);
}

RunActions addRunMenu(QMainWindow& window, Controller& controller) {
    QMenu* menu = window.menuBar()->addMenu("&Simulation");
    QAction* pause =
        menu->addAction(controller.running() ? "Pause" : "Run", Qt::Key_Space, &controller,
                        [&] { controller.setRunning(!controller.running()); });
    pause->setObjectName("Pause");
    pause->setToolTip("Pause or run (Space)");
    QObject::connect(&controller, &Controller::runningChanged, pause,
                     [pause](bool running) { pause->setText(running ? "Pause" : "Run"); });
    QAction* reset =
        menu->addAction("Reset", Qt::CTRL | Qt::Key_R, &controller, &Controller::reset);
    reset->setObjectName("Reset");
    reset->setToolTip("Discard the results and start again from the seed (Ctrl+R)");
    return {pause, reset};
}

void addViewMenu(QMainWindow& window, LatticeFeed& feed, LatticeView& view, ResultsTable& table) {
    QMenu* menu = window.menuBar()->addMenu("&View");
    const auto addColouring = [&](const QString& text, Qt::Key key, Colouring colouring) {
        menu->addAction(text, Qt::CTRL | key, &feed, [&feed, colouring] {
            DisplaySettings settings = feed.settings();
            settings.style.colouring = colouring;
            feed.setSettings(settings);
        });
    };
    addColouring("&Spins", Qt::Key_1, Colouring::Spins);
    addColouring("FK &clusters", Qt::Key_2, Colouring::Clusters);
    addColouring("Spins and cluster &outlines", Qt::Key_3, Colouring::OutlinedSpins);
    menu->addAction("&Whole lattice", Qt::CTRL | Qt::Key_0, &view, &LatticeView::resetZoom);
    menu->addSeparator();
    menu->addAction("&All columns", &table, &ResultsTable::setAllColumns)->setCheckable(true);
    menu->addAction("&Full screen", Qt::Key_F11, &window,
                    [&] { window.setWindowState(window.windowState() ^ Qt::WindowFullScreen); });
}

void addHelpMenu(QMainWindow& window) {
    QMenu* menu = window.menuBar()->addMenu("&Help");
    menu->addAction("&Mouse and keys", Qt::Key_F1, &window,
                    [&] { showHelp(window, "Mouse and keys", kMouseAndKeys); });
    menu->addAction("&About", &window, [&] {
        showHelp(window, "About Clusterflip",
                 QString("<b>Clusterflip %1</b><p>Cluster Monte Carlo for the Potts and "
                         "Ashkin–Teller models, after J. Salas, <i>Dynamic critical behavior of "
                         "cluster algorithms for 2D Ashkin–Teller and Potts models</i> (2000)."
                         "<p>%2<p>Free software under the GNU GPL, version 3 only.")
                     .arg(toQt(programVersion()), richText(toQt(kTauConvention))));
    });
}

} // namespace clusterflip
