#include "platform/machine.h"
#include "storage/archive.h"
#include "study/size_run.h"

#include <algorithm>
#include <map>
#include <new>
#include <set>

namespace clusterflip {

void SizeRun::transferProgress(const Archive& archive) {
    if (archive.has("chain_seeds", merged_)) {
        merged_ = true;
        std::vector<ChainName> all = names();
        transferNames(archive, recipe_, all);
        replicas_.resize(all.size());
        for (std::size_t i = 0; archive.loading() && i < all.size(); ++i) {
            replicas_[i] = {static_cast<int>(i), all[i]};
        }
    }
    archive.value("next_check", checkpoint_);
    archive.value("finished", finished_);
    archive.value("cpu_seconds", cpuSeconds_);
    archive.value("sweep_seconds", sweepSeconds_);
    archive.value("sweeps_timed", sweepsTimed_);
}

void SizeRun::transferChains(const Archive& archive) {
    for (Replica& replica : replicas_) {
        const std::string name = "replica" + std::to_string(replica.number);
        const Archive own = archive.part(name);
        if (replica.chain) {
            replica.chain->transfer(own);
        } else if (archive.has(name, !replica.resting.empty())) {
            own.whole(replica.resting);
            // The size is checked before any lattice is made, so that a wrong L costs no memory.
            own.require(static_cast<double>(own.length("spins_0") * kWordBits) >=
                            volumeOf(recipe_.model, L_),
                        "spins_0");
        }
    }
}

std::shared_ptr<Chain> SizeRun::chainOf(const Replica& replica) const {
    if (replica.resting.empty()) {
        return replica.chain;
    }
    std::shared_ptr<Chain> chain = newChain(replica.name);
    chain->transfer(Archive::from(replica.resting));
    return chain;
}

SizeRun::Chains SizeRun::allChains() const {
    // The system may end a process that takes too much memory, instead of refusing it.
    double bytesToUnpack = 0;
    for (const Replica& replica : replicas_) {
        for (const auto& [path, field] : replica.resting) {
            bytesToUnpack += static_cast<double>(field.length() * sizeof(double));
        }
    }
    if (bytesToUnpack > 0 && bytesToUnpack > static_cast<double>(machine::memoryLimit())) {
        throw std::bad_alloc();
    }
    Chains all;
    for (const Replica& replica : replicas_) {
        all.push_back(chainOf(replica));
    }
    return all;
}

void SizeRun::rest(std::mutex& mutex) {
    // The result is brought up to date first, so that saving need not wake the chains for it.
    const std::shared_ptr<const SizeResult> result = pool();
    for (Replica& replica : replicas_) {
        if (!replica.chain) {
            continue;
        }
        Record record;
        replica.chain->transfer(Archive::into(record));
        spill(record);
        // `chain` is declared before the lock, so that it is freed after unlocking.
        const std::shared_ptr<Chain> chain = replica.chain;
        const std::scoped_lock lock(mutex);
        show(result);
        replica.chain.reset();
        replica.resting = std::move(record);
        replica.copyCounts(*chain);
    }
}

void SizeRun::absorb(SizeRun& other) {
    std::move(other.replicas_.begin(), other.replicas_.end(), std::back_inserter(replicas_));
    other.replicas_.clear();
    std::sort(replicas_.begin(), replicas_.end(),
              [](const Replica& a, const Replica& b) { return a.name < b.name; });
    checkpoint_ = std::max(checkpoint_, other.checkpoint_);
    finished_ = finished_ && other.finished_;
    cpuSeconds_ += other.cpuSeconds_;
    sweepSeconds_ += other.sweepSeconds_;
    sweepsTimed_ += other.sweepsTimed_;
}

void SizeRun::adopt(const Recipe& recipe, const std::vector<int>& share, const StopRule& stop) {
    recipe_ = recipe;
    stop_ = stop;
    resultIsCurrent_ = false;
    merged_ = !std::equal(replicas_.begin(), replicas_.end(), share.begin(), share.end(),
                          [&](const Replica& replica, int number) {
                              return replica.name == chainNameOf(recipe, number);
                          });
    for (int place = 0; Replica & replica : replicas_) {
        replica.number = merged_ ? place++ : replica.name.replica;
    }
}

void SizeRun::growTo(const Recipe& recipe) {
    // Each placement is listed by its bond seed, with its place among those of the run that made
    // it.
    std::map<std::uint64_t, int> placed;
    std::map<std::uint64_t, int> chainsOn;
    for (const Replica& replica : replicas_) {
        placed.emplace(replica.name.bondSeed, placementOf(replica.name.replica));
        ++chainsOn[replica.name.bondSeed];
    }
    for (int placement = 0; std::ssize(placed) < samplesOf(recipe.model); ++placement) {
        placed.emplace(chainNameOf(recipe, chainNumber(placement, 0)).bondSeed, placement);
    }
    const std::vector<ChainName> taken = names();
    for (const auto& [bondSeed, placement] : placed) {
        for (int replica = 0; chainsOn[bondSeed] < replicasOf(recipe, L_); ++replica) {
            if (const ChainName name{recipe.seed, chainNumber(placement, replica), bondSeed};
                std::count(taken.begin(), taken.end(), name) == 0) {
                replicas_.push_back({chains(), name});
                ++chainsOn[bondSeed];
                finished_ = false;
            }
        }
    }
    if (!merged_) {
        std::sort(replicas_.begin(), replicas_.end(),
                  [](const Replica& a, const Replica& b) { return a.name < b.name; });
    }
}

int SizeRun::placements() const {
    std::set<std::uint64_t> bondSeeds;
    for (const Replica& replica : replicas_) {
        bondSeeds.insert(replica.name.bondSeed);
    }
    return static_cast<int>(bondSeeds.size());
}

std::vector<ChainName> SizeRun::names() const {
    std::vector<ChainName> all;
    all.reserve(replicas_.size());
    for (const Replica& replica : replicas_) {
        all.push_back(replica.name);
    }
    return all;
}

} // namespace clusterflip
