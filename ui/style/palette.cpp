#include "style/palette.h"

#include <algorithm>
#include <array>
#include <cmath>

namespace clusterflip::colour {

QRgb mix(QRgb from, QRgb to, double share) {
    const auto channel = [&](int (*of)(QRgb)) {
        return static_cast<int>(std::lround(of(from) + share * (of(to) - of(from))));
    };
    return qRgb(channel(qRed), channel(qGreen), channel(qBlue));
}

QRgb ofSeries(std::size_t index) {
    constexpr std::array kColours{kBlue, kVermilion, kGreen, kPurple, kOrange, kSky, kInk};
    return kColours[index % kColours.size()];
}

QRgb ofEntry(std::size_t index) {
    constexpr std::size_t kHues = 6;
    const std::size_t round = index / kHues % 3;
    return mix(ofSeries(index % kHues), round == 1 ? kInk : kPaper, round == 0 ? 0 : 0.5);
}

QRgb ofHeat(double share) {
    constexpr std::array<QRgb, 5> kStops{0xfffffdf2, 0xfffdeeb0, 0xfff9c95e, 0xffec9330,
                                         0xffc8500a};
    const double position = std::clamp(share, 0.0, 1.0) * (kStops.size() - 1);
    const std::size_t below = std::min(static_cast<std::size_t>(position), kStops.size() - 2);
    return mix(kStops[below], kStops[below + 1], position - static_cast<double>(below));
}

QRgb ofSpinPair(std::size_t state) {
    constexpr std::array<QRgb, 4> kColours{0xffa3d6f5, 0xffa84400, 0xff0a5a94, 0xfff9d98a};
    return kColours.at(state);
}

QRgb ofState(std::size_t state) {
    // The first four also differ in lightness, so that they survive a greyscale print.
    constexpr QRgb kSand = 0xfff7e3b0;
    constexpr QRgb kGrey = 0xffa9afb6;
    constexpr std::array kColours{kSky, kSand, kVermilion, kBlue, kGreen, kPurple, kYellow, kGrey};
    // Later rounds are lighter and darker shades by turns. Steps of 13 in 32 visit each depth once,
    // and keep the early ones far apart.
    const std::size_t round = state / kColours.size();
    const double depth = 0.6 * static_cast<double>(round * 13 % 32) / 32;
    return mix(kColours[state % kColours.size()], round % 2 == 0 ? kPaper : kInk, depth);
}

} // namespace clusterflip::colour
