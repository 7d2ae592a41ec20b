#include "platform/machine.h"

#include <sched.h>
#include <sys/resource.h>
#include <unistd.h>

#include <algorithm>
#include <atomic>
#include <csignal>
#include <cstdlib>
#include <ctime>
#include <filesystem>
#include <fstream>
#include <limits>
#include <string>
#include <thread>

namespace clusterflip::machine {
namespace {

constexpr std::uint64_t kUnlimited = std::numeric_limits<std::uint64_t>::max();

std::atomic<bool> stopRequested = false;

std::uint64_t limitInFile(const std::filesystem::path& path) {
    std::uint64_t bytes = 0;
    return std::ifstream(path) >> bytes ? bytes : kUnlimited;
}

/// The lowest limit of this process's control group and the groups above it.
std::uint64_t controlGroupLimit() {
    const std::filesystem::path root = "/sys/fs/cgroup";
    std::uint64_t limit = std::min(limitInFile(root / "memory.max"),
                                   limitInFile(root / "memory/memory.limit_in_bytes"));
    std::ifstream groups("/proc/self/cgroup");
    for (std::string line; std::getline(groups, line);) {
        if (!line.starts_with("0::/")) {
            continue;
        }
        std::filesystem::path group = root;
        for (const auto& part : std::filesystem::path(line.substr(4))) {
            group /= part;
            limit = std::min(limit, limitInFile(group / "memory.max"));
        }
    }
    return limit;
}

std::uint64_t addressSpaceLimit() {
    rlimit limit{};
    return getrlimit(RLIMIT_AS, &limit) == 0 ? limit.rlim_cur : kUnlimited;
}

} // namespace

std::uint64_t memoryLimit() {
    static const std::uint64_t limit =
        std::min({static_cast<std::uint64_t>(sysconf(_SC_PHYS_PAGES)) * sysconf(_SC_PAGESIZE),
                  controlGroupLimit(), addressSpaceLimit()});
    return limit;
}

double residentBytes() {
    double mappedPages = 0;
    double residentPages = 0;
    std::ifstream("/proc/self/statm") >> mappedPages >> residentPages;
    return residentPages * static_cast<double>(sysconf(_SC_PAGESIZE));
}

int usableCores() {
#ifdef __linux__
    cpu_set_t cores;
    if (sched_getaffinity(0, sizeof cores, &cores) == 0) {
        return CPU_COUNT(&cores);
    }
#endif
    return std::max(1, static_cast<int>(std::thread::hardware_concurrency()));
}

double threadSeconds() {
    timespec time{};
    clock_gettime(CLOCK_THREAD_CPUTIME_ID, &time);
    return static_cast<double>(time.tv_sec) + 1e-9 * static_cast<double>(time.tv_nsec);
}

void markThreadAsBatch() {
#ifdef __linux__
    const sched_param none{};
    sched_setscheduler(0, SCHED_BATCH, &none);
#endif
}

bool bitDepositIsSlow() {
#ifdef __x86_64__
    return __builtin_cpu_is("amdfam15h") || __builtin_cpu_is("amdfam17h");
#else
    return true;
#endif
}

void catchStopSignals() {
    struct sigaction action {};
    action.sa_handler = [](int /*signal*/) { stopRequested = true; };
    action.sa_flags = SA_RESTART;
    sigaction(SIGTERM, &action, nullptr);
    action.sa_flags = static_cast<int>(SA_RESTART | SA_RESETHAND);
    sigaction(SIGINT, &action, nullptr);
    std::signal(SIGXFSZ, SIG_IGN);
}

bool askedToStop() {
    return stopRequested;
}

bool standardErrorIsTerminal() {
    return isatty(STDERR_FILENO) != 0;
}

bool hasDisplay() {
#ifdef __APPLE__
    return true;
#else
    const auto isSet = [](const char* name) {
        const char* value = std::getenv(name);
        return value != nullptr && *value != '\0';
    };
    return isSet("DISPLAY") || isSet("WAYLAND_DISPLAY") || isSet("QT_QPA_PLATFORM");
#endif
}

} // namespace clusterflip::machine
