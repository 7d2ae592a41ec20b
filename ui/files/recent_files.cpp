#include "files/recent_files.h"

#include <QFileInfo>
#include <QSettings>

namespace clusterflip {
namespace {

const QString kKey = "recentFiles";

} // namespace

QStringList recentFiles() {
    return QSettings().value(kKey).toStringList();
}

void addRecentFile(const QString& path) {
    constexpr int kMost = 8;
    QStringList paths = recentFiles();
    paths.prepend(QFileInfo(path).absoluteFilePath());
    paths.removeDuplicates();
    QSettings().setValue(kKey, paths.mid(0, kMost));
}

} // namespace clusterflip
