#pragma once

#include "export/exportable.h"
#include "state/background.h"

namespace clusterflip {

/// Makes and writes exports, off the UI thread.
class Exporter : public QObject {
    Q_OBJECT

public:
    using Rendered = std::function<void(const FileContent& content)>;

    void render(const ExportKind& kind, const FigureInputs& inputs, std::string_view format,
                const Page& page, const Rendered& done, const Background::Failed& failed);
    /// As saveExport.
    void save(const ExportKind& kind, const FigureInputs& inputs, const Page& page,
              const QString& path);
    /// As saveEveryExport.
    void saveAll(const FigureInputs& inputs, const Page& page, const QString& folder);

    [[nodiscard]] bool saving() const { return underWay_ > 0; }

signals:
    // Each save ends in one of these.
    void saved(const QString& message);
    void failed(const QString& reason);

private:
    /// `work` returns the message.
    void write(const std::function<QString()>& work);

    int underWay_ = 0;
    Background background_;
};

} // namespace clusterflip
