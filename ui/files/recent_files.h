#pragma once

#include <QStringList>

namespace clusterflip {

/// The files last opened or saved, the newest first.
QStringList recentFiles();
void addRecentFile(const QString& path);

} // namespace clusterflip
