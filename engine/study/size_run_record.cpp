#include "storage/archive.h"
#include "study/size_run.h"

#include <algorithm>

namespace clusterflip {

void SizeRun::transferProgress(const Archive& archive) {
    archive.value("next_check", checkpoint_);
    archive.value("finished", finished_);
    archive.value("cpu_seconds", cpuSeconds_);
    archive.value("sweep_seconds", sweepSeconds_);
    archive.value("sweeps_timed", sweepsTimed_);
}

void SizeRun::transferChains(const Archive& archive) {
    for (Replica& replica : replicas_) {
        const std::string name = "replica" + std::to_string(replica.number);
        if (!archive.has(name, replica.chain != nullptr)) {
            continue;
        }
        const Archive own = archive.part(name);
        if (archive.loading()) {
            // Before any lattice is made, so that a wrong L costs no memory.
            own.require(static_cast<double>(own.length("spins_0") * kWordBits) >=
                            volumeOf(recipe_.model, L_),
                        "spins_0");
            replica.chain = std::make_unique<Chain>(recipe_, L_, replica.number);
        }
        replica.chain->transfer(own);
    }
}

void SizeRun::absorb(SizeRun& other) {
    std::move(other.replicas_.begin(), other.replicas_.end(), std::back_inserter(replicas_));
    other.replicas_.clear();
    std::sort(replicas_.begin(), replicas_.end(),
              [](const Replica& a, const Replica& b) { return a.number < b.number; });
    checkpoint_ = std::max(checkpoint_, other.checkpoint_);
    finished_ = finished_ && other.finished_;
    cpuSeconds_ += other.cpuSeconds_;
    sweepSeconds_ += other.sweepSeconds_;
    sweepsTimed_ += other.sweepsTimed_;
}

} // namespace clusterflip
