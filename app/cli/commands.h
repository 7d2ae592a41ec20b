#pragma once

#include "options/command_line.h"

// Each command is one file, which adds its flags and its action to the program.
namespace clusterflip {

void addRunCommand(Command program);
void addCompareCommand(Command program);
void addScanCommand(Command program);
void addBenchCommand(Command program);

} // namespace clusterflip
