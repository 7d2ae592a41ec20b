#pragma once

#include "export/exportable.h"
#include "state/background.h"

namespace clusterflip {

/// Makes and writes exports, off the UI thread except for drawing charts.
class Exporter : public QObject {
    Q_OBJECT

public:
    using Rendered = std::function<void(const FileContent& content)>;

    void render(const ExportKind& kind, const FigureInputs& inputs, std::string_view format,
                const Page& page, const Rendered& done, const Background::Failed& failed);
    /// In the format of the name's ending.
    void save(const ExportKind& kind, const FigureInputs& inputs, const Page& page,
              const QString& path);
    /// All that can be made, in every format, into a folder that is made if need be.
    void saveAll(const FigureInputs& inputs, const Page& page, const QString& folder);

    [[nodiscard]] bool saving() const { return underWay_ > 0; }

signals:
    // Each save ends in one of these.
    void saved(const QString& message);
    void failed(const QString& reason);

private:
    struct Job {
        std::shared_ptr<const Exportable> exportable;
        std::string_view format;
        QString path;
    };

    void renderMade(const std::shared_ptr<const Exportable>& exportable, std::string_view format,
                    const Page& page, const Rendered& done, const Background::Failed& failed);
    /// One by one from the back, so that the window answers in between.
    void write(std::vector<Job> jobs, const Page& page, const QString& message);
    [[nodiscard]] Background::Failed complaint();

    int underWay_ = 0;
    Background background_;
};

} // namespace clusterflip
