#pragma once

#include "options/command_line.h"
#include "study/parameters.h"

namespace clusterflip {

/// The flags that say how to simulate, whatever the model. The readers throw InputError.
class RunOptions {
public:
    /// The help names the sizes and stop rule of `defaults`.
    void addTo(Command command, const Parameters& defaults);

    /// With what the flags change. It is not validated.
    [[nodiscard]] Parameters appliedTo(Parameters parameters) const;
    [[nodiscard]] bool givesStopRule() const { return sweeps_ || taus_ || time_; }
    [[nodiscard]] int threads() const;

private:
    OptionText algorithm_, sizes_, sweeps_, taus_, time_, burnIn_, start_, seed_, replicas_,
        threads_;
};

} // namespace clusterflip
