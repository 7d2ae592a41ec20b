#pragma once

#include "study/study.h"
#include "survey/scan.h"

#include <string>

namespace clusterflip {

/// Progress on standard error: one line that is redrawn on a terminal, and in a log a new line at
/// growing intervals.
class ProgressLine {
public:
    ProgressLine() = default;
    ~ProgressLine();
    ProgressLine(const ProgressLine&) = delete;
    ProgressLine& operator=(const ProgressLine&) = delete;

    void show(const std::string& text);

private:
    Stopwatch stopwatch_;
    double nextLogSeconds_ = 0;
    bool drawn_ = false;
};

std::string describeProgress(const StudySnapshot& study);

/// runStudy, with a progress line unless `quiet`.
StudySnapshot runWithProgress(const Parameters& parameters, int threads, bool quiet);

/// The same for a scan. Throws InputError unless the plan is valid.
ScanSnapshot scanWithProgress(const ScanPlan& plan, int threads, bool quiet);

/// One after the other. A limit on the time is for both: the second gets what the first leaves.
std::array<StudySnapshot, 2> runPairWithProgress(const Parameters& first, const Parameters& second,
                                                 int threads, bool quiet);

} // namespace clusterflip
