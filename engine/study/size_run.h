#pragma once

#include "measure/size_result.h"
#include "storage/archive.h"
#include "study/parameters.h"

#include <functional>
#include <map>
#include <memory>
#include <mutex>
#include <string>

namespace clusterflip {

/// The latest samples of a size's first chain, numbered from its very first sweep.
struct RecentTraces {
    ByTraced<TraceStretch> chain;
    ByTraced<TraceStretch> oppositeStart;
    std::optional<std::int64_t> burnInEnd;
};

/// The state of one size at one moment. The result is that of the last round.
struct SizeSnapshot {
    std::shared_ptr<const SizeResult> result;
    int chains = 0; ///< The count is 0 if all chains are in other shards.
    /// The names of the chains if merging has made them other than the recipe's own, and otherwise
    /// empty.
    std::vector<ChainName> merged;
    bool burningIn = true;
    std::int64_t discarded = 0; ///< The sweeps discarded so far, over all replicas.
    bool finished = false;
    /// Whether a new run with the present parameters is sure to end on these very numbers.
    bool repeatable = false;
    /// The approximate fraction of the way to the stop rule, from 0 to 1.
    double progress = 0;
    double cpuSeconds = 0;
    /// Processor time of a sweep with its measurements, or 0 before the first.
    double secondsPerSweep = 0;
    /// The pointer is null until there are samples to show.
    std::shared_ptr<const RecentTraces> recent;
};

/// Samples of the 𝓔 that each chain has measured, by its size and its number. The first measured
/// sweep has the index 0.
using MeasuredEnergies = std::map<std::pair<int, int>, TraceStretch>;

/// Takes each chain's measurements in order, on the thread that made them. `first` counts the
/// chain's earlier measurements. A call with no samples says where the chain stands.
using SeriesSink =
    std::function<void(int L, int replica, std::int64_t first, std::span<const RawSample> samples)>;

/// The replicas of one size, run in rounds. Within a round threads take turns at the chains. At
/// its end all chains have the same length and one thread pools them. Rounds are as short as a live
/// display wants, but the stop rule looks only at lengths that the data decide.
///
/// The owning study guards each SizeRun with one mutex.
class SizeRun {
public:
    /// `replicas` are the numbers of the chains to run, ascending.
    SizeRun(const Recipe& recipe, int L, const std::vector<int>& replicas, const StopRule& stop);

    /// Stops the size if it has met the rule, and otherwise lets it go on.
    void setStopRule(const StopRule& stop);
    /// Ends the round early, and the run with it.
    void timeIsUp() { timeUp_ = true; }

    /// Marks the size as failed, after which its chains cannot go on.
    void fail(std::string reason) { failure_ = std::move(reason); }
    [[nodiscard]] const std::optional<std::string>& failure() const { return failure_; }

    [[nodiscard]] bool hasWork() const;
    /// Does one short piece of work, with `lock` released meanwhile.
    void work(std::unique_lock<std::mutex>& lock, const SeriesSink& sink);

    // The functions below may be called only while no thread works on this size. Saving the chains
    // and pooling them change nothing, and need no lock.
    void transferProgress(const Archive& archive);
    void transferChains(const Archive& archive);
    /// The result of the chains as they stand, even within a round.
    [[nodiscard]] std::shared_ptr<const SizeResult> pool() const;
    void tellLengths(const SeriesSink& sink) const;
    void addMeasuredEnergies(MeasuredEnergies& all) const;
    /// Gives later snapshots what pool() has just returned, until the next round ends.
    void show(std::shared_ptr<const SizeResult> pooled);
    /// Swaps each chain for its spilled record, from which it is made again when it is needed. This
    /// call takes `mutex` only for the swap.
    void rest(std::mutex& mutex);
    /// Takes over the chains of another run of the same size. The two runs must have no chain in
    /// common.
    void absorb(SizeRun& other);
    /// Goes on under a recipe with other replicas or another seed, and keeps its chains. `share`
    /// are the replicas that the recipe would give it.
    void adopt(const Recipe& recipe, const std::vector<int>& share, const StopRule& stop);
    /// Adds placements and replicas until there are as many as the recipe has. The new chains catch
    /// up with the others before the stop rule is checked.
    void growTo(const Recipe& recipe);
    /// The number of placements of random bonds among the chains, which is 1 without any.
    [[nodiscard]] int placements() const;
    [[nodiscard]] std::vector<ChainName> names() const;
    /// Updates the counters and the result after chains were loaded or absorbed.
    void takeStock();

    [[nodiscard]] int L() const { return L_; }
    [[nodiscard]] double cpuSeconds() const { return cpuSeconds_; }
    [[nodiscard]] double independentSamples() const;
    [[nodiscard]] double bytes() const;
    [[nodiscard]] SizeSnapshot snapshot() const;

private:
    struct Replica {
        /// The chain's place in a file. Merging makes it differ from name.replica.
        int number = 0;
        ChainName name;
        /// The first thread that works on the replica makes the chain.
        std::shared_ptr<Chain> chain;
        /// A chain at rest is only this record, which is empty otherwise.
        Record resting;
        bool busy = false;
        // These copies of the chain's counters can be read while the chain is busy.
        std::int64_t measured = 0;
        std::int64_t discarded = 0;
        bool burningIn = true;
        double bytes = 0;

        void copyCounts(const Chain& of);
    };
    /// The chains in the order of the replicas, with null for those that have not begun.
    using Chains = std::vector<std::shared_ptr<Chain>>;

    [[nodiscard]] std::shared_ptr<Chain> newChain(ChainName name) const;
    /// Returns null if the chain has not begun. A chain at rest is unpacked for the caller alone.
    [[nodiscard]] std::shared_ptr<Chain> chainOf(const Replica& replica) const;
    [[nodiscard]] Chains allChains() const;
    [[nodiscard]] std::shared_ptr<const SizeResult> pool(const Chains& chains) const;
    /// The idle replica that is furthest from the end of the round.
    [[nodiscard]] std::optional<std::size_t> nextReplica() const;
    [[nodiscard]] bool roundIsOver() const;
    void advance(std::size_t index, std::unique_lock<std::mutex>& lock, const SeriesSink& sink);
    [[nodiscard]] int chains() const { return static_cast<int>(replicas_.size()); }
    void endRound(std::unique_lock<std::mutex>& lock);
    void noteRecentTraces(const Chain* first);
    void planRound(double analysisSeconds);

    Recipe recipe_;
    int L_;
    StopRule stop_;
    std::vector<Replica> replicas_;
    std::shared_ptr<const SizeResult> result_;
    std::int64_t roundEnd_ = 1; ///< The end of the round, in measured sweeps of one chain.
    /// The length of one chain at which the rule in τ_int is next checked.
    std::int64_t checkpoint_ = 1;
    std::shared_ptr<const RecentTraces> recent_;
    std::optional<std::string> failure_;
    double cpuSeconds_ = 0;
    double sweepSeconds_ = 0;
    std::int64_t sweepsTimed_ = 0;
    bool merged_ = false; ///< Whether the chains are other than those that the recipe gives.
    bool analysing_ = false;
    bool finished_ = false;
    bool timeUp_ = false;
    bool resultIsCurrent_ = false; ///< Whether no chain has changed since result_ was pooled.
    /// Changing a rule in τ_int makes it be checked at other lengths than in a new run.
    bool ruleChanged_ = false;
    /// Loaded chains have an unknown history, which a new run may not repeat.
    bool loaded_ = false;
};

} // namespace clusterflip
