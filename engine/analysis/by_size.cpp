#include "analysis/by_size.h"

namespace clusterflip {

bool isUsable(const SizeResult& size) {
    const SeriesAnalysis& series = size.energySeries;
    return series.tauInt && series.status != Status::Drifting &&
           series.samplesMissing(kTausForFits) == 0;
}

BySize bySize(const StudySnapshot& study,
              const std::function<MaybeEstimate(const SizeSnapshot&)>& quantity) {
    BySize points;
    for (const SizeSnapshot& size : study.sizes) {
        if (const MaybeEstimate estimate = quantity(size); estimate && estimate->error > 0) {
            (isUsable(*size.result) ? points.usable : points.unfit)
                .push_back({static_cast<double>(size.result->L), *estimate});
        }
    }
    return points;
}

double sweepLength(const SizeResult& size) {
    return size.flippedPerSweep ? size.flippedPerSweep->value : 1;
}

} // namespace clusterflip
