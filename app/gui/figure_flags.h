#pragma once

#include "figure/figure_kinds.h"
#include "options/command_line.h"

namespace clusterflip {

/// The flags that choose a figure and how it is drawn. The readers throw InputError.
class FigureFlags {
public:
    void addTo(Command program);

    [[nodiscard]] const FigureKind& kind() const;
    [[nodiscard]] FigureOptions options(const Parameters& parameters) const;

private:
    [[nodiscard]] ScalingOptions scaling() const;

    OptionText figure_, observable_, traceL_, Lmin_, fits_;
    bool unscaled_ = false;
    bool linear_ = false;
    bool cpuTime_ = false;
};

} // namespace clusterflip
