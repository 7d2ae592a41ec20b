#include "study/size_run.h"

#include "measure/placements.h"
#include "platform/machine.h"
#include "schedule/shared_loop.h"
#include "schedule/stopwatch.h"

#include <algorithm>
#include <limits>
#include <map>

namespace clusterflip {
namespace {

constexpr double kSliceSeconds = 0.01;
constexpr double kRoundSeconds = 0.05;
constexpr std::int64_t kLongestRound = 1 << 24; ///< The limit is counted in sweeps.
/// Rounds get longer if pooling would otherwise take more than this share of the time.
constexpr double kAnalysisShare = 0.02;

/// Releases a lock for as long as it lives.
class Unlocked {
public:
    explicit Unlocked(std::unique_lock<std::mutex>& lock) : lock_(lock) { lock_.unlock(); }
    ~Unlocked() { lock_.lock(); }
    Unlocked(const Unlocked&) = delete;
    Unlocked& operator=(const Unlocked&) = delete;

private:
    std::unique_lock<std::mutex>& lock_;
};

/// Sweeps the chain for one slice of time, and adds the measurements to `samples` unless it is
/// null.
void runSlice(Chain& chain, double volume, std::int64_t measuredEnd,
              std::vector<RawSample>* samples) {
    // Small lattices sweep faster than the clock can be read.
    const auto sweepsBetweenLooks = static_cast<std::int64_t>(std::max(1.0, 65536 / volume));
    const Stopwatch slice;
    for (std::int64_t sweeps = 1; chain.measured() < measuredEnd; ++sweeps) {
        chain.step();
        if (samples != nullptr && chain.measured() > 0) {
            samples->push_back(chain.lastMeasured());
        }
        if (sweeps % sweepsBetweenLooks == 0 && slice.seconds() > kSliceSeconds) {
            return;
        }
    }
}

/// Returns the chain's latest samples. The span is a power of ten of sweeps that is several τ
/// long, so that the traces of two algorithms mostly have one scale and the slower one looks
/// slower. The whole trace is returned until τ is known.
RecentTraces recentTraces(const Chain& chain, double tau) {
    const bool settled =
        chain.burnIn().over() && (!chain.oppositeStart() || chain.oppositeStart()->met());
    std::int64_t shown = 1000;
    while (static_cast<double>(shown) <
           std::min(1e15, 5 * std::max(tau, chain.burnIn().tauInt()))) {
        shown *= 10;
    }
    const std::int64_t from =
        settled ? std::max<std::int64_t>(0, chain.trace().samples() - shown) : 0;
    return {chain.trace().since(from),
            chain.oppositeStart() ? chain.oppositeStart()->trace().since(from)
                                  : ByTraced<TraceStretch>{},
            chain.burnIn().over() ? std::optional(chain.burnIn().discarded()) : std::nullopt};
}

/// Whether a run should stop waiting for rare events. Most runs give up early or never: a late
/// decision would keep only the runs that happened to see many events, and bias them.
bool givesUp(const SeriesAnalysis& series, double taus, double volume) {
    // A run's patience is this many site updates for each τ_int, which is a few seconds for 10⁴
    // τ_int.
    constexpr double kSiteUpdatesATau = 0x1p17;
    constexpr double kSitesOfOverhead = 512;
    constexpr double kChance = 3;
    constexpr double kEnoughToGoOn = 10;
    constexpr double kMostPatience = 4;
    const double patienceUsed = static_cast<double>(series.samples) * (volume + kSitesOfOverhead) /
                                (taus * kSiteUpdatesATau);
    const double eventsDue = patienceUsed * taus * kReliableEvents / kReliableTaus;
    return series.events < std::min(eventsDue - kChance, kEnoughToGoOn) ||
           patienceUsed > kMostPatience;
}

bool isLongEnough(const SeriesAnalysis& series, double taus, double volume) {
    return (series.tauInt || series.status == Status::Constant) &&
           static_cast<double>(series.samples) >= taus * series.planningTau &&
           (series.samplesMissing(taus) == 0 || givesUp(series, taus, volume));
}

} // namespace

SizeRun::SizeRun(const Recipe& recipe, int L, const std::vector<int>& replicas,
                 const StopRule& stop)
    : recipe_(recipe), L_(L),
      result_(std::make_shared<SizeResult>(analyseSize(recipe.model, L, {}))) {
    for (const int number : replicas) {
        replicas_.push_back({number, chainNameOf(recipe, number)});
    }
    setStopRule(stop);
}

std::shared_ptr<Chain> SizeRun::newChain(ChainName name) const {
    return std::make_shared<Chain>(recipeOfChain(recipe_, name), L_, name.replica);
}

void SizeRun::Replica::copyCounts(const Chain& of) {
    measured = of.measured();
    discarded = of.burnIn().discarded();
    burningIn = !of.burnIn().over();
    bytes = chain ? of.bytes() : 0;
    for (const auto& [path, field] : resting) {
        bytes += static_cast<double>(field.bytesHeld());
    }
}

void SizeRun::setStopRule(const StopRule& stop) {
    stop_ = stop;
    ruleChanged_ =
        bytes() > 0 || std::any_of(replicas_.begin(), replicas_.end(), std::mem_fn(&Replica::busy));
    timeUp_ = false;
    finished_ = replicas_.empty();
    checkpoint_ = roundEnd_;
}

std::optional<std::size_t> SizeRun::nextReplica() const {
    std::optional<std::size_t> next;
    const auto sweeps = [&](std::size_t i) {
        return replicas_[i].measured + replicas_[i].discarded;
    };
    for (std::size_t i = 0; i < replicas_.size() && !timeUp_; ++i) {
        if (!replicas_[i].busy && replicas_[i].measured < roundEnd_ &&
            (!next || sweeps(i) < sweeps(*next))) {
            next = i;
        }
    }
    return next;
}

bool SizeRun::roundIsOver() const {
    return std::all_of(replicas_.begin(), replicas_.end(), [&](const Replica& replica) {
        return !replica.busy && (timeUp_ || replica.measured >= roundEnd_);
    });
}

bool SizeRun::hasWork() const {
    return !finished_ && !analysing_ && (nextReplica() || roundIsOver());
}

void SizeRun::work(std::unique_lock<std::mutex>& lock, const SeriesSink& sink) {
    const Stopwatch spent;
    if (const std::optional<std::size_t> index = nextReplica()) {
        advance(*index, lock, sink);
    } else {
        endRound(lock);
    }
    cpuSeconds_ += spent.seconds();
}

void SizeRun::advance(std::size_t index, std::unique_lock<std::mutex>& lock,
                      const SeriesSink& sink) {
    Replica& replica = replicas_[index];
    replica.busy = true;
    resultIsCurrent_ = false;
    const std::int64_t end = roundEnd_;
    const double tau = result_->energySeries.planningTau;
    double seconds = 0;
    std::shared_ptr<const RecentTraces> recent;
    try {
        const Unlocked unlocked(lock);
        if (!replica.chain) {
            replica.chain = replica.resting.empty() ? newChain(replica.name) : chainOf(replica);
            replica.resting.clear();
        }
        std::vector<RawSample> samples;
        const double began = processorSecondsWithHelp();
        runSlice(*replica.chain, volumeOf(recipe_.model, L_), end, sink ? &samples : nullptr);
        seconds = processorSecondsWithHelp() - began;
        if (!samples.empty()) {
            sink(L_, replica.number, replica.chain->measured() - std::ssize(samples), samples);
        }
        if (index == 0) {
            recent = std::make_shared<RecentTraces>(recentTraces(*replica.chain, tau));
        }
    } catch (...) {
        // A chain that broke off in mid-sweep is dropped, so that the other chains can still be
        // saved. One that could not be woken is still whole.
        replica.busy = false;
        if (replica.resting.empty()) {
            replica = {replica.number, replica.name};
        }
        throw;
    }
    recent_ = recent ? recent : recent_;
    sweepSeconds_ += seconds;
    sweepsTimed_ += replica.chain->trace().samples() - replica.measured - replica.discarded;
    replica.busy = false;
    replica.copyCounts(*replica.chain);
}

std::shared_ptr<const SizeResult> SizeRun::pool() const {
    return resultIsCurrent_ ? result_ : pool(allChains());
}

void SizeRun::show(std::shared_ptr<const SizeResult> pooled) {
    result_ = std::move(pooled);
    resultIsCurrent_ = true;
}

std::shared_ptr<const SizeResult> SizeRun::pool(const Chains& chains) const {
    std::map<std::uint64_t, std::vector<const Chain*>> begun;
    for (std::size_t i = 0; i < chains.size(); ++i) {
        if (chains[i]) {
            begun[replicas_[i].name.bondSeed].push_back(chains[i].get());
        }
    }
    std::vector<PlacementChains> all;
    all.reserve(begun.size());
    for (auto& [bondSeed, own] : begun) {
        all.push_back({bondSeed, std::move(own)});
    }
    return std::make_shared<SizeResult>(all.size() == 1 && samplesOf(recipe_.model) == 1
                                            ? analyseSize(recipe_.model, L_, all.front().chains)
                                        : all.empty()
                                            ? analyseSize(recipe_.model, L_, {})
                                            : averageOverPlacements(recipe_.model, L_, all));
}

void SizeRun::tellLengths(const SeriesSink& sink) const {
    for (const Replica& replica : replicas_) {
        sink(L_, replica.number, replica.measured, {});
    }
}

void SizeRun::addMeasuredEnergies(MeasuredEnergies& all) const {
    for (const Replica& replica : replicas_) {
        if (const std::shared_ptr<Chain> chain = chainOf(replica)) {
            TraceStretch& own = all[{L_, replica.number}] =
                chain->trace().since(replica.discarded).energy;
            own.first -= replica.discarded;
        }
    }
}

void SizeRun::endRound(std::unique_lock<std::mutex>& lock) {
    analysing_ = true;
    const Stopwatch analysis;
    std::shared_ptr<const SizeResult> result;
    std::shared_ptr<Chain> first;
    {
        const Unlocked unlocked(lock);
        const Chains all = allChains();
        result = pool(all);
        first = all.front();
    }
    analysing_ = false;
    show(std::move(result));

    const SeriesAnalysis& series = result_->energySeries;
    const bool complete =
        std::all_of(replicas_.begin(), replicas_.end(),
                    [&](const Replica& replica) { return replica.measured >= roundEnd_; });
    finished_ = timeUp_ || (complete && stop_.sweeps && roundEnd_ >= *stop_.sweeps) ||
                (complete && stop_.taus && roundEnd_ == checkpoint_ &&
                 isLongEnough(series, *stop_.taus, volumeOf(recipe_.model, L_)));
    if (complete && !finished_) {
        planRound(analysis.seconds());
    } else if (finished_) {
        // The trace is cut again by the final τ_int, so that it does not depend on the timing of
        // the rounds.
        noteRecentTraces(first.get());
    }
}

void SizeRun::planRound(double analysisSeconds) {
    const std::int64_t length = roundEnd_;
    if (!stop_.taus) {
        checkpoint_ = length + kLongestRound;
    } else if (length == checkpoint_) {
        // Aim just past the target, as the estimate of τ_int will move a little.
        const std::int64_t missing = result_->energySeries.samplesMissing(*stop_.taus) / chains();
        checkpoint_ += std::min(length, missing > 0 ? missing + 1 + length / 64 : length);
    }
    const auto sweepsDone = static_cast<double>(result_->energySeries.samples + result_->discarded);
    const double secondsForOneSweepOfAll =
        cpuSeconds_ / sweepsDone * chains() / std::min(chains(), machine::usableCores());
    const double sweeps =
        std::max(kRoundSeconds, analysisSeconds / kAnalysisShare) / secondsForOneSweepOfAll;
    roundEnd_ += static_cast<std::int64_t>(
        std::clamp(sweeps, 1.0, static_cast<double>(checkpoint_ - length)));
    roundEnd_ = std::min(roundEnd_, stop_.sweeps.value_or(roundEnd_));
}

double SizeRun::independentSamples() const {
    return result_->energySeries.taus();
}

double SizeRun::bytes() const {
    double sum = 0;
    for (const Replica& replica : replicas_) {
        sum += replica.bytes;
    }
    return sum;
}

SizeSnapshot SizeRun::snapshot() const {
    SizeSnapshot snapshot{.result = result_,
                          .chains = chains(),
                          .merged = merged_ ? names() : std::vector<ChainName>(),
                          .burningIn = false,
                          .finished = finished_,
                          .cpuSeconds = cpuSeconds_,
                          .secondsPerSweep =
                              sweepSeconds_ /
                              static_cast<double>(std::max<std::int64_t>(sweepsTimed_, 1)),
                          .recent = recent_};
    double measured = 0;
    for (const Replica& replica : replicas_) {
        snapshot.burningIn |= replica.burningIn;
        snapshot.discarded += replica.discarded;
        measured += static_cast<double>(replica.measured);
    }
    const double bySweeps =
        stop_.sweeps && chains() > 0 ? measured / chains() / static_cast<double>(*stop_.sweeps) : 0;
    const double byTaus = stop_.taus ? independentSamples() / *stop_.taus : 0;
    snapshot.repeatable = finished_ && !loaded_ && !stop_.seconds &&
                          (!ruleChanged_ || (!stop_.taus && bySweeps == 1));
    snapshot.progress = finished_ ? 1 : std::min(1.0, std::max(bySweeps, byTaus));
    return snapshot;
}

void SizeRun::takeStock() {
    // Where a round ends changes no number, as long as it is not past the next check. Merged chains
    // may differ widely in length, so there the shortest goes first and the longest waits.
    std::int64_t shortest = replicas_.empty() ? 0 : std::numeric_limits<std::int64_t>::max();
    std::int64_t longest = 0;
    const Chains all = allChains();
    for (std::size_t i = 0; Replica & replica : replicas_) {
        if (const std::shared_ptr<Chain>& chain = all[i++]) {
            replica.copyCounts(*chain);
        }
        shortest = std::min(shortest, replica.measured);
        longest = std::max(longest, replica.measured);
    }
    roundEnd_ = std::max<std::int64_t>(1, merged_ ? shortest : longest);
    checkpoint_ = std::max(checkpoint_, roundEnd_);
    show(pool(all));
    loaded_ = true;
    noteRecentTraces(all.empty() ? nullptr : all.front().get());
}

void SizeRun::noteRecentTraces(const Chain* first) {
    if (first != nullptr) {
        recent_ =
            std::make_shared<RecentTraces>(recentTraces(*first, result_->energySeries.planningTau));
    }
}

} // namespace clusterflip
