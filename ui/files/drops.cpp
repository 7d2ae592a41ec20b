#include "files/drops.h"

#include "files/import_dialog.h"
#include "style/event_watch.h"

#include <QDropEvent>
#include <QMimeData>

namespace clusterflip {

void receiveDrops(QWidget& window, Controller& controller, StudyFiles& files) {
    window.setAcceptDrops(true);
    watchEvents(window, files, [&](QEvent& event) {
        if (event.type() != QEvent::DragEnter && event.type() != QEvent::Drop) {
            return false;
        }
        const QList<QUrl> urls = static_cast<QDropEvent&>(event).mimeData()->urls();
        const QString path = urls.size() == 1 ? urls.front().toLocalFile() : QString();
        if (event.type() == QEvent::DragEnter) {
            event.setAccepted(!path.isEmpty());
        } else if (path.endsWith(".h5", Qt::CaseInsensitive)) {
            files.open(path);
        } else {
            ImportDialog::offer(&window, controller, path);
        }
        return true;
    });
}

} // namespace clusterflip
