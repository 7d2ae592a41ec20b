#pragma once

#include "notebook/editor.h"
#include "options/command_line.h"
#include "tabs/setup.h"

namespace clusterflip {

/// Adds the flags that choose what is shown, and how. Those that are given go into `view`.
void addViewFlags(Command program, View& view);

/// With these flags over the view that the notebook was saved with. Throws InputError.
Setup setupFor(const Editor& editor, View flags);

/// Longer than on the command line, so that the tail of the plot keeps filling in.
Parameters windowDefaults();

/// The FlagReader of the program.
Scenario readScenario(const std::string& flags);

} // namespace clusterflip
