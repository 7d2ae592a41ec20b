#pragma once

#include "files/exporter.h"
#include "files/study_files.h"

namespace clusterflip {

/// Keeps the window open until an export has ended, and asks before a long run is lost.
class CloseGuard : public QObject {
public:
    CloseGuard(QWidget& window, StudyFiles& files, Exporter& exporter);

private:
    [[nodiscard]] bool mayClose();

    QWidget& window_;
    StudyFiles& files_;
    Exporter& exporter_;
    bool runGivenUp_ = false;
    bool closesAfterExport_ = false;
};

} // namespace clusterflip
