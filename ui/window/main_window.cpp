#include "window/main_window.h"

#include "files/import_dialog.h"
#include "panels/status_line.h"
#include "window/menus.h"
#include "window/workspace.h"

#include <QApplication>
#include <QKeyEvent>
#include <QMenuBar>
#include <QMimeData>
#include <QPainter>
#include <QScreen>

namespace clusterflip {
namespace {

/// Empty unless it is one local file.
QString fileIn(const QMimeData& data) {
    return data.urls().size() == 1 ? data.urls().front().toLocalFile() : QString();
}

} // namespace

MainWindow::MainWindow(Controller& controller, const WindowOptions& options)
    : controller_(controller), files_(this, controller, options.safety, options.studyPath) {
    auto* workspace = new Workspace(controller, options.renderer);
    auto* status = new StatusLine(controller, workspace->latticeView().rendererNote());
    setCentralWidget(workspace);
    setStatusBar(status);
    connect(&files_, &StudyFiles::reported, status, &StatusLine::report);

    const MenuParts parts{*this, controller, *workspace, *status};
    addFileMenu(parts, files_, exporter_);
    addSimulationMenu(parts);
    addViewMenu(parts);
    addLessonsMenu(parts, options.readFlags);
    addHelpMenu(parts);
    // So that their keys also work while a presentation hides the menus.
    addActions(menuBar()->actions());

    // Qt sets this at the first Tab, and would never take it back.
    connect(qApp, &QApplication::focusChanged, this, [this] {
        if (QApplication::mouseButtons() != Qt::NoButton) {
            setAttribute(Qt::WA_KeyboardFocusChange, false);
        }
    });
    connect(&exporter_, &Exporter::saved, this, [this] {
        if (std::exchange(closesAfterExport_, false)) {
            close();
        }
    });
    connect(&exporter_, &Exporter::failed, this, [this] { closesAfterExport_ = false; });
    setAcceptDrops(true);
    resize(kUsualSize.boundedTo(screen()->availableSize()));
    workspace->take(options.setup);
    workspace->latticeView().setFocus();
}

bool MainWindow::event(QEvent* event) {
    // Space pauses, except for someone who has tabbed to a control and needs it to press that.
    if (event->type() == QEvent::ShortcutOverride &&
        static_cast<QKeyEvent*>(event)->key() == Qt::Key_Space &&
        testAttribute(Qt::WA_KeyboardFocusChange) && focusWidget() != nullptr &&
        (focusWidget()->inherits("QAbstractButton") || focusWidget()->inherits("QComboBox"))) {
        event->accept();
        return true;
    }
    return QMainWindow::event(event);
}

void MainWindow::closeEvent(QCloseEvent* event) {
    if (exporter_.saving()) {
        // If the export fails, the window stays and says so.
        event->ignore();
        closesAfterExport_ = true;
    } else if (!mayClose_ && files_.hasLongUnsavedRun()) {
        event->ignore();
        files_.guard([this] {
            mayClose_ = true;
            close();
        });
    }
}

void MainWindow::dragEnterEvent(QDragEnterEvent* event) {
    event->setAccepted(!fileIn(*event->mimeData()).isEmpty());
}

void MainWindow::dropEvent(QDropEvent* event) {
    if (const QString path = fileIn(*event->mimeData());
        path.endsWith(".h5", Qt::CaseInsensitive)) {
        files_.open(path);
    } else {
        (new ImportDialog(this, controller_, path))->open();
    }
}

QImage MainWindow::screenshot() {
    QImage image = grab().toImage();
    for (const LatticeView* view : findChildren<LatticeView*>()) {
        if (view->isVisible()) {
            QPainter(&image).drawImage(view->mapTo(this, view->square().topLeft()), view->pixels());
        }
    }
    return image;
}

} // namespace clusterflip
