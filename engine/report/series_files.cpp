#include "report/series_files.h"

#include "platform/files.h"
#include "platform/from_chars.h"
#include "platform/machine.h"
#include "study/parameter_table.h"

#include <fmt/format.h>

#include <algorithm>
#include <cerrno>
#include <cmath>
#include <cstdlib>
#include <fstream>
#include <map>
#include <mutex>
#include <utility>

namespace clusterflip {
namespace {

namespace fs = std::filesystem;

/// A column after that of the sweep's number.
struct SeriesColumn {
    std::string name;
    std::function<double(const RawSample& sample)> of;
};

/// A new column goes last, as a file that was begun with fewer goes on with those.
std::vector<SeriesColumn> seriesColumnsOf(const Recipe& recipe, int L) {
    const double V = volumeOf(recipe.model, L);
    std::vector<SeriesColumn> columns{{"energy", [V](const RawSample& s) { return s.energy / V; }},
                                      {"m_squared", &RawSample::mSquared}};
    if (recipe.algorithm->hasBondNumber) {
        columns.push_back({"bonds", &RawSample::bonds});
    }
    const auto addOrders = [&](const OrderParameters& orders, bool staggered) {
        for (std::size_t i = 0; i < kLayerOrders.size(); ++i) {
            if (kLayerOrders[i].staggered == staggered &&
                std::count(orders.begin(), orders.end(), kLayerOrders[i]) > 0) {
                columns.push_back(
                    {kLayerOrders[i].nameOf("m"), [i](const RawSample& s) { return s.order[i]; }});
            }
        }
    };
    const auto facts = factsOf(recipe.model);
    if (canHaveField(recipe.model)) {
        columns.push_back({"m", &RawSample::mSigned});
    }
    addOrders(facts->orderParameters(), false);
    if (measuresCrossover(recipe.model)) {
        columns.push_back({"crossover", [V](const RawSample& s) { return s.crossover / V; }});
    }
    addOrders(facts->possibleOrders(), true);
    return columns;
}

/// The file of one chain.
class SeriesFile {
public:
    SeriesFile(fs::path path, const Recipe& recipe, int L, int replica, const TraceStretch& saved)
        : path_(std::move(path)), recipe_(recipeOfChain(recipe, chainNameOf(recipe, replica))),
          L_(L), replica_(replica), columns_(seriesColumnsOf(recipe, L)), saved_(saved) {}

    /// Makes the file ready for the rows after this sweep. Throws if it holds another chain's.
    void open(std::int64_t sweep, const std::function<void(const std::string&)>& tell) {
        if (!fs::exists(path_)) {
            // A file is begun before its first sweep, so that a later run sees what it lacks.
            return sweep == 0 ? append(0, {}) : void();
        }
        readRows();
        if (last_ < sweep) {
            tell(fmt::format("{} lacks sweeps {} to {}, so its chain runs again from its seed.",
                             path_.string(), last_ + 1, sweep));
            catchUp(sweep);
        }
    }

    /// Writes those of the rows after the sweep `before` that the file does not have yet.
    void append(std::int64_t before, std::span<const RawSample> samples) {
        const std::int64_t known = std::clamp<std::int64_t>(last_ - before, 0, std::ssize(samples));
        std::error_code missing;
        const std::string text = (fs::file_size(path_, missing) == 0 || missing ? heading() : "") +
                                 rows(before + known, samples.subspan(known));
        // The file is closed each time, so that a failure shows before the study is saved.
        std::ofstream file(path_, std::ios::binary | std::ios::app);
        file << text;
        file.close();
        if (!file) {
            throw std::system_error(errno, std::generic_category(),
                                    "cannot write " + path_.string());
        }
        last_ = std::max(last_, before + std::ssize(samples));
    }

private:
    /// The first line names every parameter that decides the chain's numbers.
    [[nodiscard]] std::string heading() const {
        std::string text = fmt::format("# Clusterflip: replica {} of {} --L {}\nsweep", replica_,
                                       flagsOf({recipe_}, kIdentityOfAChain), L_);
        for (const SeriesColumn& column : columns_) {
            text += ',' + column.name;
        }
        return text + '\n';
    }

    [[nodiscard]] std::string rows(std::int64_t before, std::span<const RawSample> samples) const {
        std::string text;
        for (std::int64_t sweep = before; const RawSample& sample : samples) {
            text += fmt::to_string(++sweep);
            for (const SeriesColumn& column : columns_) {
                fmt::format_to(std::back_inserter(text), ",{}", column.of(sample));
            }
            text += '\n';
        }
        return text;
    }

    /// Whether the saved chain had this 𝓔/V at this sweep, if it still knows.
    [[nodiscard]] std::optional<bool> wasSaved(std::int64_t sweep, double energy) const {
        const std::int64_t steps = sweep - 1 - saved_.first;
        if (steps < 0 || steps % saved_.stride != 0 ||
            steps / saved_.stride >= std::ssize(saved_.values)) {
            return std::nullopt;
        }
        constexpr double kPrecisionOfFloat = 2e-7;
        const double own = saved_.values[steps / saved_.stride];
        return std::abs(energy * volumeOf(recipe_.model, L_) - own) <=
               kPrecisionOfFloat * std::abs(own);
    }

