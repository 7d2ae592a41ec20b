#include "options/progress_line.h"

#include "platform/machine.h"
#include "report/estimate_text.h"

#include <fmt/core.h>

#include <algorithm>
#include <cstdio>

namespace clusterflip {

std::string describeProgress(const StudySnapshot& study) {
    const auto finished = std::count_if(study.sizes.begin(), study.sizes.end(),
                                        [](const SizeSnapshot& size) { return size.finished; });
    const SizeSnapshot& slowest = *std::min_element(
        study.sizes.rbegin(), study.sizes.rend(),
        [](const SizeSnapshot& a, const SizeSnapshot& b) { return a.progress < b.progress; });
    const std::int64_t sweeps =
        slowest.burningIn ? slowest.discarded : slowest.result->energySeries.samples;
    return fmt::format("{:3.0f}%  {:.0f} s  {} of {} sizes done  L = {}: {} sweeps{}",
                       100 * study.progress(), study.seconds, finished, study.sizes.size(),
                       slowest.result->L, formatRoughly(static_cast<double>(sweeps)),
                       slowest.burningIn ? " of burn-in" : "");
}

ProgressLine::~ProgressLine() {
    if (drawn_) {
        std::fputs(machine::kClearLine, stderr);
    }
}

void ProgressLine::show(const std::string& text) {
    // Lost progress is no reason to stop a run, so failures to write are ignored.
    if (machine::standardErrorIsTerminal()) {
        std::fputs((machine::kClearLine + text).c_str(), stderr);
        drawn_ = true;
    } else if (const double now = stopwatch_.seconds(); now >= nextLogSeconds_) {
        std::fputs((text + '\n').c_str(), stderr);
        nextLogSeconds_ = now + std::clamp(now / 2, 2.0, 600.0);
    }
}

StudySnapshot runWithProgress(const Parameters& parameters, int threads, bool quiet) {
    ProgressLine line;
    return runStudy(parameters, threads, [&](const StudySnapshot& study) {
        if (!quiet) {
            line.show(describeProgress(study));
        }
    });
}

ScanSnapshot scanWithProgress(const ScanPlan& plan, int threads, bool quiet) {
    validate(plan, threads);
    ProgressLine line;
    return runScan(plan, threads, [&](const ScanSnapshot& scan) {
        if (!quiet) {
            line.show(fmt::format("{} of {} points", scan.measured, scan.points.size()));
        }
    });
}

std::array<StudySnapshot, 2> runPairWithProgress(const Parameters& first, const Parameters& second,
                                                 int threads, bool quiet) {
    const auto run = [&](const Parameters& asked, double secondsToKeep) {
        Parameters share = asked;
        if (share.stop.seconds) {
            *share.stop.seconds -= secondsToKeep;
        }
        StudySnapshot done = runWithProgress(share, threads, quiet);
        done.parameters = asked;
        return done;
    };
    const double half = first.stop.seconds.value_or(0) / 2;
    const StudySnapshot done = run(first, half);
    return {done, run(second, std::min(done.seconds, half))};
}

} // namespace clusterflip
