#pragma once

#include <QApplication>

#include <memory>

namespace clusterflip {

enum class DisplayNeed { Required, IfAvailable, None };

/// Starts Qt, with the program's look. Throws if it requires a display and there is none.
std::unique_ptr<QApplication> startApplication(DisplayNeed display);

} // namespace clusterflip
