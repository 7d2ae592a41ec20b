#include "files/exporter.h"

#include <QDir>

namespace clusterflip {

Background::Failed Exporter::complaint() {
    return [this](const QString& reason) {
        --underWay_;
        emit failed(reason);
    };
}

void Exporter::renderMade(const std::shared_ptr<const Exportable>& exportable,
                          std::string_view format, const Page& page, const Rendered& done,
                          const Background::Failed& failed) {
    try {
        background_.run(beginRendering(exportable, format, page), done, failed);
    } catch (const std::exception& error) {
        failed(toQt(error.what()));
    }
}

void Exporter::render(const ExportKind& kind, const FigureInputs& inputs, std::string_view format,
                      const Page& page, const Rendered& done, const Background::Failed& failed) {
    background_.run(
        [&kind, inputs, page] {
            validate(page);
            return std::make_shared<const Exportable>(kind.make(inputs));
        },
        [=, this](const auto& exportable) { renderMade(exportable, format, page, done, failed); },
        failed);
}

void Exporter::write(std::vector<Job> jobs, const Page& page, const QString& message) {
    if (jobs.empty()) {
        --underWay_;
        emit saved(message);
        return;
    }
    const Job job = jobs.back();
    jobs.pop_back();
    renderMade(
        job.exportable, job.format, page,
        [=, this](const FileContent& content) {
            background_.run(
                [=] {
                    saveFile(job.path, content);
                    return jobs;
                },
                [=, this](const std::vector<Job>& rest) { write(rest, page, message); },
                complaint());
        },
        complaint());
}

void Exporter::save(const ExportKind& kind, const FigureInputs& inputs, const Page& page,
                    const QString& path) {
    ++underWay_;
    background_.run(
        [=, &kind] {
            validate(page);
            return std::vector{
                Job{std::make_shared<Exportable>(kind.make(inputs)), kind.formatOf(path), path}};
        },
        [=, this](const std::vector<Job>& jobs) { write(jobs, page, "Exported " + path); },
        complaint());
}

void Exporter::saveAll(const FigureInputs& inputs, const Page& page, const QString& folder) {
    ++underWay_;
    const auto plan = [=] {
        validate(page);
        QDir().mkpath(folder); // If it fails, the first file says why.
        std::vector<Job> jobs;
        for (const ExportKind& kind : exportKinds()) {
            if (inputs.has(kind.needs)) {
                const auto exportable = std::make_shared<const Exportable>(kind.make(inputs));
                for (const std::string_view format : usefulFormats(kind, *exportable)) {
                    jobs.push_back({exportable, format,
                                    QDir(folder).filePath(toQt(kind.name) + '.' + toQt(format))});
                }
            }
        }
        return jobs;
    };
    background_.run(
        plan,
        [=, this](const std::vector<Job>& jobs) {
            write(jobs, page, QString("Exported %1 files to %2").arg(jobs.size()).arg(folder));
        },
        complaint());
}

} // namespace clusterflip
