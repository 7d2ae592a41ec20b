#include "files/drops.h"

#include "style/event_watch.h"

#include <QDropEvent>
#include <QMimeData>
#include <QWidget>

namespace clusterflip {

void receiveDrops(QWidget& window, NotebookFiles& files) {
    window.setAcceptDrops(true);
    watchEvents(window, files, [&](QEvent& event) {
        if (event.type() != QEvent::DragEnter && event.type() != QEvent::Drop) {
            return false;
        }
        QList<QUrl> urls = static_cast<QDropEvent&>(event).mimeData()->urls();
        urls.removeIf([](const QUrl& url) { return !url.isLocalFile(); });
        event.setAccepted(!urls.empty());
        for (const QUrl& url : event.type() == QEvent::Drop ? urls : QList<QUrl>()) {
            files.import(url.toLocalFile());
        }
        return true;
    });
}

} // namespace clusterflip
