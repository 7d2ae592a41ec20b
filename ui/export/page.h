#pragma once

#include <QSizeF>

#include <array>
#include <optional>
#include <string>
#include <string_view>

namespace clusterflip {

/// How large an export is.
struct Page {
    QSizeF inches{6, 4.25};
    int dpi = 300;         ///< Of a PNG.
    int pixelsPerSite = 0; ///< Of a lattice. If 0, as many as make about 1000 a side.
    bool titled = true;    ///< In a paper the caption takes the title's place.
    /// Whether a lattice has its colour key. By default it has, unless its pixels a site are given.
    std::optional<bool> keyed;

    /// Small pages have relatively large type, so that it stays readable.
    [[nodiscard]] double fontPoints() const;
    [[nodiscard]] int latticePixels(int L) const;
    [[nodiscard]] bool hasKey() const { return keyed.value_or(pixelsPerSite == 0); }
    [[nodiscard]] QSize latticeSize(int L) const;
    /// Those that differ from the defaults, each with a space after it.
    [[nodiscard]] std::string flags(bool ofLattice) const;
};

struct NamedSize {
    std::string_view name;
    std::string_view title;
    QSizeF inches;
};

inline constexpr std::array<NamedSize, 3> kPageSizes{{{"page", "Page width", {6, 4.25}},
                                                      {"column", "Journal column", {3.4, 2.7}},
                                                      {"slide", "Slide", {10, 5.625}}}};
/// The height of a colour key, over the side of its lattice.
inline constexpr double kKeyShare = 0.125;
inline constexpr double kSmallestInches = 2;
inline constexpr double kLargestInches = 40;
inline constexpr int kLargestImageSide = 16384;

// Both throw InputError. The second matters only for a figure as a PNG.
void validate(const Page& page);
void validateResolution(const Page& page);

} // namespace clusterflip
