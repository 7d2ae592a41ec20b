#include "window/figure_exporter.h"

#include "files/dialogs.h"

namespace clusterflip {

FigureExporter::FigureExporter(QWidget* window) : QObject(window), window_(window) {}

void FigureExporter::ask(const FigureKind& kind, const FigureInputs& inputs,
                         const FigureFormat& format) {
    if (kind.needs == Needs::Rival && !inputs.rival) {
        emit failed("Not exported: open the tab Compare first.");
        return;
    }
    const QString ending = toQt(format.name);
    askToSave(window_, "Export " + toQt(kind.title),
              QString("%1 (*.%2)").arg(toQt(format.title), ending), toQt(kind.name) + '.' + ending,
              [this, &kind, inputs](const QString& path) { save(kind, inputs, path); });
}

void FigureExporter::save(const FigureKind& kind, const FigureInputs& inputs, const QString& path) {
    const Background::Failed complain = [this](const QString& reason) {
        emit failed("Not exported: " + reason);
    };
    background_.run([&kind, inputs, path] { return std::pair(&formatOf(path), kind.make(inputs)); },
                    [=, this](const auto& made) {
                        background_.run(
                            [path, content = made.first->render(made.second)] {
                                saveFile(path, content);
                                return path;
                            },
                            [this](const QString& done) { emit saved("Exported " + done); },
                            complain);
                    },
                    complain);
}

} // namespace clusterflip
