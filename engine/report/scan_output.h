#pragma once

#include "report/results_json.h"
#include "survey/scan.h"

#include <string>

// A finished scan, with a row for each point and size.
namespace clusterflip {

std::string scanText(const ScanSnapshot& scan);
std::string scanCsv(const ScanSnapshot& scan);
Json toJson(const ScanSnapshot& scan);

/// The command that measures these numbers again.
std::string scanCommand(const ScanPlan& plan);

} // namespace clusterflip
