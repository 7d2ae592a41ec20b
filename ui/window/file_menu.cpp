#include "controls/status_line.h"
#include "files/dialogs.h"
#include "files/export_dialog.h"
#include "files/import_dialog.h"
#include "files/recent_files.h"
#include "files/recorder.h"
#include "files/study_files.h"
#include "window/menus.h"
#include "window/workspace.h"

#include <QMainWindow>
#include <QMenuBar>

namespace clusterflip {
namespace {

void addStudyActions(QMenu* menu, StudyFiles& files) {
    menu->addAction("&Open study…", Qt::CTRL | Qt::Key_O, &files, &StudyFiles::askAndOpen);
    QMenu* recent = menu->addMenu("Open &recent");
    menu->addAction("&Save study", Qt::CTRL | Qt::Key_S, &files, [&] { files.save(); });
    menu->addAction("Save study &as…", Qt::CTRL | Qt::SHIFT | Qt::Key_S, &files,
                    [&] { files.saveAs(); });
    QObject::connect(menu, &QMenu::aboutToShow, &files, [&files, recent] {
        recent->clear();
        for (const QString& path : recentFiles()) {
            recent->addAction(QString(path).replace('&', "&&"), &files,
                              [&files, path] { files.open(path); });
        }
        recent->setEnabled(!recent->isEmpty());
    });
}

void addImportActions(QMenu* menu, const MenuParts& parts) {
    menu->addAction("&Import a time series…", Qt::CTRL | Qt::Key_I, menu, [parts] {
        askToOpen(&parts.window, "Import a time series", "Tables (*.csv *.tsv *.txt *.dat)",
                  [parts](const QString& path) {
                      ImportDialog::offer(&parts.window, parts.controller, path);
                  });
    });
    QAction* remove = menu->addAction("Re&move imported series", menu,
                                      [parts] { parts.controller.setImports({}); });
    QObject::connect(menu, &QMenu::aboutToShow, remove,
                     [parts, remove] { remove->setEnabled(!parts.controller.imports().empty()); });
}

void addExportActions(QMenu* menu, const MenuParts& parts, Exporter& exporter) {
    auto* dialog = new ExportDialog(&parts.window, exporter);
    QObject::connect(&exporter, &Exporter::saved, &parts.status, &StatusLine::report);
    QObject::connect(&exporter, &Exporter::failed, &parts.status, [parts](const QString& reason) {
        parts.status.complain("Not exported: " + reason);
    });
    menu->addAction("&Export…", Qt::CTRL | Qt::Key_E, dialog, [parts, dialog] {
        dialog->offer(parts.workspace.figureInputs(), parts.workspace.inSight());
    });
    menu->addAction("&Copy the figure", Qt::CTRL | Qt::SHIFT | Qt::Key_C, dialog, [parts, dialog] {
        dialog->copy(parts.workspace.figureInputs(), parts.workspace.inSight());
    });
}

void addRecordAction(QMenu* menu, const MenuParts& parts) {
    static const QString kStart = "Record the &lattice…";
    auto* recorder = new Recorder(parts.controller);
    recorder->setParent(menu);
    QAction* record =
        menu->addAction(kStart, Qt::CTRL | Qt::SHIFT | Qt::Key_R, recorder, [parts, recorder] {
            if (recorder->recording()) {
                return recorder->stop();
            }
            const QStringList endings = Film::endings();
            askToSave(&parts.window, "Record the lattice",
                      QString("%1 (*.%2)")
                          .arg(endings.size() > 1 ? "Film, or numbered pictures"
                                                  : "Numbered pictures; a film needs ffmpeg",
                               endings.join(" *.")),
                      "lattice." + endings.front(),
                      [recorder](const QString& path) { recorder->start(path); });
        });
    QObject::connect(recorder, &Recorder::recordingChanged, record, [record](bool recording) {
        record->setText(recording ? "Stop recordin&g" : kStart);
    });
    QObject::connect(recorder, &Recorder::reported, &parts.status, &StatusLine::report);
    QObject::connect(recorder, &Recorder::failed, &parts.status, [parts](const QString& reason) {
        parts.status.complain("Not recorded: " + reason);
    });
}

} // namespace

void addFileMenu(const MenuParts& parts, StudyFiles& files, Exporter& exporter) {
    QMenu* menu = parts.window.menuBar()->addMenu("&File");
    addStudyActions(menu, files);
    menu->addSeparator();
    addImportActions(menu, parts);
    menu->addSeparator();
    addExportActions(menu, parts, exporter);
    addRecordAction(menu, parts);
    menu->addSeparator();
    menu->addAction("&Quit", Qt::CTRL | Qt::Key_Q, &parts.window, &QWidget::close);
}

} // namespace clusterflip
