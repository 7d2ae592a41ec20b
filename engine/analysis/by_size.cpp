#include "analysis/by_size.h"

namespace clusterflip {

bool isUsable(const SizeResult& size) {
    const SeriesAnalysis& series = size.energySeries;
    return series.tauInt && series.status != Status::Drifting &&
           series.samplesMissing(kTausForFits) == 0;
}

BySize bySize(const StudySnapshot& study, MaybeEstimate (*quantity)(const SizeSnapshot&)) {
    BySize points;
    for (const SizeSnapshot& size : study.sizes) {
        if (const MaybeEstimate estimate = quantity(size); estimate && estimate->error > 0) {
            (isUsable(*size.result) ? points.usable : points.unfit)
                .push_back({static_cast<double>(size.result->L), *estimate});
        }
    }
    return points;
}

MaybeEstimate tauInSweeps(const SizeSnapshot& size) {
    const std::optional<SingleClusterResults>& single = size.result->singleCluster;
    return scaled(size.result->energySeries.tauInt,
                  single && single->flipped ? single->flipped->value : 1);
}

MaybeEstimate secondsPerSample(const SizeSnapshot& size) {
    return scaled(size.result->energySeries.tauInt, 2 * size.secondsPerSweep);
}

} // namespace clusterflip
