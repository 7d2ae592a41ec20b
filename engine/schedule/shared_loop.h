#pragma once

#include <cstddef>
#include <functional>

namespace clusterflip {

/// Calls `body(index)` once for each index below `count`, and returns when all calls have. If this
/// thread belongs to a ThreadPool or borrows from one, the pool's idle threads make some of the
/// calls. If a call throws, those that have not begun are left out, and this function throws it on.
void shareLoop(std::size_t count, const std::function<void(std::size_t)>& body);

/// The processor time that this thread has used, and that others have spent on its shared loops.
double processorSecondsWithHelp();

/// The time that this thread has spent in loops of several calls, with or without help.
double secondsInSharedLoops();

} // namespace clusterflip
