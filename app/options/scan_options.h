#pragma once

#include "options/run_options.h"
#include "survey/scan_plan.h"

namespace clusterflip {

/// The flags of a scan: those of `run`, where a coupling may be a range, and a few of its own. The
/// functions that read them throw InputError.
class ScanOptions {
public:
    /// The help leaves out --refine if `own` names it.
    void addTo(Command command, const Parameters& defaults, const std::vector<OwnHelp>& own = {});

    [[nodiscard]] const RunOptions& simulation() const { return simulation_; }
    /// Whether the flags ask for more than one point.
    [[nodiscard]] bool varies() const;
    /// The plan is not validated.
    [[nodiscard]] ScanPlan plan() const;

    /// The line for flags that vary nothing: round the model's transition, or along the self-dual
    /// curve.
    [[nodiscard]] ScanPlan usualLine(bool selfDual) const;

private:
    [[nodiscard]] OptionText text(std::string_view flag) const;
    [[nodiscard]] bool has(std::string_view flag) const { return text(flag).has_value(); }
    [[nodiscard]] bool isRange(std::string_view flag) const;
    /// Whether the scan is of a temperature or a field, and not in a plane of couplings.
    [[nodiscard]] bool isThermal() const;
    [[nodiscard]] ScanPlan thermalPlan() const;
    [[nodiscard]] ScanPlan fieldPlan() const;
    [[nodiscard]] ScanPlan ashkinTellerPlan() const;
    /// `at` has the couplings that are fixed.
    [[nodiscard]] ScanPlan planAtFixedK(const AshkinTeller& at) const;
    void readCut(ScanPlan& plan) const;

    RunOptions simulation_;
    OptionText cut_, points_, selfDual_, refine_;
};

} // namespace clusterflip
