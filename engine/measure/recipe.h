#pragma once

#include "lattice/start.h"
#include "model/model.h"
#include "update/algorithms.h"

#include <cstdint>
#include <optional>

namespace clusterflip {

/// With a size, all that decides the numbers that its chains give.
struct Recipe {
    Model model;
    const Algorithm* algorithm = nullptr;
    std::uint64_t seed = 1;
    int replicas = 1;
    /// Sweeps to discard from each chain; automatic if empty.
    std::optional<std::int64_t> burnIn;
    Start start = Start::Automatic;

    bool operator==(const Recipe&) const = default;
};

} // namespace clusterflip
