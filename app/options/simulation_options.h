#pragma once

#include "options/run_options.h"

namespace clusterflip {

/// The flags that choose what to simulate, in both programs. The readers throw InputError.
class SimulationOptions {
public:
    void addTo(Command command);

    /// Valid parameters.
    [[nodiscard]] Parameters parameters(const StopRule& defaultStop) const;
    [[nodiscard]] int threads() const { return run_.threads(); }

private:
    [[nodiscard]] Model model() const;
    [[nodiscard]] Potts potts(const std::optional<Model>& preset) const;
    [[nodiscard]] AshkinTeller ashkinTeller(const std::optional<Model>& preset) const;

    OptionText preset_, model_, q_, dim_, J_, Jp_, K_;
    RunOptions run_;
};

} // namespace clusterflip
