#pragma once

#include "files/study_files.h"

namespace clusterflip {

/// A study that is dropped on the window is opened, and any other file is offered for import.
void receiveDrops(QWidget& window, Controller& controller, StudyFiles& files);

} // namespace clusterflip
