#pragma once

#include "update/site_sweep.h"

namespace clusterflip {

/// For any model, one site at a time.
std::unique_ptr<Update> makeMetropolis(const Model& model, const Torus& torus, SiteOrder order);

} // namespace clusterflip
