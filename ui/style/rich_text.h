#pragma once

#include <QString>

#include <string_view>

namespace clusterflip {

QString toQt(std::string_view utf8);

/// HTML for one of the program's own labels, in which an underscore begins a subscript and a caret
/// a superscript: "τ_int", "L^p". All else stays text.
QString richText(const QString& label);

/// A label that shows someone's text as it is.
QString asLabel(QString text);

} // namespace clusterflip
