#include "support/fixtures.h"

#include "model/input_error.h"

#include <cmath>

namespace clusterflip::test {

testing::AssertionResult agrees(const MaybeEstimate& measured, const MaybeEstimate& other) {
    if (!measured || !other) {
        return testing::AssertionFailure() << "there is no estimate";
    }
    constexpr double kRounding = 1e-9;
    const double error = std::hypot(measured->error, other->error);
    const double distance = std::abs(measured->value - other->value);
    return testing::AssertionResult(distance <= kSigmas * error + kRounding)
           << measured->value << " ± " << measured->error << " is " << distance / error
           << " σ from " << other->value;
}

testing::AssertionResult agrees(const MaybeEstimate& measured, double exact) {
    return agrees(measured, Estimate{exact, 0});
}

Recipe recipeFor(const Model& model, std::string_view algorithm, std::uint64_t seed) {
    return {.model = model,
            .algorithm = algorithm.empty() ? &defaultAlgorithm(model) : &algorithmNamed(algorithm),
            .seed = seed};
}

SizeResult simulate(const Recipe& recipe, int L, std::int64_t sweeps) {
    return *runStudy({recipe, {L}, {.sweeps = sweeps}}, 1).sizes.front().result;
}

BitPlane randomPlane(std::size_t sites, double density, std::mt19937_64& random) {
    BitPlane plane(sites);
    std::bernoulli_distribution isSet(density);
    for (std::size_t site = 0; site < sites; ++site) {
        if (isSet(random)) {
            plane.set(site);
        }
    }
    return plane;
}

Spins randomSpins(int L, int states, std::mt19937_64& random) {
    Spins spins(L, states);
    for (std::size_t site = 0; site < spins.torus.volume(); ++site) {
        // Half the sites share one state, so that equal neighbours are common at any q.
        const std::uint64_t state = random() % 2 == 0 ? states - 1 : random() % states;
        for (std::size_t bit = 0; bit < spins.planes.size(); ++bit) {
            if (((state >> bit) & 1) != 0) {
                spins.planes[bit].set(site);
            }
        }
    }
    return spins;
}

std::vector<std::uint8_t> statesOf(const Spins& spins) {
    std::vector<std::uint8_t> states(spins.torus.volume());
    for (std::size_t site = 0; site < states.size(); ++site) {
        for (std::size_t bit = 0; bit < spins.planes.size(); ++bit) {
            states[site] |= static_cast<std::uint8_t>(spins.planes[bit].test(site) ? 1 << bit : 0);
        }
    }
    return states;
}

std::size_t neighbour(std::size_t site, Axis axis, std::size_t L) {
    const std::size_t x = site % L;
    const std::size_t y = site / L;
    return axis == Left ? y * L + (x + L - 1) % L : (y + L - 1) % L * L + x;
}

std::string inputErrorOf(const std::function<void()>& action) {
    try {
        action();
    } catch (const InputError& error) {
        return error.setting() + ": " + error.what();
    }
    return "no error";
}

} // namespace clusterflip::test
