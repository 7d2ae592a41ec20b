#pragma once

namespace clusterflip {

/// Gives the application one light look on every desktop, to match the white figures.
void applyTheme();

} // namespace clusterflip
