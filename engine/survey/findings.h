#pragma once

#include "analysis/scaling.h"
#include "survey/survey.h"

namespace clusterflip {

/// An exponent of ours beside the paper's.
struct Finding {
    std::string_view model;
    std::string_view symbol;
    /// Fitted from the paper's L_min, not from the one that the paper's rule prefers for our data.
    bool fromPapersSize;
    SizeFit fit;
    PublishedFit paper;
};

struct Findings {
    /// Of each study of the reproduction.
    std::vector<Scaling> scalings;
    std::vector<Finding> exponents;
    /// τ_int of the direct over that of the embedding algorithm at P, and a constant through it.
    std::vector<SizePoint> directOverEmbedding;
    SizeFit directOverEmbeddingFit;
};

Findings findingsOf(const SurveySnapshot& reproduction);

/// Ours minus theirs, in their combined error.
std::optional<double> sigmasApart(const MaybeEstimate& ours, const Estimate& theirs);

} // namespace clusterflip
