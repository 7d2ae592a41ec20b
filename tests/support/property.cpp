#include "support/property.h"

#include <gtest/gtest.h>
#include <rapidcheck.h>

#include <cmath>
#include <sstream>

namespace clusterflip::test {

int Draw::integer(int lowest, int highest) {
    return *rc::gen::resize(rc::kNominalSize, rc::gen::inRange(lowest, highest + 1));
}

double Draw::real(double lowest, double highest) {
    constexpr int kSteps = 1000;
    return std::lerp(lowest, highest, integer(0, kSteps) / double{kSteps});
}

std::mt19937_64 Draw::generator() {
    return std::mt19937_64(
        *rc::gen::noShrink(rc::gen::resize(rc::kNominalSize, rc::gen::arbitrary<std::uint64_t>())));
}

void forAll(int cases, const std::function<bool(Draw&)>& property) {
    rc::detail::TestParams parameters;
    parameters.seed = 1;
    parameters.maxSuccess = cases;
    const rc::detail::TestResult result = rc::detail::checkTestable(
        [&] {
            Draw draw;
            return property(draw);
        },
        rc::detail::TestMetadata{}, parameters);
    std::ostringstream report;
    rc::detail::printResultMessage(result, report);
    EXPECT_TRUE(result.is<rc::detail::SuccessResult>()) << report.str();
}

} // namespace clusterflip::test
