#pragma once

#include "analysis/comparison.h"
#include "model/named.h"
#include "options/command_line.h"

namespace clusterflip {

/// The flag that names the second algorithm of a comparison.
class RivalOption {
public:
    void addTo(Command command) {
        command.addOption("--against", "NAME", name_,
                          "The algorithm to compare with (default metropolis)");
    }

    [[nodiscard]] bool given() const { return name_.has_value(); }

    /// Its study. Throws InputError.
    [[nodiscard]] Parameters beside(const Parameters& first) const {
        return withRival(first, name_ ? findNamed(algorithms(), *name_, "against", "algorithm")
                                      : defaultRival(first.recipe));
    }

    bool operator==(const RivalOption&) const = default;

private:
    OptionText name_;
};

} // namespace clusterflip
