#pragma once

#include <QString>

namespace clusterflip {

/// A plain sentence on each symbol that a label has, as HTML for a tooltip. Empty if it has none.
QString glossaryFor(const QString& label);

/// The label that richText made this of.
QString labelIn(const QString& html);

} // namespace clusterflip
