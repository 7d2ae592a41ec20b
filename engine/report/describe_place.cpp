#include "report/describe_place.h"

#include "model/ashkin_teller.h"

#include <fmt/format.h>

#include <algorithm>

namespace clusterflip {

std::string describePlace(const StudySnapshot& run) {
    const Model& model = run.parameters.recipe.model;
    if (const std::optional<std::string> known = factsOf(model)->knownPlace()) {
        return *known;
    }
    const auto largest =
        std::find_if(run.sizes.rbegin(), run.sizes.rend(), [](const SizeSnapshot& size) {
            return (*size.result)["tau_int"] ||
                   size.result->energySeries.status == Status::Constant;
        });
    if (largest == run.sizes.rend()) {
        return "not known exactly here, and not measured yet";
    }
    const std::optional<OrderParameters> ordered = measuredOrdersOf(model, *largest->result);
    return fmt::format("{}, as measured at L = {}",
                       ordered ? describeOrders(*ordered) : "near a transition",
                       largest->result->L);
}

std::string describePlace(const Plane& plane, PlanePoint point, const MeasuredPhases* scan) {
    return factsOf(plane.modelAt(point))
        ->knownPlace()
        .value_or(scan != nullptr && std::max(point.J, point.y) <= scan->side()
                      ? fmt::format("{}, as measured at L = {}", phaseName(scan->phaseAt(point)),
                                    MeasuredPhases::kSize)
                      : "not measured");
}

} // namespace clusterflip
