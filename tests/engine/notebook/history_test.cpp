#include "notebook/history.h"

#include "support/fixtures.h"

namespace clusterflip::test {
namespace {

Parameters studyAt(double J) {
    return {recipeFor(Potts{2, J}), {4}, {.sweeps = 10}};
}

std::shared_ptr<Study> finishedAt(double J) {
    auto study = std::make_shared<Study>(studyAt(J));
    while (study->runSlice()) {
    }
    return study;
}

TEST(StudyHistory, GivesBackTheVeryStudyOnce) {
    StudyHistory history(1e9);
    const auto study = finishedAt(0.5);
    history.keep(study);
    EXPECT_EQ(history.take(studyAt(0.6).recipe), nullptr);
    EXPECT_EQ(history.take(studyAt(0.5).recipe), study);
    EXPECT_EQ(history.take(studyAt(0.5).recipe), nullptr);
}

TEST(StudyHistory, DropsTheOldestPastEitherBound) {
    for (const auto& [bytes, kept] :
         {std::pair(1e9, StudyHistory::kMostStudies), {3.5 * bytesNeeded(studyAt(0)), 3}}) {
        StudyHistory history(bytes);
        for (int i = 1; i <= 20; ++i) {
            history.keep(finishedAt(i / 20.0));
        }
        ASSERT_EQ(history.recipes().size(), kept);
        EXPECT_EQ(history.recipes().back(), studyAt(1).recipe);
    }
}

TEST(StudyHistory, KeepsNoStudyThatHasBarelyBegun) {
    StudyHistory history(1e9);
    history.keep(std::make_shared<Study>(studyAt(0.5)));
    EXPECT_TRUE(history.recipes().empty());
}

} // namespace
} // namespace clusterflip::test
