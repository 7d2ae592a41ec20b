#pragma once

#include "model/named.h"
#include "options/command_line.h"
#include "survey/comparison.h"

namespace clusterflip {

/// The flag that names the second algorithm of a comparison.
class AgainstOption {
public:
    void addTo(Command command) {
        command.addOption("--against", "NAME", name_,
                          "The algorithm to compare with (default metropolis)");
    }

    [[nodiscard]] bool given() const { return name_.has_value(); }

    /// Its study. Throws InputError.
    [[nodiscard]] Parameters beside(const Parameters& first) const {
        return withSecondAlgorithm(first,
                                   name_ ? findNamed(algorithms(), *name_, "against", "algorithm")
                                         : defaultSecondAlgorithm(first.recipe));
    }

    bool operator==(const AgainstOption&) const = default;

private:
    OptionText name_;
};

} // namespace clusterflip
