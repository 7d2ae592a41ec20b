#include "window/figure_exporter.h"

#include "style/rich_text.h"

#include <QFileDialog>
#include <QtConcurrentRun>

namespace clusterflip {

FigureExporter::FigureExporter(QWidget* window) : QObject(window), window_(window) {
    writer_.setMaxThreadCount(1);
}

void FigureExporter::ask(const FigureKind& kind, const FigureInputs& inputs,
                         const FigureFormat& format) {
    if (kind.needs == Needs::Rival && !inputs.rival) {
        emit failed("Not exported: open the tab Compare algorithms first.");
        return;
    }
    const QString ending = toQt(format.name);
    auto* dialog = new QFileDialog(window_, "Export " + toQt(kind.title).toLower(), folder_,
                                   QString("%1 (*.%2)").arg(toQt(format.title), ending));
    dialog->setAttribute(Qt::WA_DeleteOnClose);
    dialog->setAcceptMode(QFileDialog::AcceptSave);
    dialog->setDefaultSuffix(ending);
    dialog->selectFile(toQt(kind.name) + '.' + ending);
    connect(dialog, &QFileDialog::fileSelected, this, [this, &kind, inputs](const QString& path) {
        QtConcurrent::run(&writer_, kind.make, inputs)
            .then(this, [this, path](const Figure& figure) { save(figure, path); });
    });
    dialog->open();
}

void FigureExporter::save(const Figure& figure, const QString& path) {
    folder_ = QFileInfo(path).path();
    const auto reportingFailure = [this](const auto& step) {
        try {
            step();
        } catch (const std::exception& error) {
            emit failed("Not exported: " + toQt(error.what()));
        }
    };
    reportingFailure([&] {
        writer_.start([=, this, content = formatOf(path).render(figure)] {
            reportingFailure([&] {
                saveFile(path, content);
                emit saved("Exported " + QDir::toNativeSeparators(path));
            });
        });
    });
}

} // namespace clusterflip
