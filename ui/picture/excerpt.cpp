#include "picture/excerpt.h"

#include <cmath>

namespace clusterflip {

Excerpt::Excerpt(const LatticePicture& picture, const Projection& ofPicture, int viewPixels)
    : projection(ofPicture) {
    const bool sampled = ofPicture.pixelsPerSite < 1;
    side = sampled ? viewPixels : static_cast<int>(viewPixels / ofPicture.pixelsPerSite) + 2;
    const auto sitesFrom = [&](double corner) {
        std::vector<std::size_t> sites(side);
        for (int index = 0; index < side; ++index) {
            const double along = sampled ? (index + 0.5) / ofPicture.pixelsPerSite : index;
            sites[index] = static_cast<std::size_t>(corner + along) % picture.lattice->L;
        }
        return sites;
    };
    const std::vector<std::size_t> columns = sitesFrom(ofPicture.corner.x());
    texels.reserve(columns.size() * columns.size());
    for (const std::size_t row : sitesFrom(ofPicture.corner.y())) {
        const QRgb* ofRow = &picture.texels[row * picture.lattice->L];
        for (const std::size_t column : columns) {
            texels.push_back(ofRow[column]);
        }
    }
    if (sampled) {
        projection.corner = {};
        projection.pixelsPerSite = 1;
    } else {
        projection.corner -=
            QPointF(std::floor(ofPicture.corner.x()), std::floor(ofPicture.corner.y()));
    }
}

} // namespace clusterflip
