#pragma once

#include "control/background.h"
#include "export/figure_file.h"
#include "figure/figure_kinds.h"

#include <QObject>

namespace clusterflip {

/// Asks where a figure is to go, and writes it there off the UI thread.
class FigureExporter : public QObject {
    Q_OBJECT

public:
    explicit FigureExporter(QWidget* window);

    /// Exports the figure as it is now. A name with another format's ending gets that format.
    void ask(const FigureKind& kind, const FigureInputs& inputs, const FigureFormat& format);

signals:
    void saved(const QString& message);
    void failed(const QString& message);

private:
    void save(const FigureKind& kind, const FigureInputs& inputs, const QString& path);

    QWidget* window_;
    Background background_;
};

} // namespace clusterflip
