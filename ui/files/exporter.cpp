#include "files/exporter.h"

namespace clusterflip {

void Exporter::render(const ExportKind& kind, const FigureInputs& inputs, std::string_view format,
                      const Page& page, const Rendered& done, const Background::Failed& failed) {
    background_.run([=, &kind] { return clusterflip::render(kind.make(inputs), format, page); },
                    done, failed);
}

void Exporter::write(const std::function<QString()>& work) {
    ++underWay_;
    background_.run(
        work,
        [this](const QString& message) {
            --underWay_;
            emit saved(message);
        },
        [this](const QString& reason) {
            --underWay_;
            emit failed(reason);
        });
}

void Exporter::save(const ExportKind& kind, const FigureInputs& inputs, const Page& page,
                    const QString& path) {
    write([=, &kind] {
        saveExport(kind, inputs, page, path);
        return QString("Exported " + path);
    });
}

void Exporter::saveAll(const FigureInputs& inputs, const Page& page, const QString& folder) {
    write([=] {
        return QString("Exported %1 files to %2")
            .arg(saveEveryExport(inputs, page, folder))
            .arg(folder);
    });
}

} // namespace clusterflip
