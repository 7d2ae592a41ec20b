#include "schedule/thread_pool.h"

#include "platform/machine.h"
#include "schedule/shared_loop.h"
#include "schedule/stopwatch.h"

#include <algorithm>
#include <exception>
#include <utility>

namespace clusterflip {
namespace {

/// The pool whose idle threads help this thread.
thread_local ThreadPool* poolOfThisThread = nullptr;
thread_local std::int64_t nanosecondsOfHelp = 0;
thread_local double secondsShared = 0;

} // namespace

struct ThreadPool::Loop {
    std::size_t count;
    const std::function<void(std::size_t)>& body;
    std::atomic<std::size_t> begun = 0;
    std::atomic<std::size_t> takenByHelpers = 0;
    std::atomic<int> helpers = 0;
    std::atomic<std::int64_t> helpersNanoseconds = 0;
    std::atomic_flag hasFailed;
    std::exception_ptr failure;

    /// The owner works from the front and the helpers from the back, so that from one loop of a
    /// sweep to the next the owner's bands stay in its cache.
    void work(bool isOwner) noexcept {
        try {
            for (std::size_t own = 0; begun++ < count; ++own) {
                body(isOwner ? own : count - 1 - takenByHelpers++);
            }
        } catch (...) {
            begun = count;
            if (!hasFailed.test_and_set()) {
                failure = std::current_exception();
            }
        }
    }
};

void shareLoop(std::size_t count, const std::function<void(std::size_t)>& body) {
    const Stopwatch stopwatch;
    ThreadPool::Loop loop{count, body};
    if (poolOfThisThread != nullptr && count > 1) {
        poolOfThisThread->share(loop);
        nanosecondsOfHelp += loop.helpersNanoseconds;
    } else {
        loop.work(true);
    }
    secondsShared += count > 1 ? stopwatch.seconds() : 0;
    if (loop.failure) {
        std::rethrow_exception(loop.failure);
    }
}

double processorSecondsWithHelp() {
    return machine::threadSeconds() + 1e-9 * static_cast<double>(nanosecondsOfHelp);
}

double secondsInSharedLoops() {
    return secondsShared;
}

ThreadPool::ThreadPool(int threads, Priority priority) : threadCount_(threads) {
    try {
        for (int i = 0; i < threads; ++i) {
            threads_.emplace_back([this, priority] {
                if (priority == Priority::Background) {
                    machine::markThreadAsBatch();
                }
                lendIdleThreads();
                serve();
            });
        }
    } catch (...) {
        stop();
        throw;
    }
}

ThreadPool::~ThreadPool() {
    if (poolOfThisThread == this) {
        poolOfThisThread = nullptr;
    }
    stop();
}

void ThreadPool::stop() {
    {
        const std::scoped_lock lock(mutex_);
        stopping_ = true;
        announceChange();
    }
    for (std::thread& thread : threads_) {
        thread.join();
    }
}

void ThreadPool::run(std::vector<std::shared_ptr<Workload>> workloads) {
    const std::scoped_lock lock(mutex_);
    garbage_.insert(garbage_.end(), workloads_.begin(), workloads_.end());
    workloads_ = std::move(workloads);
    announceChange();
}

void ThreadPool::dispose(std::shared_ptr<const void> garbage) {
    const std::scoped_lock lock(mutex_);
    garbage_.push_back(std::move(garbage));
    announceChange();
}

bool ThreadPool::waitUntilIdle(std::chrono::milliseconds timeout) {
    std::unique_lock lock(mutex_);
    return becameIdle_.wait_for(lock, timeout, [this] { return sleeping_ == threadCount_; });
}

void ThreadPool::lendIdleThreads() {
    poolOfThisThread = this;
}

void ThreadPool::share(Loop& loop) {
    {
        const std::scoped_lock lock(mutex_);
        loops_.push_back(&loop);
    }
    ++loopsOpened_;
    changed_.notify_all();
    loop.work(true);
    {
        const std::scoped_lock lock(mutex_);
        std::erase(loops_, &loop);
    }
    while (loop.helpers > 0) {
        std::this_thread::yield();
    }
}

void ThreadPool::helpOrSleep(std::unique_lock<std::mutex>& lock) {
    const auto open =
        std::ranges::find_if(loops_, [](const Loop* loop) { return loop->begun < loop->count; });
    if (open == loops_.end()) {
        changed_.wait(lock);
        return;
    }
    Loop& loop = **open;
    ++loop.helpers;
    const std::uint64_t opened = loopsOpened_;
    lock.unlock();
    const double began = machine::threadSeconds();
    loop.work(false);
    loop.helpersNanoseconds += static_cast<std::int64_t>(1e9 * (machine::threadSeconds() - began));
    --loop.helpers;
    // The next loop of a sweep follows sooner than a sleeping thread could be woken.
    constexpr double kPatienceSeconds = 200e-6;
    const Stopwatch waited;
    while (loopsOpened_ == opened && waited.seconds() < kPatienceSeconds) {
        std::this_thread::yield();
    }
    lock.lock();
}

void ThreadPool::announceChange() {
    ++changes_;
    sleeping_ = 0;
    changed_.notify_all();
}

void ThreadPool::serve() {
    // A turn is a length of time, or a scan's brief slices would get little of it beside a run's.
    constexpr double kTurnSeconds = 0.008;
    std::unique_lock lock(mutex_);
    std::size_t first = turn_++;
    Stopwatch turn;
    while (!stopping_) {
        const std::uint64_t changesSeen = changes_;
        auto garbage = std::exchange(garbage_, {});
        auto workloads = workloads_;
        if (turn.seconds() > kTurnSeconds) {
            first = turn_++;
            turn = {};
        }
        lock.unlock();

        garbage.clear();
        bool worked = false;
        for (std::size_t i = 0; i < workloads.size() && !worked; ++i) {
            worked = workloads[(first + i) % workloads.size()]->runSlice();
        }
        workloads.clear();

        lock.lock();
        if (worked) {
            announceChange(); // A finished slice can open a new round for the others.
        } else if (changes_ == changesSeen) {
            if (++sleeping_ == threadCount_) {
                becameIdle_.notify_all();
            }
            while (changes_ == changesSeen) {
                helpOrSleep(lock);
            }
        }
    }
}

} // namespace clusterflip
