#pragma once

#include "study/study.h"

#include <nlohmann/json_fwd.hpp>

namespace clusterflip {

using Json = nlohmann::ordered_json;

/// {"value": x, "error": dx}, or null.
Json toJson(const MaybeEstimate& estimate);

Json toJson(const Parameters& parameters);

/// All of a size but its ρ.
Json summaryJson(const SizeResult& size);

/// Whatever differs between two runs with one seed is under "timing".
Json toJson(const StudySnapshot& study);

} // namespace clusterflip
