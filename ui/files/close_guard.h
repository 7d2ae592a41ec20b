#pragma once

#include "files/exporter.h"
#include "files/notebook_files.h"

namespace clusterflip {

/// Keeps the window open until an export has ended, and asks before unsaved work is lost.
class CloseGuard : public QObject {
public:
    CloseGuard(QWidget& window, NotebookFiles& files, Exporter& exporter);

private:
    [[nodiscard]] bool mayClose();

    QWidget& window_;
    NotebookFiles& files_;
    Exporter& exporter_;
    bool runGivenUp_ = false;
    bool closesAfterExport_ = false;
};

} // namespace clusterflip
