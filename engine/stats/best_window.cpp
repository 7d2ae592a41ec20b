#include "stats/best_window.h"

#include "platform/portable_math.h"

#include <algorithm>
#include <cmath>

namespace clusterflip {
namespace {

/// An earlier tail would take its rate from lags past the first, where fast modes still show.
constexpr double kEarliestTail = 3;

struct Measured {
    std::span<const double> rho;
    double samples;

    double operator()(std::size_t lag) const { return rho[lag]; }
    /// The point of the grid for a lag, or the last that means anything: further out, the mean that
    /// was taken off lowers ρ noticeably.
    [[nodiscard]] std::size_t pointFor(double lag) const {
        constexpr double kSamplesToLongestLag = 50;
        return std::min(rho.size() - 1,
                        gridPointFrom(std::round(std::min(lag, samples / kSamplesToLongestLag))));
    }
};

/// Returns where the tail begins, in τ_int. The bias from other modes must stay well under the
/// error, so the tail begins later in a long run, and where those modes are strong.
double tausBeforeTail(double tausRun, double unexplained) {
    constexpr double kAtFirst = 1.35;
    constexpr double kEachTenfold = 1; // The delay for each factor of ten beyond 10⁴ τ_int.
    constexpr double kHarmlessShare = 0.1;
    constexpr double kEachShare = 6;
    return kAtFirst + kEachTenfold * std::max(0.0, portable::log10(tausRun / 1e4)) +
           kEachShare * std::max(0.0, std::abs(unexplained) - kHarmlessShare);
}

/// A first look at ρ, by which the window is chosen.
struct FirstLook {
    Window pilot;
    std::size_t earlyLag;
    double samples;

    /// How much of τ_int an exponential through the first drop of ρ leaves unexplained. The share
    /// is under a fifth for cluster updates, and far more for local ones on all but tiny lattices.
    [[nodiscard]] double unexplained(const auto& rho) const {
        const double earlyTime = decayTime(lagAt(earlyLag), rho(earlyLag));
        return 1 - (0.5 + Window::areaPast(1, earlyTime)) / pilot.sum(rho);
    }
    [[nodiscard]] double tailStart(const auto& rho) const {
        const double tau = pilot.sum(rho);
        return std::max(kEarliestTail, tau * tausBeforeTail(samples / tau, unexplained(rho)));
    }
};

/// The decay time of a mode in the lags that the window does not sum, if one stands out. Each time
/// that is tried weights what the window misses by its own decay, which finds a weak mode soonest.
std::optional<double> slowModePastWindow(const Window& window, const Measured& rho) {
    const double tau = std::max(0.5, window.sum(rho));
    const std::size_t from = window.lastSummed();
    const double tailTime = window.tailFrom ? window.tailTime(rho) : 0;
    std::vector<double> missed(rho.pointFor(rho.samples) + 1);
    for (std::size_t lag = from + 1; lag < missed.size(); ++lag) {
        missed[lag] = rho(lag);
        if (const double past = lagAt(lag) - lagAt(from); past < 20 * tailTime) {
            missed[lag] -= rho(from) * decayOver(past, tailTime);
        }
    }
    std::optional<double> found;
    double strongest = 0;
    // The threshold is in standard errors. It rises with the time tried, as does the harm of a
    // false alarm.
    double beyondChance = 3.5;
    for (double time = 2 * tau; lagAt(from) + 3 * time < lagAt(missed.size() - 1); time *= 1.5) {
        double sum = 0;
        double weight = 1;
        double step = 0;
        double decay = 1;
        for (std::size_t lag = from + 1; lag < missed.size() && weight > 0.02; ++lag) {
            if (lagAt(lag) - lagAt(lag - 1) != step) {
                step = lagAt(lag) - lagAt(lag - 1);
                decay = decayOver(step, time);
            }
            weight *= decay;
            sum += step * weight * missed[lag];
        }
        const double noise = tau * time * std::sqrt(2 / ((time + tau) * rho.samples));
        if (sum > std::max(strongest, beyondChance) * noise) {
            strongest = sum / noise;
            found = time;
        }
        beyondChance = std::min(6.0, beyondChance + 0.3);
    }
    return found;
}

} // namespace

ChosenWindow bestWindow(const Window& plain, std::span<const double> values, std::int64_t samples) {
    const Measured rho{values, static_cast<double>(samples)};
    if (plain.alternates) {
        return {plain};
    }
    const auto tailAfter = [&](double lag) {
        return Window{plain.last, false,
                      std::min(plain.last, rho.pointFor(std::max(kEarliestTail, lag)))};
    };
    // The plain sum is too noisy to choose by: one that lies high would stay in force.
    const Window pilot = tailAfter(1.5 * plain.sum(rho));
    const double tau = pilot.sum(rho);
    const FirstLook look{pilot, rho.pointFor(std::max(1.0, tau / 3)), rho.samples};
    Window window = plain;
    if (const double unexplained = tau > 0.5 ? look.unexplained(rho) : NAN;
        std::isfinite(unexplained)) {
        constexpr double kClearOfNoise = 4;
        constexpr double kMostUnexplained = 0.25;
        const double from = look.tailStart(rho);
        if (unexplained > kMostUnexplained) {
            // So large an unexplained share means a tail that is slower than τ_int, even if noise
            // hides that tail.
            constexpr double kTailTimesSummed = 4.5;
            constexpr double kMostBelieved = 0.7;
            const double explained = 1 - std::min(unexplained, kMostBelieved);
            window.last = std::max(plain.last, rho.pointFor(kTailTimesSummed * tau / explained));
        } else if (decayOver(from, tau) > kClearOfNoise * std::sqrt(tau / rho.samples) &&
                   tailAfter(from).sum(rho) > 0) {
            window = tailAfter(from);
        }
    }
    while (const std::optional<double> time = slowModePastWindow(window, rho)) {
        constexpr double kDecayTimes = 5;
        window = {
            std::max(window.last, rho.pointFor(lagAt(window.lastSummed()) + kDecayTimes * *time))};
    }
    if (!window.tailFrom) {
        return {window.sum(rho) > 0 ? window : plain};
    }
    const double from = look.tailStart(rho);
    const Window sooner = tailAfter(std::min(0.75 * from, from - 1));
    const Window later = tailAfter(std::max(1.25 * from, from + 1));
    const double slope = (later.sum(rho) - sooner.sum(rho)) /
                         (lagAt(later.lastSummed()) - lagAt(sooner.lastSummed()));
    if (!std::isfinite(slope)) {
        return {window};
    }
    return {window, [=](const Block& sums) {
                const auto own = [&](std::size_t lag) { return centred::correlation(sums, lag); };
                return slope * (look.tailStart(own) - from);
            }};
}

} // namespace clusterflip
