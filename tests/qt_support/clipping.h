#pragma once

#include <QStringList>

class QWidget;

namespace clusterflip::test {

/// Lets all layouts settle, and then names each control in sight that is cut off, squeezed below
/// the room that its text needs, or shrunk too far to be read.
QStringList clippedIn(QWidget& window);

} // namespace clusterflip::test
