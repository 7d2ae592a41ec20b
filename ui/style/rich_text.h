#pragma once

#include <QString>

#include <string_view>

namespace clusterflip {

QString toQt(std::string_view utf8);

/// HTML for one of the program's own labels, in which an underscore begins a subscript: "τ_int".
/// All else stays text.
QString richText(const QString& label);

} // namespace clusterflip
