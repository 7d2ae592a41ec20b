#pragma once

#include "options/command_line.h"
#include "study/study.h"

namespace clusterflip {

/// The flags that say how a study's results are printed.
class OutputOptions {
public:
    void addTo(Command command);

    [[nodiscard]] bool quiet() const { return quiet_; }
    /// Throws InputError. Call it before a run.
    [[nodiscard]] std::optional<double> Lmin() const { return parseLmin(Lmin_); }
    void print(const StudySnapshot& study) const;

    static void addLminTo(Command command, OptionText& text);
    static std::optional<double> parseLmin(const OptionText& text);

private:
    OptionText Lmin_;
    bool json_ = false;
    bool quiet_ = false;
};

} // namespace clusterflip
