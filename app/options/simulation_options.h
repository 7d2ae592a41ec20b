#pragma once

#include "options/command_line.h"
#include "study/parameters.h"

namespace clusterflip {

/// The flags that choose what to simulate, in both programs. The readers throw InputError.
class SimulationOptions {
public:
    /// `defaultStop` says in the help when a run ends if no flag does.
    void addTo(Command command, const std::string& defaultStop);

    /// Valid parameters.
    [[nodiscard]] Parameters parameters(const StopRule& defaultStop) const;
    [[nodiscard]] int threads() const;

private:
    [[nodiscard]] Model model() const;
    [[nodiscard]] Potts potts(const std::optional<Model>& preset) const;
    [[nodiscard]] AshkinTeller ashkinTeller(const std::optional<Model>& preset) const;
    [[nodiscard]] StopRule stopRule() const;

    OptionText preset_, model_, q_, dim_, J_, Jp_, K_, algorithm_;
    OptionText sizes_, sweeps_, taus_, time_, burnIn_, seed_, replicas_, threads_;
};

} // namespace clusterflip
