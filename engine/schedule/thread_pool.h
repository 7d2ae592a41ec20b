#pragma once

#include <atomic>
#include <condition_variable>
#include <cstdint>
#include <functional>
#include <memory>
#include <mutex>
#include <thread>
#include <vector>

namespace clusterflip {

/// Work that several threads can do a slice of at once.
class Workload {
public:
    virtual ~Workload() = default;

    /// Works for a few milliseconds, or one sweep if that is longer. Returns false if there was
    /// nothing to do just now.
    virtual bool runSlice() noexcept = 0;
    /// Gives up the memory that only running needs. The next slices take it back.
    virtual void rest() {}
};

inline constexpr int kMaxThreads = 1024;

/// Threads that take turns at the current workloads, and sleep when none has anything to do. Only
/// the destructor waits for them.
class ThreadPool {
public:
    enum class Priority { Normal, Background };

    explicit ThreadPool(int threads, Priority priority = Priority::Normal);
    ~ThreadPool();
    ThreadPool(const ThreadPool&) = delete;
    ThreadPool& operator=(const ThreadPool&) = delete;

    /// Replaces the workloads; slices under way run to their end. Call this again with the same
    /// workloads when one of them has been given more to do.
    void run(std::vector<std::shared_ptr<Workload>> workloads);

    /// Releases an object on a worker thread, since freeing gigabytes takes a while.
    void dispose(std::shared_ptr<const void> garbage);

    /// Returns true once the workloads have run out of work, or false at the timeout.
    bool waitUntilIdle(std::chrono::milliseconds timeout);

    /// Lets the idle threads help with each shareLoop of the calling thread, which is not one of
    /// the pool's own. The pool must outlive that thread's work, unless that thread destroys it.
    void lendIdleThreads();

private:
    struct Loop;
    friend void shareLoop(std::size_t count, const std::function<void(std::size_t)>& body);

    void serve();
    void share(Loop& loop);
    /// Helps with a loop if one has calls left, or else sleeps until something is announced.
    void helpOrSleep(std::unique_lock<std::mutex>& lock);
    void announceChange();
    void stop();

    std::mutex mutex_;
    std::condition_variable changed_;
    std::condition_variable becameIdle_;
    std::vector<std::shared_ptr<Workload>> workloads_;
    std::vector<std::shared_ptr<const void>> garbage_;
    std::vector<Loop*> loops_;
    std::atomic<std::uint64_t> loopsOpened_ = 0;
    std::uint64_t changes_ = 0; ///< Counts whatever may have made new work.
    std::size_t sleeping_ = 0;  ///< Threads that found nothing since the last change.
    std::size_t turn_ = 0;
    bool stopping_ = false;
    std::size_t threadCount_;
    std::vector<std::thread> threads_;
};

} // namespace clusterflip
