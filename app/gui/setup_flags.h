#pragma once

#include "options/against_option.h"
#include "tabs/setup.h"

namespace clusterflip {

/// The flags that choose what is shown of a study, and how. The readers throw InputError.
class SetupFlags {
public:
    void addTo(Command program);

    /// A name in exportKinds(), or "all".
    [[nodiscard]] std::string figure() const;
    [[nodiscard]] Setup setup(const Parameters& parameters) const;
    [[nodiscard]] const AgainstOption& second() const { return second_; }
    [[nodiscard]] bool any() const { return *this != SetupFlags(); }
    bool operator==(const SetupFlags&) const = default;

private:
    [[nodiscard]] FigureOptions figureOptions(const Parameters& parameters) const;
    [[nodiscard]] ScalingOptions scaling() const;
    [[nodiscard]] std::optional<ScanPlan> scan(const Parameters& parameters) const;
    [[nodiscard]] DisplaySettings display(int dim) const;

    AgainstOption second_;
    OptionText figure_, observable_, traceL_, Lmin_, fits_, region_, scan_, scanL_, scanRegion_;
    OptionText showL_, pace_, view_, layer_, clusterLayer_, slice_;
    bool unscaled_ = false;
    bool linear_ = false;
    bool cpuTime_ = false;
    bool quench_ = false;
    bool step_ = false;
};

/// Longer than on the command line, so that the tail of the plot keeps filling in.
Parameters windowDefaults();

/// The FlagReader of the program.
Scenario readScenario(const std::string& flags);

} // namespace clusterflip
