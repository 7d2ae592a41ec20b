#pragma once

#include "measure/units.h"
#include "model/phase_plane.h"
#include "notebook/notebook.h"
#include "platform/version.h"

#include <string>
#include <string_view>

// The words that the window, the command line and exported files share.
namespace clusterflip {

inline constexpr std::string_view kTauConvention =
    "τ_int = ½ + Σ ρ(t) is the autocorrelation time, in sweeps. Some authors define it as twice "
    "this.";

/// "J′ = J", or the coupling that is fixed.
std::string describePlane(const Plane& plane);

/// "merged from the seeds 1, 7, 12"
std::string describeMerging(const std::vector<std::uint64_t>& seeds);

/// The status, and for a short run what it lacks: "short: 12k more sweeps".
std::string describeStatus(const SizeSnapshot& size);

/// Returns a phrase such as ", about 3 minutes left", or nothing for work that is short or has only
/// begun.
std::string describeTimeLeft(const EntrySnapshot& entry);

/// "Missing shards: 1, 4–9 (of 16, counted from 0)."
std::string describeMissing(const Share& share);
/// What a reader must know before trusting results for these parameters, if anything.
std::optional<std::string> caveat(const Parameters& parameters);

/// Warns of sizes that are unreliable, and of a slow mode which the energy hides.
std::vector<std::string> warningsOn(const StudySnapshot& study);
/// What the slowest mode is made of: "Σσσ − Σττ".
std::string describeMode(const Model& model, const SizeResult& size);

/// Warns if the survey lacks shards, or is not finished.
std::vector<std::string> warningsOf(const SurveySnapshot& survey);
std::string asLines(const std::vector<std::string>& sentences);

} // namespace clusterflip
