#include "export/page.h"

#include "model/input_error.h"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

namespace clusterflip {

double Page::fontPoints() const {
    constexpr double kSmallestInPrint = 8.5;
    return std::max(kSmallestInPrint,
                    2.35 * std::min(std::sqrt(inches.width() * inches.height()),
                                    1.4 * std::min(inches.width() / 1.5, inches.height())));
}

int Page::latticePixels(int L) const {
    return L * (pixelsPerSite > 0 ? pixelsPerSite : std::max(1, 1024 / L));
}

QSize Page::latticeSize(int L) const {
    return {latticePixels(L), qRound(latticePixels(L) * (hasKey() ? 1 + kKeyShare : 1))};
}

std::string Page::flags(bool ofLattice) const {
    const Page usual;
    return fmt::format(
        "{}{}{}{}{}",
        inches == usual.inches ? "" : fmt::format("--size {}x{} ", inches.width(), inches.height()),
        dpi == usual.dpi ? "" : fmt::format("--dpi {} ", dpi),
        pixelsPerSite == 0 ? "" : fmt::format("--scale {} ", pixelsPerSite),
        titled ? "" : "--no-title ",
        ofLattice && hasKey() != (pixelsPerSite == 0) ? fmt::format("--key={} ", hasKey()) : "");
}

void validate(const Page& page) {
    const double longer = std::max(page.inches.width(), page.inches.height());
    if (std::min(page.inches.width(), page.inches.height()) < kSmallestInches ||
        longer > kLargestInches) {
        throw InputError("size", fmt::format("each side must be from {} to {} inches",
                                             kSmallestInches, kLargestInches));
    }
    if (page.pixelsPerSite < 0 || page.pixelsPerSite > kLargestImageSide / 2) {
        throw InputError("scale", fmt::format("give 1 to {} pixels a site", kLargestImageSide / 2));
    }
}

void validateResolution(const Page& page) {
    const double longer = std::max(page.inches.width(), page.inches.height());
    constexpr int kLeastDpi = 30;
    if (page.dpi < kLeastDpi || page.dpi * longer > kLargestImageSide) {
        throw InputError("dpi", fmt::format("at this size the dpi must be from {} to {}", kLeastDpi,
                                            std::floor(kLargestImageSide / longer)));
    }
}

} // namespace clusterflip
