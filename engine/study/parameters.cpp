#include "study/parameters.h"

#include "lattice/bands.h"
#include "measure/chain.h"
#include "model/input_error.h"
#include "model/presets.h"
#include "platform/machine.h"
#include "stats/series_analysis.h"

#include <fmt/format.h>

#include <algorithm>

namespace clusterflip {
namespace {

void validateSizes(const std::vector<int>& sizes, int dim) {
    if (sizes.empty() || sizes.size() > kMaxSizeCount) {
        throw InputError("L", fmt::format("give 1 to {} sizes, such as 16,32,64", kMaxSizeCount));
    }
    for (const int L : sizes) {
        if (L < 2 || L > maxSize(dim)) {
            throw InputError("L", fmt::format("L must be from 2 to {} in {} dimensions, not {}",
                                              maxSize(dim), dim, L));
        }
    }
}

void validateShare(const Share& share) {
    constexpr int kMostShards = 1 << 20;
    if (share.count < 1 || share.count > kMostShards) {
        throw InputError(
            "shard",
            fmt::format("in I/N, N must be from 1 to the number of chains or points, not {}",
                        share.count));
    }
    if (share.shards.empty() || share.shards.front() < 0 || share.shards.back() >= share.count) {
        throw InputError("shard", fmt::format("in I/N, I must be from 0 to {}", share.count - 1));
    }
}

template <typename Number>
void requirePositive(const std::optional<Number>& number, const char* setting) {
    if (number && !(*number > 0)) {
        throw InputError(setting, fmt::format("{} must be more than 0, not {}", setting, *number));
    }
}

} // namespace

bool Share::has(std::size_t part) const {
    return std::binary_search(shards.begin(), shards.end(), static_cast<int>(part % count));
}

std::vector<int> Share::missing() const {
    std::vector<int> others;
    for (int shard = 0; shard < count; ++shard) {
        if (!has(shard)) {
            others.push_back(shard);
        }
    }
    return others;
}

void Share::add(const Share& other) {
    shards.insert(shards.end(), other.shards.begin(), other.shards.end());
    std::sort(shards.begin(), shards.end());
    if (missing().empty()) {
        *this = {};
    }
}

int replicasOf(const Recipe& recipe, int L) {
    // A smaller lattice is too quick to gain from more chains.
    constexpr double kLeastSitesForAChain = 512;
    constexpr double kMostSitesInAll = 0x1p25;
    // Chains are few, as each has a burn-in of its own and no result shows until all burn-ins are
    // over.
    const double most = samplesOf(recipe.model) > 1                                             ? 1
                        : recipe.algorithm->isLocal || factsOf(recipe.model)->mayBeFirstOrder() ? 2
                                                                                                : 8;
    const double sites = volumeOf(recipe.model, L);
    return recipe.replicas.value_or(static_cast<int>(
        std::clamp(std::min(sites / kLeastSitesForAChain, kMostSitesInAll / sites), 1.0, most)));
}

int mostSamples(const Recipe& recipe) {
    return kMaxReplicas / recipe.replicas.value_or(1);
}

Parameters mergedParameters(std::span<const Parameters> parts) {
    Parameters all = parts.front();
    const auto keepLeast = [](auto& limit, const auto& other) {
        limit = limit && other ? std::min(limit, other) : limit ? limit : other;
    };
    for (const Parameters& part : parts.subspan(1)) {
        if (!part.share.whole()) {
            all.share.add(part.share);
        }
        all.sizes.insert(all.sizes.end(), part.sizes.begin(), part.sizes.end());
        all.recipe.seed = std::min(all.recipe.seed, part.recipe.seed);
        all.recipe.model = withBondSeed(all.recipe.model, std::min(bondSeedOf(all.recipe.model),
                                                                   bondSeedOf(part.recipe.model)));
        keepLeast(all.recipe.replicas, part.recipe.replicas);
        keepLeast(all.stop.sweeps, part.stop.sweeps);
        keepLeast(all.stop.taus, part.stop.taus);
        keepLeast(all.stop.seconds, part.stop.seconds);
    }
    std::sort(all.sizes.begin(), all.sizes.end());
    all.sizes.erase(std::unique(all.sizes.begin(), all.sizes.end()), all.sizes.end());
    return all;
}

int Parameters::chainCount() const {
    int count = 0;
    for (const int L : sizes) {
        count += samplesOf(recipe.model) * replicasOf(recipe, L);
    }
    return count;
}

int Parameters::mostThreads() const {
    const double sites = sizes.empty() ? 0 : volumeOf(recipe.model, std::ranges::max(sizes));
    return chainCount() * static_cast<int>(Bands::countFor(static_cast<std::size_t>(sites)));
}

std::vector<int> Parameters::replicasHere(int L) const {
    int before = 0;
    for (const int other : sizes) {
        before += other < L ? samplesOf(recipe.model) * replicasOf(recipe, other) : 0;
    }
    std::vector<int> replicas;
    const int each = replicasOf(recipe, L);
    for (int chain = 0; chain < samplesOf(recipe.model) * each; ++chain) {
        if (share.has(before + chain)) {
            replicas.push_back(chainNumber(chain / each, chain % each));
        }
    }
    return replicas;
}

std::vector<int> defaultSizes(int dim) {
    return dim == 2   ? std::vector{16, 32, 64, 128}
           : dim == 3 ? std::vector{4, 8, 16, 32}
                      : std::vector{4, 6, 8, 12};
}

Parameters defaultParameters() {
    const Model& model = presets().front().model;
    return {.recipe = {.model = model, .algorithm = &defaultAlgorithm(model)},
            .sizes = defaultSizes(2),
            .stop = {.taus = kReliableTaus}};
}

double bytesNeeded(const Parameters& parameters) {
    // Every site may be a run of its own, with a parent and a colour. The rest of the memory is bit
    // planes.
    constexpr double kRunBytes = 5;
    constexpr int kWorkingPlanesAnAxis = 12;
    // Saving holds three copies: the measurements, their record, and the file.
    constexpr double kCopiesWhileSaving = 3;
    const Recipe& recipe = parameters.recipe;
    const int planes =
        planeCount(stateCount(recipe.model)) + kWorkingPlanesAnAxis * dimension(recipe.model);
    double bytes = 0;
    for (const int L : parameters.sizes) {
        const double lattices = needsOppositeStart(recipe, L) ? 2 : 1;
        for (const int replica : parameters.replicasHere(L)) {
            bytes +=
                lattices * (kRunBytes + planes / 8.0) * volumeOf(recipe.model, L) +
                kCopiesWhileSaving * static_cast<double>(mostBytesMeasured(recipe, L, replica));
        }
    }
    return bytes;
}

void requireMemory(double bytes) {
    constexpr double kGiB = 0x1p30;
    const auto available = static_cast<double>(machine::memoryLimit());
    if (bytes > available) {
        throw InputError(
            "L", fmt::format("running and saving this needs up to {:.2f} GiB of memory, and "
                             "there is {:.2f} GiB; choose smaller sizes or fewer "
                             "replicas or samples",
                             bytes / kGiB, available / kGiB));
    }
}

void validateSettings(const Parameters& parameters) {
    const Recipe& recipe = parameters.recipe;
    validate(recipe.model);
    requireFit(*recipe.algorithm, recipe.model);
    if (recipe.replicas && (*recipe.replicas < 1 || *recipe.replicas > kMaxReplicas)) {
        throw InputError("replicas", fmt::format("replicas must be from 1 to {}, or auto, not {}",
                                                 kMaxReplicas, *recipe.replicas));
    }
    if (const int most = mostSamples(recipe), samples = samplesOf(recipe.model);
        samples < 1 || samples > most) {
        throw InputError("samples",
                         fmt::format("samples must be from 1 to {}{}, not {}", most,
                                     most < kMaxReplicas ? " with so many replicas" : "", samples));
    }
    if (recipe.burnIn && *recipe.burnIn < 0) {
        throw InputError("burn-in",
                         fmt::format("the burn-in must be 0 or more, not {}", *recipe.burnIn));
    }
    validateSizes(parameters.sizes, dimension(recipe.model));
    for (const int L : parameters.sizes) {
        factsOf(recipe.model)->validateSize(L, "L");
        requireFit(*recipe.algorithm, L);
    }
    requirePositive(parameters.stop.sweeps, "sweeps");
    requirePositive(parameters.stop.taus, "taus");
    requirePositive(parameters.stop.seconds, "time");
    validateShare(parameters.share);
}

void validate(const Parameters& parameters) {
    validateSettings(parameters);
    requireMemory(bytesNeeded(parameters));
}

void validateDealing(const Parameters& parameters, int chains) {
    if (parameters.share.count > chains) {
        throw InputError("shard", fmt::format("in I/N, N must be from 1 to {}, the number of "
                                              "chains; raise --replicas to get more chains",
                                              chains));
    }
    if (!parameters.share.whole() && parameters.chainCount() > std::ssize(parameters.sizes) &&
        parameters.stop.taus) {
        throw InputError(
            "shard",
            "a length in units of τ_int (--taus, the default) needs all chains of a size in one "
            "process, and --shard splits them; give a length such as --sweeps 1e5 instead");
    }
}

} // namespace clusterflip
