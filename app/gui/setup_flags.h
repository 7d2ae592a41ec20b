#pragma once

#include "notebook/editor.h"
#include "options/scan_options.h"
#include "tabs/setup.h"

namespace clusterflip {

/// Adds the flags that choose what is shown, and how. Those that are given go into `view`.
void addViewFlags(Command program, View& view);

/// The study that the flags choose. If they have a range, also its scan; the study is then at its
/// middle. Throws InputError.
std::pair<Parameters, std::optional<ScanPlan>> chosenStudy(const ScanOptions& options,
                                                           const Parameters& defaults);
/// With the figure that shows it, unless the flags name another.
void addScan(const std::optional<ScanPlan>& plan, const View& flags, Setup& setup);

/// With these flags over the view that the notebook was saved with. Throws InputError.
Setup setupFor(const Editor& editor, View flags);

/// Longer than on the command line, so that the tail of the plot keeps filling in.
Parameters windowDefaults();

/// The FlagReader of the program.
Scenario readScenario(const std::string& flags);

} // namespace clusterflip
