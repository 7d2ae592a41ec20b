#include "style/rich_text.h"

#include <QRegularExpression>

namespace clusterflip {

QString toQt(std::string_view utf8) {
    return QString::fromUtf8(utf8.data(), std::ssize(utf8));
}

QString asLabel(QString text) {
    return text.replace('\\', "\\\\").replace('_', "\\_").replace('^', "\\^").replace('\n', ' ');
}

QString richText(const QString& label) {
    static const QRegularExpression subscript("_([A-Za-zστ]+)");
    static const QRegularExpression superscript("\\^(−?[0-9βγ]/ν|−?[A-Za-z0-9.Δ]+)");
    // Unspaced, a prime runs into the J before it.
    const QString html = label.toHtmlEscaped()
                             .replace("\\\\", "&#92;")
                             .replace("\\_", "&#95;")
                             .replace("\\^", "&#94;")
                             .replace(subscript, "<sub>\\1</sub>")
                             .replace(superscript, "<sup>\\1</sup>")
                             .replace('\n', "<br>")
                             .replace(" = -", " = −")
                             .replace("J′", "<span style='letter-spacing:1px'>J</span>′");
    // The tag around it tells Qt that this is HTML even where there is no subscript.
    return "<span>" + html + "</span>";
}

} // namespace clusterflip
