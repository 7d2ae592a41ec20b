#pragma once

class QWidget;

namespace clusterflip {

/// For as long as the window lives, lists, sliders, number boxes and tabs ignore the wheel unless
/// they have the focus, and the wheel does not give it to them.
void guardAgainstWheel(QWidget& window);

} // namespace clusterflip
