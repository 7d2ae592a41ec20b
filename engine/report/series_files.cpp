#include "report/series_files.h"

#include "platform/files.h"
#include "report/describe.h"

#include <fmt/format.h>

#include <cerrno>
#include <fstream>
#include <set>

namespace clusterflip {
namespace {

namespace fs = std::filesystem;

class SeriesFiles {
public:
    SeriesFiles(const fs::path& folder, const Parameters& parameters)
        : folder_(folder), recipe_(parameters.recipe),
          lock_(folder / fmt::format("series-{}", parameters.share.shards.front())) {}

    void add(int L, int replica, std::int64_t first, std::span<const RawSample> samples) {
        const fs::path path = seriesPath(folder_, L, replica);
        std::string text;
        if (isNew(path) && !cutAfter(path, heading(L, replica), first)) {
            text = heading(L, replica);
        }
        const double volume = volumeOf(recipe_.model, L);
        for (std::int64_t sweep = first; const RawSample& sample : samples) {
            fmt::format_to(std::back_inserter(text), "{},{},{}", ++sweep, sample.energy / volume,
                           sample.mSquared);
            text += recipe_.algorithm->hasBondNumber ? fmt::format(",{}\n", sample.bonds) : "\n";
        }
        // Closed each time, so that a saved state is never ahead of its series.
        std::ofstream file(path, std::ios::binary | std::ios::app);
        file << text;
        file.close();
        if (!file) {
            throw std::system_error(errno, std::generic_category(),
                                    "cannot write " + path.string());
        }
    }

private:
    bool isNew(const fs::path& path) {
        const std::scoped_lock lock(mutex_);
        return begun_.insert(path).second;
    }

    [[nodiscard]] std::string heading(int L, int replica) const {
        return fmt::format("# Clusterflip: {} --algorithm {} --L {} --seed {}, replica "
                           "{}\nsweep,energy,m_squared{}\n",
                           modelFlags(recipe_.model), recipe_.algorithm->name, L, recipe_.seed,
                           replica, recipe_.algorithm->hasBondNumber ? ",bonds" : "");
    }

    /// Leaves the rows up to that sweep. False if there is then no file.
    static bool cutAfter(const fs::path& path, const std::string& heading, std::int64_t sweep) {
        std::ifstream file(path, std::ios::binary);
        if (!file || fs::is_empty(path)) {
            return false;
        }
        std::string line(heading.size(), '\0');
        const bool isOurs = file.read(line.data(), std::ssize(line)) && line == heading;
        if (isOurs && sweep == 0) {
            fs::remove(path);
            return false;
        }
        const std::string wanted = fmt::format("{},", sweep);
        while (isOurs && std::getline(file, line) && !file.eof()) {
            if (line.starts_with(wanted)) {
                fs::resize_file(path, file.tellg());
                return true;
            }
        }
        throw std::runtime_error(fmt::format(
            "{} is not this chain's series up to sweep {}; give --series another folder",
            path.string(), sweep));
    }

    fs::path folder_;
    Recipe recipe_;
    machine::FileLock lock_;
    std::mutex mutex_;
    std::set<fs::path> begun_;
};

} // namespace

fs::path seriesPath(const fs::path& folder, int L, int replica) {
    return folder / fmt::format("L{}-replica{}.csv", L, replica);
}

void syncSeries(const fs::path& folder, const Parameters& parameters) {
    for (const int L : parameters.sizes) {
        for (const int replica : parameters.replicasHere(L)) {
            machine::syncToDisk(seriesPath(folder, L, replica));
        }
    }
    machine::syncToDisk(folder);
}

SeriesSink seriesWriter(const fs::path& folder, const Parameters& parameters) {
    // A folder that cannot be made or written then fails as a lock in it.
    std::error_code ignored;
    fs::create_directories(folder, ignored);

    return [files = std::make_shared<SeriesFiles>(folder, parameters)](
               int L, int replica, std::int64_t first, std::span<const RawSample> samples) {
        files->add(L, replica, first, samples);
    };
}

} // namespace clusterflip
