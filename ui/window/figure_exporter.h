#pragma once

#include "export/figure_file.h"
#include "figure/figure_kinds.h"

#include <QObject>
#include <QThreadPool>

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
    void save(const Figure& figure, const QString& path);

    QWidget* window_;
    QString folder_;
    /// Its destructor waits, so closing the window cuts no file short.
    QThreadPool writer_;
};

} // namespace clusterflip
