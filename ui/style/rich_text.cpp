#include "style/rich_text.h"

#include <QRegularExpression>

namespace clusterflip {

QString toQt(std::string_view utf8) {
    return QString::fromUtf8(utf8.data(), std::ssize(utf8));
}

QString richText(const QString& label) {
    static const QRegularExpression subscript("_([A-Za-zστ]+)");
    // Without the hair space, a prime runs into the J before it.
    const QString html =
        label.toHtmlEscaped().replace(subscript, "<sub>\\1</sub>").replace("J′", "J\u200a′");
    // The tag around it tells Qt that this is HTML even where there is no subscript.
    return "<span>" + html + "</span>";
}

} // namespace clusterflip
