#pragma once

#include "export/page.h"
#include "gui/setup_flags.h"

namespace clusterflip {

/// --export and the flags that only it has.
class ExportJob {
public:
    void addTo(Command program);

    [[nodiscard]] bool asked() const { return path_.has_value(); }
    /// Throws InputError if one of the other flags is given without it.
    void refuseStrayFlags() const;

    /// Measures what the figure needs and the files lack, and writes it. It needs no display.
    /// `chosenBy` is null for a notebook from files.
    void run(const Notebook& notebook, const ScanOptions* chosenBy, const View& flags,
             int threads) const;

private:
    [[nodiscard]] Page page() const;
    [[nodiscard]] std::int64_t sweeps(const Setup& setup, const ShownChain& chain) const;
    [[nodiscard]] PicturePtr lattice(const Recipe& recipe, const Setup& setup) const;
    void record(const Recipe& recipe, const Setup& setup) const;

    OptionText path_, size_, dpi_, scale_, sweeps_, frames_;
    bool untitled_ = false;
    std::optional<bool> keyed_;
};

} // namespace clusterflip
