#include "stats/correlate.h"

#include <fftw3.h>

#include <algorithm>
#include <complex>

namespace clusterflip {
namespace {

constexpr std::size_t kLength = std::tuple_size_v<SampleWindow>;
using Spectrum = std::array<std::complex<double>, kLength / 2 + 1>;

/// Planning is not thread-safe but running a plan is, so one pair serves all threads.
class Transforms {
public:
    Transforms() {
        // Neither timing nor SIMD may choose the plan: its rounding would depend on the machine.
        constexpr unsigned kFlags = FFTW_ESTIMATE | FFTW_UNALIGNED | FFTW_NO_SIMD;
        SampleWindow samples{};
        Spectrum spectrum{};
        forward_ = fftw_plan_dft_r2c_1d(kLength, samples.data(), raw(spectrum), kFlags);
        backward_ = fftw_plan_dft_c2r_1d(kLength, raw(spectrum), samples.data(), kFlags);
    }
    ~Transforms() {
        fftw_destroy_plan(forward_);
        fftw_destroy_plan(backward_);
    }
    Transforms(const Transforms&) = delete;
    Transforms& operator=(const Transforms&) = delete;

    void forward(SampleWindow& samples, Spectrum& spectrum) const {
        fftw_execute_dft_r2c(forward_, samples.data(), raw(spectrum));
    }
    void backward(Spectrum& spectrum, SampleWindow& samples) const {
        fftw_execute_dft_c2r(backward_, raw(spectrum), samples.data());
    }

private:
    static fftw_complex* raw(Spectrum& spectrum) {
        return reinterpret_cast<fftw_complex*>(spectrum.data());
    }

    fftw_plan forward_;
    fftw_plan backward_;
};

void addByTransform(const SampleWindow& window, std::size_t fresh,
                    std::span<double, kLevelLags> products) {
    static const Transforms transforms;
    SampleWindow samples{};
    Spectrum all;
    Spectrum recent;
    std::copy_n(window.begin(), kLevelLags + fresh, samples.begin());
    transforms.forward(samples, all);
    std::fill_n(samples.begin(), kLevelLags, 0.0);
    transforms.forward(samples, recent);
    for (std::size_t k = 0; k < all.size(); ++k) {
        recent[k] *= std::conj(all[k]);
    }
    transforms.backward(recent, samples);
    for (std::size_t lag = 0; lag < kLevelLags; ++lag) {
        products[lag] += samples[lag] / kLength;
    }
}

} // namespace

void addLaggedProducts(const SampleWindow& window, std::size_t fresh,
                       std::span<double, kLevelLags> products) {
    constexpr std::size_t kTransformPaysFrom = 64;
    if (fresh >= kTransformPaysFrom) {
        addByTransform(window, fresh, products);
        return;
    }
    for (std::size_t i = kLevelLags; i < kLevelLags + fresh; ++i) {
        const double sample = window[i];
        for (std::size_t lag = 0; lag < kLevelLags; ++lag) {
            products[lag] += sample * window[i - lag];
        }
    }
}

} // namespace clusterflip
