#pragma once

#include "files/notebook_files.h"

namespace clusterflip {

/// Files that are dropped on the window are imported.
void receiveDrops(QWidget& window, NotebookFiles& files);

} // namespace clusterflip
