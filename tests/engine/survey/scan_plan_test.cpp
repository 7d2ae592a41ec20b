#include "survey/scan_plan.h"

#include <gmock/gmock.h>

#include <set>

namespace clusterflip::test {
namespace {

TEST(ScanPlan, VisitsEveryPointOnceAndTheCoarseGridsFirst) {
    const std::vector<std::size_t> order = coarseToFine({.columns = 5, .rows = 5});
    EXPECT_EQ(std::set(order.begin(), order.end()).size(), 25U);
    EXPECT_THAT(std::vector(order.begin(), order.begin() + 9),
                testing::ElementsAre(0, 4, 20, 24, 2, 10, 12, 14, 22));
}

} // namespace
} // namespace clusterflip::test