    /// Finds the last whole row, and cuts off the broken one that a crash left after it.
    void readRows() {
        last_ = 0;
        std::ifstream file(path_, std::ios::binary);
        std::string top;
        std::uintmax_t bytes = 0;
        bool hasSavedRow = false;
        std::size_t columns = columns_.size();
        std::string line;
        for (int number = 0; std::getline(file, line) && !file.eof(); ++number) {
            char* rest = nullptr;
            const std::int64_t sweep = std::strtoll(line.c_str(), &rest, 10);
            if (number < 2) {
                top += line + '\n';
            } else if (double energy = 0; sweep <= last_ || *rest != ',') {
                break;
            } else {
                portable::fromChars(rest + 1, line.c_str() + line.size(), energy);
                if (wasSaved(sweep, energy) == false) {
                    throw notItsOwn();
                }
                hasSavedRow = hasSavedRow || wasSaved(sweep, energy).has_value();
                columns = last_ == 0 ? std::count(line.begin(), line.end(), ',') : columns;
                last_ = sweep;
            }
            bytes += line.size() + 1;
        }
        file.close();
        // A heading with other words may still belong to this chain, so then the numbers decide.
        const bool isCutInHeading = last_ == 0 && heading().starts_with(top + line);
        if ((top != heading() && !isCutInHeading && !hasSavedRow) || columns > columns_.size()) {
            throw notItsOwn();
        }
        columns_.resize(columns);
        fs::resize_file(path_, last_ == 0 ? 0 : bytes);
    }

    /// Writes the rows up to this sweep, by running the chain again from its seed.
    void catchUp(std::int64_t sweep) {
        constexpr std::size_t kRowsAtOnce = 4096;
        std::vector<RawSample> samples;
        for (Chain chain(recipe_, L_, replica_); last_ < sweep;) {
            chain.step();
            if (chain.measured() > 0 &&
                wasSaved(chain.measured(),
                         chain.lastMeasured().energy / volumeOf(recipe_.model, L_)) == false) {
                throw std::runtime_error(
                    "the rows that " + path_.string() +
                    " lacks cannot be made again, as the seed gave other numbers in "
                    "the release that began the run; give --series another folder");
            }
            if (chain.measured() > last_) {
                samples.push_back(chain.lastMeasured());
            }
            if (samples.size() == kRowsAtOnce || chain.measured() == sweep) {
                append(last_, std::exchange(samples, {}));
            }
            if (machine::askedToStop()) {
                throw std::runtime_error(
                    "stopped before " + path_.string() +
                    " was given the sweeps that it lacked; resume again to complete it");
            }
        }
    }

    [[nodiscard]] std::runtime_error notItsOwn() const {
        return std::runtime_error(path_.string() +
                                  " is not this chain's series; give --series another folder");
    }

    fs::path path_;
    Recipe recipe_;
    int L_;
    int replica_;
    std::vector<SeriesColumn> columns_;
    const TraceStretch& saved_; ///< The energies that the saved chain still knows.
    std::int64_t last_ = 0;     ///< The sweep of the file's last row.
};

/// The files of a study's chains, which several threads write, each to a file of its own.
struct SeriesFolder {
    explicit SeriesFolder(const fs::path& lockName) : lock(lockName) {}

    machine::FileLock lock;
    MeasuredEnergies measured;
    std::mutex mutex;
    std::map<std::pair<int, int>, SeriesFile> files;
};

} // namespace

fs::path seriesPath(const fs::path& folder, int L, int replica) {
    const int placement = placementOf(replica);
    return folder / fmt::format("L{}{}-replica{}.csv", L,
                                placement > 0 ? fmt::format("-placement{}", placement) : "",
                                replicaOf(replica));
}

void syncSeries(const fs::path& folder, const Parameters& parameters) {
    for (const int L : parameters.sizes) {
        for (const int replica : parameters.replicasHere(L)) {
            machine::syncToDisk(seriesPath(folder, L, replica));
        }
    }
    machine::syncToDisk(folder);
}

SeriesSink seriesWriter(const fs::path& folder, const Study& study,
                        const std::function<void(const std::string&)>& tell) {
    const Parameters parameters = study.parameters();
    // An error is ignored here, since taking the lock below then fails and reports it.
    std::error_code ignored;
    fs::create_directories(folder, ignored);
    const auto open = std::make_shared<SeriesFolder>(
        folder / fmt::format("series-{}", parameters.share.shards.front()));
    open->measured = study.measuredEnergies();

    return [folder, recipe = parameters.recipe, tell, open](int L, int replica, std::int64_t first,
                                                            std::span<const RawSample> samples) {
        std::unique_lock guard(open->mutex);
        SeriesFile& file = open->files
                               .try_emplace({L, replica}, seriesPath(folder, L, replica), recipe, L,
                                            replica, open->measured[{L, replica}])
                               .first->second;
        guard.unlock();
        samples.empty() ? file.open(first, tell) : file.append(first, samples);
    };
}

} // namespace clusterflip
