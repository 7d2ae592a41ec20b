#include "picture/illustrator.h"

#include "lattice/counting.h"
#include "style/palette.h"

#include <algorithm>
#include <array>
#include <bit>
#include <numeric>

namespace clusterflip {
namespace {

/// Takes the colours of the cells that are in the plane, or else of all others, some way to
/// `target`.
void tint(LatticePicture& picture, BitPlane plane, bool inside, QRgb target, double share) {
    const std::vector<QRgb> plain = picture.palette;
    picture.palette.insert(picture.palette.end(), plain.begin(), plain.end());
    std::transform(plain.begin(), plain.end(),
                   picture.palette.begin() + (inside ? std::ssize(plain) : 0),
                   [=](QRgb own) { return colour::mix(own, target, share); });
    picture.marks.push_back(std::move(plane));
}

void darken(LatticePicture& picture, BitPlane pointed) {
    tint(picture, std::move(pointed), true, qRgb(0, 0, 0), 0.5);
}

/// The largest cluster is always blue and small ones are pale, so that little of the picture
/// changes sharply from sweep to sweep and the eye goes to the clusters that matter.
void showClusters(const Clusters& clusters, LatticePicture& picture) {
    using namespace colour;
    constexpr std::array kHues{kOrange, kGreen, kPurple, kYellow, kVermilion, kSky};
    constexpr std::size_t kTones = 7;
    constexpr std::size_t kOfLargest = kHues.size() * kTones;
    for (std::size_t shade = 0; shade < kOfLargest; ++shade) {
        picture.palette[shade] =
            mix(kPaper, kHues[shade / kTones], 0.1 + 0.15 * static_cast<double>(shade % kTones));
    }
    picture.palette[kOfLargest] = kBlue;
    picture.shades = clusters.planesOf(
        std::bit_width(kOfLargest),
        [largest = clusters.largest()](std::size_t place, RunIndex root, std::uint32_t size) {
            const std::size_t shade =
                place % (kOfLargest / kTones) * kTones +
                std::min<std::size_t>(std::bit_width(size), std::size_t{kTones}) - 1;
            return root == largest ? kOfLargest : shade;
        });
}

/// `list(first, names)` writes a name for the cluster of each site from `first` on.
void findOutlines(LatticePicture& picture, const auto& list) {
    const std::size_t L = picture.side;
    // Whole words are packed at a time, so some rows are taken together.
    const std::size_t rows = kWordBits / std::gcd(L, kWordBits);
    std::vector<RunIndex> above(L);
    std::vector<RunIndex> names(L);
    std::vector<std::uint8_t> sides(rows * L);
    picture.apart.assign(2, BitPlane(L * L));
    list(picture.first + (L - 1) * L, std::span(names));
    for (std::size_t y = 0; y < L; ++y) {
        names.swap(above);
        list(picture.first + y * L, std::span(names));
        const RunIndex* own = names.data();
        const RunIndex* up = above.data();
        std::uint8_t* out = &sides[y % rows * L];
        out[0] = static_cast<std::uint8_t>(int{own[0] != own[L - 1]} | int{own[0] != up[0]} << 1);
        for (std::size_t x = 1; x < L; ++x) {
            out[x] =
                static_cast<std::uint8_t>(int{own[x] != own[x - 1]} | int{own[x] != up[x]} << 1);
        }
        if ((y + 1) % rows == 0 || y + 1 == L) {
            packPlanes(picture.apart, (y - y % rows) * L,
                       std::span(sides).first((y % rows + 1) * L));
        }
    }
}

bool hasOutlines(const PictureStyle& style) {
    return style.colouring != Colouring::Spins && style.isClose;
}

void addAllClusters(const Clusters& clusters, std::optional<std::size_t> pointedSite,
                    LatticePicture& picture) {
    picture.clusters = {clusters.count(), clusters.wrapping().size(),
                        clusters.sizeOf(clusters.largest())};
    if (!picture.showsClusters()) {
        return;
    }
    const auto planeOf = [&](auto belongs) {
        return std::move(
            clusters
                .planesOf(1, [&](std::size_t /*place*/, RunIndex root,
                                 std::uint32_t size) { return belongs(root, size) ? 1 : 0; })
                .front());
    };
    if (picture.style.colouring == Colouring::Clusters) {
        showClusters(clusters, picture);
    }
    if (picture.style.marksWrapping) {
        // A cluster needs at least L sites to wrap.
        tint(picture, planeOf([&](RunIndex root, std::uint32_t size) {
                 return std::cmp_greater_equal(size, picture.side) &&
                        clusters.windingOf(root).wraps();
             }),
             false, colour::kPaper, 0.75);
    }
    if (pointedSite) {
        const RunIndex pointed = clusters.at(picture.first + *pointedSite);
        picture.pointed = {clusters.sizeOf(pointed), clusters.windingOf(pointed)};
        darken(picture,
               planeOf([=](RunIndex root, std::uint32_t /*size*/) { return root == pointed; }));
    }
    if (hasOutlines(picture.style)) {
        findOutlines(picture, [&](std::size_t first, std::span<RunIndex> names) {
            clusters.list(first, names);
        });
    }
}

void addLastCluster(const BitPlane& cluster, std::optional<std::size_t> pointedSite,
                    LatticePicture& picture) {
    picture.clusters = {.all = 1, .largest = static_cast<std::size_t>(countOnes(cluster))};
    if (!picture.showsClusters()) {
        return;
    }
    if (picture.style.colouring == Colouring::Clusters) {
        picture.shades = {cluster};
        picture.palette[0] = colour::kRule;
        picture.palette[1] = colour::kBlue;
    } else if (picture.style.colouring == Colouring::OutlinedSpins) {
        tint(picture, cluster, false, colour::kPaper, 0.5);
    }
    if (pointedSite && cluster.test(picture.first + *pointedSite)) {
        picture.pointed = {picture.clusters->largest};
        darken(picture, cluster);
    }
    if (hasOutlines(picture.style)) {
        findOutlines(picture, [&](std::size_t site, std::span<RunIndex> names) {
            std::generate(names.begin(), names.end(), [&] { return cluster.test(site++) ? 1 : 0; });
        });
    }
}

/// All values of a small plane, and evenly spread rows of a large one.
std::vector<std::uint8_t> sampleOf(std::span<const BitPlane> values, std::size_t first,
                                   std::size_t L) {
    constexpr std::size_t kEnough = 1 << 17;
    const std::size_t rows = std::min(L, kEnough / L);
    std::vector<std::uint8_t> sample(rows * L);
    for (std::size_t row = 0; row < rows; ++row) {
        unpackPlanes(values, first + row * L / rows * L, std::span(sample).subspan(row * L, L));
    }
    return sample;
}

} // namespace

void Illustrator::showSpins(LatticePicture& picture) {
    const LatticeSnapshot& lattice = *picture.lattice;
    const ShownSpins spins = picture.spins();
    picture.shades = spins.valuesOf(lattice.spins, lattice.L);
    const bool arePairs = spins.arePairs();
    const std::size_t states = spins.count();
    std::vector<std::uint8_t> sample = sampleOf(picture.shades, lattice.first, lattice.L);
    std::vector<std::uint8_t> names(states);
    std::iota(names.begin(), names.end(), 0);
    if (spins.areTiedByField()) {
        steady_.keep(sample, states); // A field leaves no symmetry by which to rename the states.
    } else if (picture.style.steady) {
        names = steady_.rename(sample, states,
                               arePairs ? SteadyColours::Symmetry::BitFlips
                                        : SteadyColours::Symmetry::Permutations);
    }
    std::transform(names.begin(), names.end(), std::back_inserter(picture.stateColours),
                   arePairs ? colour::ofSpinPair : colour::ofState);
    std::copy(picture.stateColours.begin(), picture.stateColours.end(), picture.palette.begin());
    if (const int B = picture.style.block; B > 1) {
        picture.shades = spins.inBlocks(picture.shades, lattice.first, lattice.L, B);
        picture.first = 0;
    }
}

LatticePicture Illustrator::draw(std::shared_ptr<const LatticeSnapshot> lattice,
                                 const PictureStyle& style, const ClusterSource& source,
                                 std::optional<std::size_t> pointedSite) {
    const LatticeSnapshot& own = *lattice;
    LatticePicture picture{.lattice = std::move(lattice),
                           .style = style,
                           .side = own.L / style.block,
                           .first = own.first,
                           .palette = std::vector<QRgb>(LatticePicture::kShades)};
    // A picture of the spins alone shows no clusters to point at.
    const bool canPoint = style.colouring != Colouring::Spins || style.marksWrapping;
    pointedSite = canPoint && pointedSite < own.sitesInPlane() ? pointedSite : std::nullopt;
    const bool asClusters = picture.showsClusters() && style.colouring == Colouring::Clusters;
    if (!asClusters) {
        showSpins(picture);
    }
    const bool needsClusters = volumeOf(own.recipe.model, own.L) <= kLargestQuickVolume ||
                               (picture.showsClusters() && (asClusters || hasOutlines(style) ||
                                                            style.marksWrapping || pointedSite));
    if (own.lastCluster) {
        addLastCluster(*own.lastCluster, pointedSite, picture);
    } else if (own.moves == Moves::AllClusters && needsClusters && source) {
        addAllClusters(source(), pointedSite, picture);
    } else if (own.moves == Moves::AllClusters && needsClusters) {
        RunForest forest = own.forest();
        addAllClusters(Clusters(forest), pointedSite, picture);
    }
    return picture;
}

} // namespace clusterflip
