#include "schedule/thread_pool.h"

#include "platform/machine.h"

#include <algorithm>
#include <utility>

namespace clusterflip {

ThreadPool::ThreadPool(int threads, Priority priority) : threadCount_(threads) {
    try {
        for (int i = 0; i < threads; ++i) {
            threads_.emplace_back([this, priority] {
                if (priority == Priority::Background) {
                    machine::markThreadAsBatch();
                }
                serve();
            });
        }
    } catch (...) {
        stop();
        throw;
    }
}

ThreadPool::~ThreadPool() {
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

void ThreadPool::announceChange() {
    ++changes_;
    sleeping_ = 0;
    changed_.notify_all();
}

void ThreadPool::serve() {
    std::unique_lock lock(mutex_);
    while (!stopping_) {
        const std::uint64_t changesSeen = changes_;
        auto garbage = std::exchange(garbage_, {});
        auto workloads = workloads_;
        const std::size_t first = turn_++;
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
            changed_.wait(lock, [&] { return changes_ != changesSeen; });
        }
    }
}

} // namespace clusterflip
