#include "stats/correlate.h"

#include <algorithm>

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "stats/correlate.cpp"
#include <hwy/foreach_target.h>

#include <hwy/highway.h>

// Each lag's products are added in the order of the samples, so no sum depends on the width of a
// vector. A Fourier transform cannot promise that and use vectors, and without them it is slower.
HWY_BEFORE_NAMESPACE();
namespace clusterflip::HWY_NAMESPACE {

void addProductsByLag(const SampleWindow& window, std::size_t fresh, double* products) {
    namespace hn = hwy::HWY_NAMESPACE;
    const hn::CappedTag<double, 8> d;
    const std::size_t lanes = hn::Lanes(d);
    // The window is reversed, so that a sample's partners follow it in the order of their lags.
    SampleWindow reversed;
    std::reverse_copy(window.begin(), window.begin() + kLevelLags + fresh, reversed.begin());
    // Eight sums at a time hide the time that one addition takes.
    for (std::size_t lag = 0; lag < kLevelLags; lag += 8 * lanes) {
        const auto addAllTo = [&](auto... sums) HWY_ATTR {
            for (const double* sample = reversed.data() + fresh; sample-- != reversed.data();) {
                const auto own = hn::Set(d, *sample);
                const double* partners = sample + lag;
                ((sums = hn::Add(sums, hn::Mul(own, hn::LoadU(d, partners))), partners += lanes),
                 ...);
            }
            double* out = products + lag;
            ((hn::StoreU(sums, d, out), out += lanes), ...);
        };
        const auto sum = [&](std::size_t k)
                             HWY_ATTR { return hn::LoadU(d, products + lag + k * lanes); };
        addAllTo(sum(0), sum(1), sum(2), sum(3), sum(4), sum(5), sum(6), sum(7));
    }
}

} // namespace clusterflip::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace clusterflip {

HWY_EXPORT(addProductsByLag);

void addLaggedProducts(const SampleWindow& window, std::size_t fresh,
                       std::span<double, kLevelLags> products) {
    HWY_DYNAMIC_DISPATCH(addProductsByLag)(window, fresh, products.data());
}

} // namespace clusterflip
#endif
